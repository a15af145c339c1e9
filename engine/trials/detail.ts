// What is read from a trial's samples file: pupil sizes, saccades and blinks, in the trial's times and pixels.
import { UNMOVED } from '@/engine/aoi/placement';
import { tidy } from '@/engine/numbers';
import { losses } from '@/engine/recording/sample-runs';
import { readRows, readSamples, type GazeSamples, type ReadBytes, type RowOf } from '@/engine/recording/samples';
import { inWindow } from '@/engine/recording/scanpath';
import type { Trial } from './trials';

/** The index of the first value that is at least `time`. */
function firstFrom(times: Float64Array, time: number): number {
  let low = 0;
  for (let high = times.length; low < high;) {
    const middle = (low + high) >> 1;
    if (times[middle] < time - 1e-4) low = middle + 1;
    else high = middle;
  }
  return low;
}

export interface PupilSum {
  total: number;
  weight: number;
}

/**
 * Returns a function that sums the pupil size over a span: over its samples, each the mean of its valid eyes, or without
 * samples over the tracker's fixation means, weighted by time. Undefined for a trial without pupil sizes.
 */
export function pupilSummer(trial: Trial, read: ReadBytes): ((fromMs: number, toMs: number) => PupilSum) | undefined {
  const { detail, shiftMs = 0 } = trial;
  if (detail?.pupilUnit === undefined && !detail?.pupils) return undefined;
  const means = readRows(detail, 'pupils', read);
  if (means)
    return (fromMs, toMs) => {
      const middle = (fromMs + toMs) / 2 + shiftMs;
      const pupil = means.findLast(([start]) => start <= middle);
      return pupil && middle <= pupil[0] + pupil[1]
        ? { total: pupil[2] * (toMs - fromMs), weight: toMs - fromMs }
        : { total: 0, weight: 0 };
    };
  const { timeMs, leftPupil, rightPupil } = readSamples(detail, read);
  return (fromMs, toMs) => {
    let total = 0;
    let weight = 0;
    for (let i = firstFrom(timeMs, fromMs + shiftMs), end = firstFrom(timeMs, toMs + shiftMs); i < end; i++) {
      const pupil = ((leftPupil[i] || rightPupil[i]) + (rightPupil[i] || leftPupil[i])) / 2;
      if (Number.isNaN(pupil)) continue;
      total += pupil;
      weight++;
    }
    return { total, weight };
  };
}

/** Speeds are taken over at least this long, since noise would swamp those between two samples at 1,000 Hz. */
const SPEED_SPAN_MS = 4;

/** In the samples' pixels a second. NaN if too few samples fall in the span. */
function peakSpeed({ timeMs, x, y }: GazeSamples, fromMs: number, toMs: number): number {
  const last = Math.min(timeMs.length - 1, firstFrom(timeMs, toMs));
  let peak = NaN;
  for (let i = Math.max(0, firstFrom(timeMs, fromMs) - 1); i < last; i++) {
    const j = firstFrom(timeMs, timeMs[i] + SPEED_SPAN_MS);
    const speed = j <= last ? (1000 * Math.hypot(x[j] - x[i], y[j] - y[i])) / (timeMs[j] - timeMs[i]) : NaN;
    if (speed > peak || Number.isNaN(peak)) peak = speed;
  }
  return peak;
}

export interface Saccade extends RowOf<'saccades'> {
  /** The indexes of the fixations before and after it, or -1 where the period has none. */
  before: number;
  after: number;
  isTrackers: boolean;
}

/** A longer gap between two fixations holds a blink or a loss, and is not one saccade. */
const LONGEST_INFERRED_MS = 150;

