import { z } from 'zod';
import type { Analysis } from '@/engine/analysis';
import { InputError } from '@/engine/input-error';
import { numberFrom } from '@/engine/parameters';
import { inRecordedOrder, rounded, trialsOf } from '@/engine/trials/long-table';
import { isKept } from '@/engine/trials/trials';
import { cleaningParameters, hasPupilSamples, pupilOf } from './pupil';

const parameters = cleaningParameters.extend({
  number: numberFrom(1)
    .int('must be a whole number')
    .default(1)
    .describe('which of the trials with pupil sizes, from 1; a larger number takes the last'),
});

const column = z.array(z.number().nullable());

const result = z.object({
  trial: z.object({
    participant: z.string(),
    stimulus: z.string(),
    id: z.string(),
    number: z.number(),
    of: z.number(),
  }),
  unit: z.string(),
  timeMs: z.array(z.number()),
  raw: column,
  kept: column,
  filled: column,
  baseline: z.number().nullable(),
});

export type CleaningParameters = z.infer<typeof parameters>;
export type CleanedTrial = z.infer<typeof result>;

export const pupilCleaningAnalysis: Analysis<CleaningParameters, CleanedTrial> = {
  name: 'pupil-cleaning',
  summary: 'one trial’s pupil sizes as recorded, as kept and as interpolated',
  scope: 'study',
  heavy: true,
  ignoresAois: true,
  takesTrials: true,
  readsSamples: true,
  parameters,
  result,
  run(input, options) {
    const trials = inRecordedOrder(trialsOf(input).filter((trial) => isKept(trial) && hasPupilSamples(trial)));
    const number = Math.min(options.number, trials.length);
    const trial = trials.at(number - 1);
    const trace = trial && input.readBytes && pupilOf(trial, input.readBytes, options);
    if (!trace) throw new InputError('No trial here has samples with a pupil size.');
    const { participant, stimulus, id, detail } = trial;
    const [raw, kept, filled] = [trace.raw, trace.kept, trace.filled].map((values) =>
      Array.from(values, (value) => rounded(value, 5)),
    );
    return {
      trial: { participant, stimulus, id, number, of: trials.length },
      unit: detail?.pupilUnit ?? '',
      timeMs: Array.from(trace.timeMs, (ms) => rounded(ms) ?? 0),
      raw,
      kept,
      filled,
      baseline: options.baseline ? rounded(trace.baseline, 5) : null,
    };
  },
  toJson: (found) => found,
  toTable: ({ trial, timeMs, raw, kept, filled, baseline }) => ({
    columns: ['participant', 'stimulus', 'trial', 'time_ms', 'raw', 'kept', 'cleaned', 'baseline'],
    rows: timeMs.map((ms, i) => [
      trial.participant,
      trial.stimulus,
      trial.id,
      ms,
      raw[i],
      kept[i],
      filled[i],
      baseline,
    ]),
  }),
};
