// What one trial adds to each bin. A participant's value there is the sum of their parts over the sum of their wholes.
import { assignAois, OTHER, type Aoi } from '@/engine/aoi/aoi';
import { eventsOf, kOver, metricsOf, type Metric } from '@/engine/metrics/scanpath-metrics';
import { samplesIn } from '@/engine/recording/sample-runs';
import type { TimeWindow } from '@/engine/recording/scanpath';
import type { Trial } from '@/engine/trials/trials';
import type { PupilTrace } from './pupil';

export interface Bins {
  fromMs: number;
  widthMs: number;
  count: number;
}

export type Add = (bin: number, part: number, whole: number) => void;

export const WHOLES = ['period', 'gaze', 'aois'] as const;

function forOverlaps(
  { fromMs, widthMs, count }: Bins,
  [from, to]: TimeWindow,
  visit: (bin: number, overlap: TimeWindow) => void,
): void {
  for (let b = Math.max(0, Math.floor((from - fromMs) / widthMs)); b < count && fromMs + b * widthMs < to; b++)
    visit(b, [Math.max(from, fromMs + b * widthMs), Math.min(to, fromMs + (b + 1) * widthMs)]);
}

/** Fixations count by their overlap with a bin. Where they are only runs of labelled samples, each sample counts once. */
export function addLooks(
  trial: Trial,
  aois: readonly Aoi[],
  aoi: string,
  of: (typeof WHOLES)[number],
  bins: Bins,
  add: Add,
): void {
  const { startMs, durationMs, x, period, sampleRuns, shiftMs = 0 } = trial;
  const runs = x.every(Number.isNaN) ? sampleRuns : undefined;
  const amountOf = ([from, to]: TimeWindow, withLost: boolean): number => {
    if (!runs) return to - from;
    const { total, lost } = samplesIn(runs, [from + shiftMs, to + shiftMs]);
    return withLost ? total : total - lost;
  };
  const isOfPeriod = of === 'period' || (of === 'gaze' && runs !== undefined);
  if (isOfPeriod && period)
    forOverlaps(bins, period, (bin, overlap) => add(bin, 0, amountOf(overlap, of === 'period')));
  for (const [i, name] of assignAois(trial, aois).entries())
    forOverlaps(bins, [startMs[i], startMs[i] + durationMs[i]], (bin, overlap) => {
      const amount = amountOf(overlap, false);
      add(bin, name === aoi ? amount : 0, isOfPeriod || (of === 'aois' && name === OTHER) ? 0 : amount);
    });
}

export function addPupil({ timeMs, filled, baseline }: PupilTrace, [from, to]: TimeWindow, bins: Bins, add: Add): void {
  for (let i = 0; i < timeMs.length; i++) {
    const bin = Math.floor((timeMs[i] - bins.fromMs) / bins.widthMs);
    if (timeMs[i] >= from && timeMs[i] < to && bin >= 0 && bin < bins.count && !Number.isNaN(filled[i]))
      add(bin, filled[i] - baseline, 1);
  }
}

/** A window is centred on its bin, and counts only where it lies within the period. K's z-scores are over whole periods. */
export function metricAdder(
  trials: readonly Trial[],
  metric: Metric,
  windowMs: number,
  bins: Bins,
): (trial: Trial, add: Add) => void {
  const kOf = metric === 'k' ? kOver(trials.map((trial) => eventsOf(trial, null))) : undefined;
  return (trial, add) => {
    const [from, to] = trial.period ?? [0, 0];
    forOverlaps(bins, [from, to], (bin) => {
      const start = bins.fromMs + (bin + 0.5) * bins.widthMs - windowMs / 2;
      if (start < from || start + windowMs > to) return;
      const events = { ...eventsOf(trial, [start, start + windowMs]), completionMs: windowMs };
      const value = kOf ? kOf(events) : metricsOf([events], 'scanpath')[0][metric];
      if (Number.isFinite(value)) add(bin, value, 1);
    });
  };
}
