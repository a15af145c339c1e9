// What the metrics are called, with their units.
import type { AoiMetrics } from '@/engine/aoi-metrics/analysis';
import type { Metric } from './scanpath-metrics';

/** "px" stands for the stimulus's unit. */
export const METRIC_NAMES: Record<Metric, [name: string, unit: string]> = {
  fixationCount: ['Fixations', ''],
  saccadeCount: ['Saccades', ''],
  meanFixationMs: ['Fixation duration', 'ms'],
  meanSaccadeMs: ['Saccade duration', 'ms'],
  meanSaccadePx: ['Saccade length', 'px'],
  scanpathPx: ['Scanpath length', 'px'],
  completionMs: ['Completion time', 'ms'],
  fixationsPerS: ['Fixation rate', '/s'],
  saccadesPerS: ['Saccade rate', '/s'],
  sdX: ['SD x', 'px'],
  sdY: ['SD y', 'px'],
  skewX: ['Skew x', ''],
  skewY: ['Skew y', ''],
  kurtosisX: ['Kurtosis x', ''],
  kurtosisY: ['Kurtosis y', ''],
  k: ['K', ''],
};

export const AOI_METRIC_NAMES: Record<keyof AoiMetrics, [name: string, unit: 'ms' | '%' | 'count']> = {
  dwellMs: ['Dwell time', 'ms'],
  dwellShare: ['Share', '%'],
  fixations: ['Fixations', 'count'],
  visits: ['Visits', 'count'],
  revisits: ['Revisits', 'count'],
  meanFixationMs: ['Mean fixation', 'ms'],
  meanVisitMs: ['Mean visit', 'ms'],
  longestVisitMs: ['Longest look', 'ms'],
  firstFixationMs: ['Time to first fixation', 'ms'],
};
