// The three charts of dwells over time: the scarf plot, the AOI timeline and attention over time.
import { z } from 'zod';
import type { Cell } from '@/engine/csv';
import { InputError } from '@/engine/input-error';
import { cohortsOf, everyone, ofCohort, type Cohort, type People } from '@/engine/study/cohorts';
import { inSharedOrder } from '@/engine/study/participants';
import type { ResolvedStudy } from '@/engine/study/resolve';
import { withGroups, type Results } from '@/engine/study/results';
import type { Query } from '@/engine/study/scope';
import { requireAois, type LoadedStudy, type ViewModel } from '@/engine/study/view-model';
import { dwellsAnalysis, type DwellsResult } from './analysis';
import { attentionOverTime } from './attention';
import { ROW_ORDERS, sortRows } from './row-order';

/** The charts get the whole recording, so that the time window is seen in its context. */
export const dwellsQuery: Query<object, DwellsResult> = { analysis: dwellsAnalysis, parameters: {}, byCondition: true };

function dwellsFor(study: LoadedStudy): DwellsResult {
  requireAois(study);
  return study.run(dwellsQuery);
}

const scarfPlotSettings = z.object({
  time: z.enum(['absolute', 'relative', 'ordinal']).catch('absolute'),
  order: z.enum(ROW_ORDERS).catch('group'),
});

export type ScarfPlotSettings = z.infer<typeof scarfPlotSettings>;

export const scarfRows = (
  result: DwellsResult,
  order: ScarfPlotSettings['order'],
  people: Pick<People, 'shown' | 'groups' | 'conditions'>,
): DwellsResult => sortRows(inSharedOrder(result, people.shown), order, people);

const TIMES = {
  absolute: 'over time',
  relative: 'over shares of its own length',
  ordinal: 'in order, all equally wide',
};

export const scarfPlotResults = (rows: DwellsResult, { time }: ScarfPlotSettings, study: ResolvedStudy): Results => ({
  tables: { Dwells: () => withGroups(dwellsAnalysis.toTable(rows), rows, study) },
  method: () => `The scarf plot shows each scanpath’s dwells ${TIMES[time]}.`,
});

export const scarfPlotModel: ViewModel<ScarfPlotSettings> = {
  id: 'scarf',
  title: 'Scarf plot',
  settings: scarfPlotSettings,
  pooling: () => 'aois',
  analyses: [dwellsAnalysis],
  results: (study, settings) => scarfPlotResults(scarfRows(dwellsFor(study), settings.order, study), settings, study),
};

const aoiTimelineSettings = z.object({
  unvisited: z.boolean().catch(true),
  /** Which of the participant's scanpaths is shown, counted from 0. */
  viewing: z.int().min(0).catch(0),
});

export type AoiTimelineSettings = z.infer<typeof aoiTimelineSettings>;

/** The scanpaths of the first selected participant, or else of the first in the list, and the one that is shown. */
export function timelineViewings(
  result: DwellsResult,
  { viewing }: AoiTimelineSettings,
  { selection, shown }: ResolvedStudy,
): { viewings: DwellsResult; row: DwellsResult[number] | undefined } {
  const participant = selection.participants.at(0) ?? inSharedOrder(result, shown).at(0)?.participant;
  const viewings = result.filter((row) => row.participant === participant);
  return { viewings, row: viewings.at(viewing) ?? viewings.at(0) };
}

export const aoiTimelineResults = (row: DwellsResult[number]): Results => ({
  tables: { Dwells: () => dwellsAnalysis.toTable([row]) },
  method: () => `The timeline shows the dwells of ${row.key}, with a lane for each AOI.`,
});

export const aoiTimelineModel: ViewModel<AoiTimelineSettings> = {
  id: 'aoi-timeline',
  title: 'AOI timeline',
  settings: aoiTimelineSettings,
  analyses: [dwellsAnalysis],
  results(study, settings) {
    const { row } = timelineViewings(dwellsFor(study), settings, study);
    if (!row) throw new InputError('The selected participant has no scanpath on this stimulus.');
    return aoiTimelineResults(row);
  },
};

const attentionOverTimeSettings = z.object({
  who: z.enum(['groups', 'selection']).catch('groups'),
  bins: z.number().min(10).max(200).catch(60),
});

export type AttentionOverTimeSettings = z.infer<typeof attentionOverTimeSettings>;

export interface Attention {
  cohort: Cohort;
  scanpaths: number;
  /** For each AOI, the share of the scanpaths that are in it during each bin. */
  shares: ReturnType<typeof attentionOverTime>;
}

export function attentionOf(
  result: DwellsResult,
  { who, bins }: AttentionOverTimeSettings,
  study: ResolvedStudy,
): Attention[] {
  const members = study.selection.participants;
  const selected = members.length > 0 ? { ...everyone(study), name: 'Selected', members } : everyone(study);
  return (who === 'groups' ? cohortsOf(study) : [selected]).map((cohort) => {
    const own = ofCohort(cohort, result).map(({ dwells }) => dwells);
    return { cohort, scanpaths: own.length, shares: attentionOverTime(own, study.endMs, bins, study.startMs) };
  });
}

export function attentionResults(
  charts: readonly Attention[],
  { bins }: AttentionOverTimeSettings,
  { startMs, endMs }: ResolvedStudy,
): Results {
  const binMs = (endMs - startMs) / bins;
  const rowsOf = ({ cohort, shares }: Attention): Cell[][] =>
    [...shares].flatMap(([aoi, own]) =>
      Array.from(own, (share, bin) => [cohort.name, aoi, startMs + bin * binMs, startMs + (bin + 1) * binMs, share]),
    );
  return {
    tables: {
      Shares: () => ({ columns: ['group', 'aoi', 'start_ms', 'end_ms', 'share'], rows: charts.flatMap(rowsOf) }),
    },
    method: () =>
      `Attention is the share of scanpaths that dwell in each AOI, averaged within ${bins} bins of ${Math.round(binMs)} ms.`,
  };
}

export const attentionOverTimeModel: ViewModel<AttentionOverTimeSettings> = {
  id: 'attention',
  title: 'Attention over time',
  settings: attentionOverTimeSettings,
  pooling: () => 'aois',
  analyses: [dwellsAnalysis],
  results: (study, settings) => attentionResults(attentionOf(dwellsFor(study), settings, study), settings, study),
};
