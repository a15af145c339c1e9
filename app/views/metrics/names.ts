// What the axes are called.
import { formatNumber } from '@/app/ui/format';
import type { AoiMetrics } from '@/engine/aoi-metrics/analysis';
import type { Metric } from '@/engine/metrics/scanpath-metrics';

export const COMBINED = 'combined';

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
  firstFixationMs: ['First fixation', 'ms'],
};

export const aoiKey = (metric: string, aoi: string): string => `aoi/${metric}/${aoi}`;
export const attributeKey = (name: string): string => `attribute/${name}`;

/** About four significant digits. */
export function formatValue(value: number, unit = ''): string {
  if (Number.isNaN(value)) return 'missing';
  const digits = Number.isInteger(value) ? 0 : Math.max(0, 3 - Math.floor(Math.log10(Math.max(1, Math.abs(value)))));
  return `${formatNumber(value, digits)} ${unit}`.trim();
}