/** The tracker's saccades that begin in the period, or else the steps between fixations. What is missing is worked out. */
export function saccadesOf(trial: Trial, read: ReadBytes | undefined): Saccade[] {
  const { startMs, durationMs, x, y, detail, period, shiftMs = 0, pxPerDegree = NaN } = trial;
  const { left, top, scale } = trial.placement ?? UNMOVED;
  const stored = read && readRows(detail, 'saccades', read);
  const rows =
    stored?.map(([start, duration, fromX, fromY, toX, toY, amplitudeDeg, peakDegPerS]) => ({
      start: tidy(start - shiftMs),
      duration,
      fromX: (fromX - left) / scale,
      fromY: (fromY - top) / scale,
      toX: (toX - left) / scale,
      toY: (toY - top) / scale,
      amplitudeDeg,
      peakDegPerS,
    })) ??
    Array.from(startMs.subarray(1), (next, i) => {
      const start = Math.min(next, tidy(startMs[i] + durationMs[i]));
      return {
        start,
        duration: tidy(next - start),
        fromX: NaN,
        fromY: NaN,
        toX: NaN,
        toY: NaN,
        amplitudeDeg: NaN,
        peakDegPerS: NaN,
      };
    }).filter(({ duration }) => duration <= LONGEST_INFERRED_MS);

  let samples: GazeSamples | undefined;
  const sampled = (): GazeSamples | undefined => (samples ??= read && detail && readSamples(detail, read));
  /** Where gaze was at a moment, by the samples, or else by a fixation. */
  const gazeAt = (ms: number, samplesBack: number, fixation: number): [number, number] => {
    const own = stored && sampled();
    const i = own ? firstFrom(own.timeMs, ms + shiftMs) - samplesBack : -1;
    return own && own.x[i] + own.y[i] > -Infinity
      ? [(own.x[i] - left) / scale, (own.y[i] - top) / scale]
      : [x[fixation] ?? NaN, y[fixation] ?? NaN];
  };
  const known = (value: number, otherwise: () => number): number => (Number.isNaN(value) ? otherwise() : value);
  return rows
    .filter(({ start }) => inWindow(start, period))
    .map((row) => {
      const next = firstFrom(startMs, row.start);
      const [before, after] = [next - 1, next < startMs.length ? next : -1];
      const duration = known(row.duration, () => (startMs[after] ?? NaN) - row.start);
      const [fromX, fromY] = Number.isNaN(row.fromX) ? gazeAt(row.start, 1, before) : [row.fromX, row.fromY];
      const [toX, toY] = Number.isNaN(row.toX) ? gazeAt(row.start + duration, 0, after) : [row.toX, row.toY];
      const peakDegPerS = known(row.peakDegPerS, () => {
        const own = pxPerDegree > 0 && duration >= 0 && sampled();
        return own ? peakSpeed(own, row.start + shiftMs, row.start + shiftMs + duration) / scale / pxPerDegree : NaN;
      });
      const amplitudeDeg = known(row.amplitudeDeg, () => Math.hypot(toX - fromX, toY - fromY) / pxPerDegree);
      return {
        start: row.start,
        duration,
        fromX,
        fromY,
        toX,
        toY,
        amplitudeDeg,
        peakDegPerS,
        before,
        after,
        isTrackers: !!stored,
      };
    });
}

/** Without the tracker's own blinks, a loss of this length is taken for one. */
const BLINK_MS = [50, 500] as const;

/** Those that begin in the period. */
export function blinksOf(trial: Trial, read: ReadBytes | undefined): (RowOf<'blinks'> & { isTrackers: boolean })[] {
  const { detail, sampleRuns = [], period, shiftMs = 0 } = trial;
  const stored = read && readRows(detail, 'blinks', read);
  const spans =
    stored ??
    losses(sampleRuns)
      .map(([from, to]) => [from, tidy(to - from)])
      .filter(([, ms]) => inWindow(ms, BLINK_MS));
  return spans
    .map(([start, duration]) => ({ start: tidy(start - shiftMs), duration, isTrackers: !!stored }))
    .filter(({ start }) => inWindow(start, period));
}
