// The list of trials, and the long tables.
import { z } from 'zod';
import { rowsOfGrouping } from '@/engine/study/decisions';
import { participantRowsOf } from '@/engine/study/experiment';
import type { ResolvedStudy } from '@/engine/study/resolve';
import type { Results } from '@/engine/study/results';
import { analysedAois, type Query } from '@/engine/study/scope';
import type { ViewModel } from '@/engine/study/view-model';
import { cleaningParameters } from '@/engine/time-course/pupil';
import { blinksAnalysis, eventsAnalysis, fixationsAnalysis, saccadesAnalysis, trialsAnalysis } from './analyses';
import { expand, type LongTable } from './long-table';
import { trialCountsAnalysis, trialListAnalysis, type TrialCounts } from './overview';

export const countsQuery: Query<object, TrialCounts> = {
  analysis: trialCountsAnalysis,
  parameters: {},
  byCondition: true,
};

/** Groupings are variables too, in tables. */
const describeParticipants = ({ attributes, groupings }: ResolvedStudy): Query<object, LongTable>['participants'] => [
  ...participantRowsOf(attributes),
  ...groupings.flatMap(rowsOfGrouping),
];

const trialListSettings = z.object({
  rows: z.enum(['all', 'stimulus', 'left-out', 'overview']).catch('all'),
  thumbnails: z.boolean().catch(true),
});

export type TrialListSettings = z.infer<typeof trialListSettings>;

export const trialListQuery = (study: ResolvedStudy): Query<object, LongTable> => ({
  analysis: trialListAnalysis,
  parameters: {},
  participants: describeParticipants(study),
});

export const trialListResults = (list: LongTable): Results => ({
  tables: { Trials: () => expand(list) },
  method: () =>
    'Every trial is listed, those that are left out too. Its fixations and lost samples are those of the period.',
});

export const trialListModel: ViewModel<TrialListSettings> = {
  id: 'trials',
  title: 'Trials',
  wholeStudy: true,
  settings: trialListSettings,
  analyses: [trialListAnalysis, trialCountsAnalysis],
  results: (study) => trialListResults(study.run(trialListQuery(study))),
};

export const LONG_TABLES = {
  trials: { name: 'Trials by AOI', analysis: trialsAnalysis, row: 'one AOI in one trial' },
  fixations: { name: 'Fixations', analysis: fixationsAnalysis, row: 'a fixation' },
  saccades: { name: 'Saccades', analysis: saccadesAnalysis, row: 'a saccade that begins in the period' },
  blinks: { name: 'Blinks', analysis: blinksAnalysis, row: 'a blink that begins in the period' },
  events: { name: 'Events', analysis: eventsAnalysis, row: 'an event' },
};

const longTableSettings = z.object({
  table: z.enum(['trials', 'fixations', 'saccades', 'blinks', 'events']).catch('trials'),
  pupil: z.boolean().catch(true),
  /** The length of the baseline for `pupil_change`, from time zero. */
  baselineMs: z.number().min(0).catch(0),
});

export type LongTableSettings = z.infer<typeof longTableSettings>;

export function longTableQuery(
  { table, pupil, baselineMs }: LongTableSettings,
  study: ResolvedStudy,
): Query<object, LongTable> {
  const { analysis } = LONG_TABLES[table];
  return {
    analysis,
    parameters: {
      pupil: pupil ? 'on' : 'off',
      ...cleaningParameters.parse({ baseline: baselineMs > 0 ? `0,${baselineMs}` : undefined }),
    },
    timeWindow: study.timeWindow,
    participants: describeParticipants(study),
    aoisByStimulus: analysis.ignoresAois
      ? []
      : study.stimuli.map(({ name }) => [name, study.aoisOn(name).flatMap((aoi) => analysedAois([aoi]))]),
  };
}

export const longTableResults = (result: LongTable, { table }: LongTableSettings): Results => ({
  tables: { [LONG_TABLES[table].name]: () => expand(result) },
  method: () => `Each row is ${LONG_TABLES[table].row}, with the trial’s variables.`,
});

export const longTableModel: ViewModel<LongTableSettings> = {
  id: 'long-table',
  title: 'Long table',
  settings: longTableSettings,
  stimuli: (_, { stimuli }) => stimuli.map(({ name }) => name),
  analyses: Object.values(LONG_TABLES).map(({ analysis }) => analysis),
  results: (study, settings) => longTableResults(study.run(longTableQuery(settings, study)), settings),
};
