import { sum } from '@/engine/numbers';
import { byDispersion, byNoise, byVelocity, type Signal } from './classifiers';
import { bridgeGaps, sampleStep, type Run, type Trace } from './trace';

export const DETECTORS = ['adaptive', 'ivt', 'idt'] as const;
export type Detector = (typeof DETECTORS)[number];

export const DEFAULT_VELOCITY = 30;
export const DEFAULT_DISPERSION = 1;
export const DEFAULT_MIN_DURATION_MS: Record<Detector, number> = { adaptive: 50, ivt: 60, idt: 100 };

export interface Detection {
  detector: Detector;
  pxPerDegree: number;
  /** I-VT's threshold, in degrees a second. */
  velocity?: number;
  /** I-DT's threshold, in degrees. */
  dispersion?: number;
  minDurationMs?: number;
}

export interface DetectedFixation {
  start: number;
  duration: number;
  x: number;
  y: number;
}

/** Shorter losses are the tracker's, and are bridged. Longer ones are blinks, and end a fixation. */
const BRIDGE_MS = 75;
/** The lid distorts the samples on either side of a blink. */
const BLINK_MARGIN_MS = 30;

function withoutMargins(stretches: readonly Run[], { timeMs }: Trace): Run[] {
  return stretches.flatMap(([from, to]): Run[] => {
    let first = from;
    let end = to;
    while (from > 0 && first < end && timeMs[first] - timeMs[from] < BLINK_MARGIN_MS) first++;
    while (to < timeMs.length && end > first && timeMs[to - 1] - timeMs[end - 1] < BLINK_MARGIN_MS) end--;
    return first < end ? [[first, end]] : [];
  });
}

/** The fixations in a trace. Each lasts from its first sample to one step after its last, and lies at their mean. */
export function detectFixations(samples: Trace, detection: Detection): DetectedFixation[] {
  const { detector, pxPerDegree, velocity = DEFAULT_VELOCITY, dispersion = DEFAULT_DISPERSION } = detection;
  const { minDurationMs = DEFAULT_MIN_DURATION_MS[detector] } = detection;
  const stepMs = sampleStep(samples.timeMs);
  if (Number.isNaN(stepMs)) return [];
  const trace = { timeMs: samples.timeMs, x: samples.x.slice(), y: samples.y.slice() };
  const stretches = withoutMargins(bridgeGaps(trace, Math.max(BRIDGE_MS, 3 * stepMs)), trace);
  const signal: Signal = { trace, stretches, stepMs, pxPerDegree };
  const runs =
    detector === 'ivt'
      ? byVelocity(signal, velocity)
      : detector === 'idt'
        ? byDispersion(signal, dispersion, minDurationMs)
        : byNoise(signal);
  const { timeMs, x, y } = trace;
  return runs.flatMap(([from, to]) => {
    // With uneven sampling, a whole step could reach into the next fixation.
    const duration =
      Math.min(timeMs[to - 1] + stepMs, Math.max(timeMs.at(to) ?? Infinity, timeMs[to - 1])) - timeMs[from];
    if (to - from < 2 || duration < minDurationMs - 1e-6) return [];
    const mean = (values: Float64Array): number => sum(values.subarray(from, to)) / (to - from);
    return [{ start: timeMs[from], duration, x: mean(x), y: mean(y) }];
  });
}
