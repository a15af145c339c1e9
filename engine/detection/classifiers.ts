// Each finds the runs of samples in which the eye is still. They never reach across a gap.
import { median } from '@/engine/numbers';
import { runsWhere, speeds, type Run, type Trace } from './trace';

export interface Signal {
  trace: Trace;
  /** The parts between gaps. */
  stretches: Run[];
  stepMs: number;
  pxPerDegree: number;
}

/** I-VT: slower than a fixed threshold. */
export function byVelocity({ trace, stretches, stepMs, pxPerDegree }: Signal, degreesPerS: number): Run[] {
  const speed = speeds(trace, stretches, stepMs, 20);
  return stretches.flatMap((stretch) => runsWhere(stretch, (i) => speed[i] < degreesPerS * pxPerDegree));
}

/** I-DT (Salvucci and Goldberg 2000): a window of `leastMs` that grows while its width plus height stays within bounds. */
export function byDispersion(
  { trace: { x, y }, stretches, stepMs, pxPerDegree }: Signal,
  degrees: number,
  leastMs: number,
): Run[] {
  const runs: Run[] = [];
  const least = Math.max(2, Math.round(leastMs / stepMs));
  for (const [from, to] of stretches) {
    for (let start = from; start + least <= to;) {
      let left = x[start];
      let right = x[start];
      let top = y[start];
      let bottom = y[start];
      let end = start + 1;
      for (; end < to; end++) {
        left = Math.min(left, x[end]);
        right = Math.max(right, x[end]);
        top = Math.min(top, y[end]);
        bottom = Math.max(bottom, y[end]);
        if (right - left + (bottom - top) > degrees * pxPerDegree) break;
      }
      if (end - start < least) start++;
      else runs.push([start, (start = end)]);
    }
  }
  return runs;
}

const SMOOTH_MS = 18;
/** In robust standard deviations above the median speed: what a saccade must reach, and where it begins and ends. */
const PEAK_DEVIATIONS = 6;
const EDGE_DEVIATIONS = 3;
/** Degrees a second. In very clean data, drift would otherwise pass for saccades. */
const MIN_PEAK = 20;
const MIN_EDGE = 10;
const MAD_TO_DEVIATION = 1.4826;

/** With samples further apart than this, as from a webcam, a saccade falls between two and has no speed to speak of. */
export const SPARSE_STEP_MS = 25;
/** In usual steps from sample to sample: the width plus height that a sparse recording's fixation may have. */
const SPARSE_DISPERSION = 6;
const SPARSE_LEAST_MS = 100;

/** Thresholds from the recording's own noise, with hysteresis: a saccade is a fast run that somewhere is very fast. */
export function byNoise(signal: Signal): Run[] {
  const { trace, stretches, stepMs, pxPerDegree } = signal;
  const speed = speeds(trace, stretches, stepMs, SMOOTH_MS);
  const known = speed.filter((value) => !Number.isNaN(value));
  const usual = median(known);
  if (stepMs > SPARSE_STEP_MS)
    return byDispersion(
      signal,
      Math.max(1, (SPARSE_DISPERSION * usual * stepMs) / 1000 / pxPerDegree),
      SPARSE_LEAST_MS,
    );
  const deviation = MAD_TO_DEVIATION * median(known.map((value) => Math.abs(value - usual)));
  const peak = Math.max(usual + PEAK_DEVIATIONS * deviation, MIN_PEAK * pxPerDegree);
  const edge = Math.max(usual + EDGE_DEVIATIONS * deviation, MIN_EDGE * pxPerDegree);
  const moving = new Uint8Array(speed.length);
  return stretches.flatMap((stretch) => {
    for (const [from, to] of runsWhere(stretch, (i) => speed[i] > edge)) {
      if (speed.subarray(from, to).some((value) => value > peak)) moving.fill(1, from, to);
    }
    return runsWhere(stretch, (i) => !moving[i]);
  });
}
