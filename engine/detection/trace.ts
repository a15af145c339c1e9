import { median } from '@/engine/numbers';

/** Gaze samples in order of time, in pixels. A lost sample is NaN. */
export interface Trace {
  timeMs: Float64Array;
  x: Float64Array;
  y: Float64Array;
}

/** Samples `from` up to, but not including, `to`. */
export type Run = [from: number, to: number];

/** The usual time between samples, measured and never taken from a header. NaN for fewer than two distinct times. */
export function sampleStep(timeMs: Float64Array): number {
  const steps: number[] = [];
  // Over several samples, since a 2000 Hz tracker writes each whole millisecond twice.
  const span = Math.min(4, timeMs.length - 1);
  for (let i = span; span > 0 && i < timeMs.length && steps.length < 2000; i++) {
    if (timeMs[i] > timeMs[i - span]) steps.push((timeMs[i] - timeMs[i - span]) / span);
  }
  return median(steps);
}

/** The longest runs within `[from, to)` whose samples all pass `test`. */
export function runsWhere([from, to]: Run, test: (i: number) => boolean): Run[] {
  const runs: Run[] = [];
  for (let i = from; i < to; i++) {
    if (!test(i)) continue;
    const start = i;
    while (i < to && test(i)) i++;
    runs.push([start, i]);
  }
  return runs;
}

/**
 * Fills in losses of up to `bridgeMs` on a straight line, and returns the stretches between the longer ones. A gap in
 * time counts as a loss too, since some trackers write no row while they see no eye.
 */
export function bridgeGaps({ timeMs, x, y }: Trace, bridgeMs: number): Run[] {
  const stretches: Run[] = [];
  let last = -1;
  for (let i = 0; i < x.length; i++) {
    if (Number.isNaN(x[i])) continue;
    if (last < 0 || timeMs[i] - timeMs[last] > bridgeMs) stretches.push([i, i]);
    else {
      for (let j = last + 1; j < i; j++) {
        const share = (j - last) / (i - last);
        x[j] = x[last] + (x[i] - x[last]) * share;
        y[j] = y[last] + (y[i] - y[last]) * share;
      }
    }
    stretches[stretches.length - 1][1] = (last = i) + 1;
  }
  return stretches;
}

/**
 * Speed in pixels a second: the slope of a least-squares line through the samples within `windowMs`. Where samples are
 * too far apart for that, it is the step from the one before.
 */
export function speeds({ x, y }: Trace, stretches: readonly Run[], stepMs: number, windowMs: number): Float64Array {
  const speed = new Float64Array(x.length).fill(NaN);
  const reach = Math.floor(windowMs / stepMs / 2);
  for (const [from, to] of stretches) {
    for (let i = from; i < to; i++) {
      const first = Math.max(from, i - Math.max(reach, 1));
      const last = Math.min(to - 1, Math.max(i + reach, first + 1));
      const middle = (first + last) / 2;
      let slopeX = 0;
      let slopeY = 0;
      let weight = 0;
      for (let j = first; j <= last; j++) {
        slopeX += (j - middle) * (x[j] - x[i]);
        slopeY += (j - middle) * (y[j] - y[i]);
        weight += (j - middle) ** 2;
      }
      speed[i] = weight > 0 ? (Math.sqrt(slopeX * slopeX + slopeY * slopeY) / weight / stepMs) * 1000 : 0;
    }
  }
  return speed;
}
