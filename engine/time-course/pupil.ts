// From a trial's pupil samples to one cleaned trace.
import { z } from 'zod';
import { mean, median } from '@/engine/numbers';
import { numberFrom } from '@/engine/parameters';
import { readRows, readSamples, type ReadBytes } from '@/engine/recording/samples';
import type { TimeWindow } from '@/engine/recording/scanpath';
import type { Trial } from '@/engine/trials/trials';

const spanOf = (text: string): TimeWindow => [Number.parseFloat(text), Number(text.split(',')[1])];

export const cleaningParameters = z.object({
  baseline: z
    .string()
    .refine(
      (text) => /^[^,]+,[^,]+$/.test(text) && spanOf(text)[0] < spanOf(text)[1],
      'must be a start and a later end in ms, such as -200,0',
    )
    .optional()
    .describe('for pupil size: the span whose mean is subtracted in each trial, such as -200,0 (default: none)'),
  blinkMarginMs: numberFrom(0).default(50).describe('for pupil size: what is dropped before and after a blink'),
  speedLimit: numberFrom(1)
    .default(16)
    .describe('for pupil size: samples that change faster than the median by this many deviations are dropped'),
  maxGapMs: numberFrom(0).default(500).describe('for pupil size: the longest gap that is interpolated'),
});
export type Cleaning = z.infer<typeof cleaningParameters>;

/** A shorter loss is a flicker of the tracker, and gets no margin. */
const SHORTEST_BLINK_MS = 50;

/** Times count from the period's opening event. NaN is missing. */
export interface PupilTrace {
  timeMs: Float64Array;
  /** The mean of the eyes that the tracker had. */
  raw: Float64Array;
  /** Both eyes joined, without what was dropped. */
  kept: Float64Array;
  /** The same, with short gaps interpolated. */
  filled: Float64Array;
  /** 0 if none is asked for, and NaN if no sample in its span was kept. */
  baseline: number;
}

/** Each run of NaN, as the indexes of the values before and after it. These may lie outside the array. */
function* gapsIn(values: Float64Array): Generator<[before: number, after: number]> {
  for (let i = 0, before = -1; i <= values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    if (i - before > 1) yield [before, i];
    before = i;
  }
}

function interpolated(timeMs: Float64Array, values: Float64Array, maxGapMs: number): Float64Array {
  const filled = values.slice();
  for (const [before, after] of gapsIn(values)) {
    const span = timeMs[after] - timeMs[before];
    for (let i = before + 1; i < after && span <= maxGapMs; i++)
      filled[i] = values[before] + ((values[after] - values[before]) * (timeMs[i] - timeMs[before])) / (span || 1);
  }
  return filled;
}

function withoutArtefacts(
  timeMs: Float64Array,
  eye: Float64Array,
  blinks: readonly TimeWindow[],
  cleaning: Cleaning,
): Float64Array {
  const { blinkMarginMs, speedLimit } = cleaning;
  const losses = [...gapsIn(eye)]
    .map(([before, after]): TimeWindow => [timeMs[before + 1], timeMs[Math.min(after, eye.length - 1)]])
    .filter(([from, to]) => to - from >= SHORTEST_BLINK_MS);
  const kept = eye.slice();
  const spans = [...losses, ...blinks].sort((a, b) => a[0] - b[0]);
  for (let i = 0, next = 0, until = -Infinity; i < kept.length; i++) {
    for (; next < spans.length && spans[next][0] - blinkMarginMs <= timeMs[i]; next++)
      until = Math.max(until, spans[next][1] + blinkMarginMs);
    if (timeMs[i] < until) kept[i] = NaN;
  }
  const steps = kept.map((value, i) =>
    timeMs[i + 1] > timeMs[i] ? Math.abs(kept[i + 1] - value) / (timeMs[i + 1] - timeMs[i]) : NaN,
  );
  // A tracker that counts in whole units repeats most values, which would leave no deviation to go by.
  const moving = steps.filter((speed) => speed > 0);
  const usual = median(moving);
  const limit = usual + speedLimit * (median(moving.map((speed) => Math.abs(speed - usual))) || usual);
  return kept.map((value, i) => (steps[i] > limit || steps[i - 1] > limit ? NaN : value));
}

/** Where one eye is lost, the other stands for both, moved by half their difference nearby so that nothing jumps. */
export function joinEyes(timeMs: Float64Array, left: Float64Array, right: Float64Array): Float64Array {
  const differences = interpolated(
    timeMs,
    right.map((value, i) => value - left[i]),
    Infinity,
  );
  for (const [before, after] of [...gapsIn(differences)])
    differences.fill(before >= 0 ? differences[before] : (differences.at(after) ?? 0), before + 1, after);
  return left.map((value, i) => (Number.isNaN(value) ? right[i] - differences[i] / 2 : value + differences[i] / 2));
}

export function cleanPupil(
  { timeMs, left, right }: Record<'timeMs' | 'left' | 'right', Float64Array>,
  blinks: readonly TimeWindow[],
  cleaning: Cleaning,
): PupilTrace {
  const [cleanLeft, cleanRight] = [left, right].map((eye) => withoutArtefacts(timeMs, eye, blinks, cleaning));
  const kept = joinEyes(timeMs, cleanLeft, cleanRight);
  const filled = interpolated(timeMs, kept, cleaning.maxGapMs);
  const [from, to] = spanOf(cleaning.baseline ?? '');
  const isInBaseline = (value: number, i: number): boolean =>
    timeMs[i] >= from && timeMs[i] < to && !Number.isNaN(value);
  return {
    timeMs,
    raw: left.map((value, i) => ((value || right[i]) + (right[i] || value)) / 2),
    kept,
    filled,
    baseline: !cleaning.baseline ? 0 : kept.some(isInBaseline) ? mean(filled.filter(isInBaseline)) : NaN,
  };
}

export const hasPupilSamples = ({ detail }: Trial): boolean =>
  detail?.pupilUnit !== undefined && detail.samples.length > 0;

/** Of the whole trial, since a baseline may lie before the period. */
export function pupilOf(trial: Trial, read: ReadBytes, cleaning: Cleaning): PupilTrace | undefined {
  const { detail, shiftMs = 0 } = trial;
  if (!detail || !hasPupilSamples(trial)) return undefined;
  const { timeMs, leftPupil, rightPupil } = readSamples(detail, read);
  const [left, right] = [leftPupil, rightPupil].map((eye) =>
    new Float64Array(eye).map((value) => (value > 0 ? value : NaN)),
  );
  const blinks = (readRows(detail, 'blinks', read) ?? []).map(([start, duration]): TimeWindow => [
    start - shiftMs,
    start - shiftMs + (duration || 0),
  ]);
  return cleanPupil({ timeMs: timeMs.map((ms) => ms - shiftMs), left, right }, blinks, cleaning);
}

/** The mean of the cleaned trace in a span, less the baseline. */
export const pupilChange = ({ timeMs, filled, baseline }: PupilTrace, [from, to]: TimeWindow): number =>
  mean(filled.filter((value, i) => timeMs[i] >= from && timeMs[i] < to && !Number.isNaN(value))) - baseline;
