// Which trials there are, and which of them count.
import { z } from 'zod';
import type { Analysis } from '@/engine/analysis';
import { tidy } from '@/engine/numbers';
import { endMs, groupBy } from '@/engine/recording/scanpath';
import { countLeftOut, faultOf, warningsAbout } from './account';
import { longTable, longTableOutputs, rounded, trialsOf, type LongTable } from './long-table';
import { WHOLE_TRIALS } from './plan';
import { isKept, lostIn, type Trial } from './trials';

/** How many trials a participant has on a stimulus, and how many of those were recorded with fixations. */
const countSchema = z.tuple([z.string(), z.int(), z.int()]);
export type TrialCount = [participant: string, trials: number, scanpaths: number];

const countsSchema = z.object({
  stimuli: z.array(
    z.object({
      name: z.string(),
      /** When the last of its periods ends. */
      endMs: z.number(),
      kept: z.array(countSchema),
      /** The participants in each condition. */
      conditions: z.array(z.tuple([z.string(), z.array(z.string())])),
    }),
  ),
  leftOut: z.array(z.tuple([z.string(), z.int()])),
  warnings: z.array(z.string()),
  fault: z.string().nullable(),
});

export type TrialCounts = z.infer<typeof countsSchema>;

export const countByParticipant = (trials: readonly { participant: string; isEmpty?: boolean }[]): TrialCount[] =>
  [...groupBy(trials, ({ participant }) => participant)].map(([name, own]) => [
    name,
    own.length,
    own.filter(({ isEmpty }) => !isEmpty).length,
  ]);

const lastMs = (trial: Trial): number =>
  trial.shiftMs === undefined && !trial.isEmpty ? endMs(trial) : (trial.period?.[1] ?? 0);

export const trialCountsAnalysis: Analysis<object, TrialCounts> = {
  name: 'trial-counts',
  summary: 'how many trials are kept, for each stimulus and participant',
  scope: 'study',
  heavy: true,
  takesTrials: true,
  withExcluded: true,
  ignoresAois: true,
  parameters: z.object({}),
  result: countsSchema,
  run(input) {
    const trials = trialsOf(input);
    const { plan = WHOLE_TRIALS } = input;
    return {
      stimuli: [...groupBy(trials.filter(isKept), ({ stimulus }) => stimulus)].map(([name, own]) => ({
        name,
        endMs: own.reduce((end, trial) => Math.max(end, lastMs(trial)), 0),
        kept: countByParticipant(own),
        conditions: [
          ...groupBy(plan.condition ? own.filter(({ isEmpty }) => !isEmpty) : [], ({ condition }) => condition ?? ''),
        ].map(([level, some]) => [level, [...new Set(some.map(({ participant }) => participant))]]),
      })),
      leftOut: countLeftOut(trials),
      warnings: warningsAbout(trials, plan),
      fault: faultOf(trials, plan) ?? null,
    };
  },
  toJson: (counts) => counts,
  toTable: ({ stimuli }) => ({
    columns: ['stimulus', 'participant', 'trials', 'with_fixations'],
    rows: stimuli.flatMap(({ name, kept }) => kept.map((row) => [name, ...row])),
  }),
};

export const LIST_COLUMNS = [
  'left_out_by',
  'reason',
  'period_ms',
  'fixations',
  'lost_share',
  'validation_deg',
  'events',
] as const;

/** A trial with an event for each frame of a video would otherwise fill the table. */
const LISTED_EVENTS = 12;

export const trialListAnalysis: Analysis<object, LongTable> = {
  ...longTableOutputs,
  name: 'trial-list',
  summary: 'a row for each trial, with its variables, its lost data, and why it is left out if it is',
  withExcluded: true,
  ignoresAois: true,
  parameters: z.object({}),
  run: (input, _, report) =>
    longTable(
      input,
      {
        columns: [...LIST_COLUMNS],
        includes: () => true,
        rowsOf(trial) {
          const { leftOut, period, validationDeg = null, events = [] } = trial;
          const listed = events.slice(0, LISTED_EVENTS).map(([name, ms]) => `${name} at ${Math.round(ms)}`);
          if (events.length > LISTED_EVENTS) listed.push(`${events.length - LISTED_EVENTS} more`);
          return [
            [
              leftOut?.by ?? null,
              leftOut?.reason ?? null,
              period && tidy(period[1] - period[0]),
              trial.startMs.length,
              rounded(lostIn(trial), 4),
              validationDeg,
              listed.join('; '),
            ],
          ];
        },
      },
      report,
    ),
};
