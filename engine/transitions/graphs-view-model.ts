import { z } from 'zod';
import { formatRange } from '@/engine/number-format';
import type { ResolvedStudy } from '@/engine/study/resolve';
import { pairsTable, type Results } from '@/engine/study/results';
import { requireAois, type ViewModel } from '@/engine/study/view-model';
import { transitionsAnalysis } from './analysis';
import { rangesIn, type Ranges } from './ranges';
import { graphSimilarities, type SimilarityOptions } from './similarity';
import { GRAPH_UNITS, subjectsOf, viewingsOf, withGraphs, type GraphSubject } from './subjects';
import { choiceSchema } from '@/engine/study/references';
import { relatedStimuli } from '@/engine/study/pool';

export const LAYOUTS = { list: 'List', grid: 'Grid' };
export const UNITS = {
  scanpath: 'Participant',
  group: 'Group or condition',
  across: 'Participant, over stimuli',
  stimulus: 'Stimulus of one participant',
  range: 'Time range of one participant',
};
export const ORDERS = { list: 'As in the list', similarity: 'Most similar first', cluster: 'By clustering' };

const ranges = z
  .array(z.tuple([z.number(), z.number()]).readonly())
  .min(1)
  .nullable()
  .catch(null);
const side = z.object({ id: choiceSchema, /** Without its own, a side has the ranges that all graphs have. */ ranges });

export const transitionGraphsSettings = z.object({
  layout: z.enum(['list', 'grid']).catch('list'),
  unit: z.enum(GRAPH_UNITS).catch('scanpath'),
  parts: z.int().min(2).max(12).catch(4),
  sectors: z.enum(['dwell', 'equal']).catch('dwell'),
  other: z.boolean().catch(true),
  order: z.enum(['list', 'similarity', 'cluster']).catch('list'),
  by: z.enum(['transitions', 'dwell', 'mix']).catch('transitions'),
  dwellWeight: z.number().min(0).max(1).catch(0.5),
  normalise: z.boolean().catch(false),
  above: z.number().min(0).max(1).catch(0),
  slider: z.enum(['time', 'transition']).catch('time'),
  /** The selected graph, where the selected participant has several. */
  chosen: choiceSchema.nullable().catch(null),
  marked: z.array(choiceSchema).catch([]),
  /** The inner and the outer side of the diff. */
  pair: z
    .object({ stimulus: z.string(), sides: z.tuple([side, side]) })
    .nullable()
    .catch(null),
  /** They hold while the shared time window is the span of them all. */
  ranges,
});

export type TransitionGraphsSettings = z.infer<typeof transitionGraphsSettings>;

export const similarityOptions = ({
  by,
  dwellWeight,
  normalise,
}: TransitionGraphsSettings): Required<SimilarityOptions> => ({
  dwellWeight: { transitions: 0, dwell: 1, mix: dwellWeight }[by],
  normalise,
});

export const describeSimilarity = ({ by, dwellWeight, normalise }: TransitionGraphsSettings): string =>
  ({ transitions: 'transitions', dwell: 'dwell times', mix: `transitions and dwell times (weight ${dwellWeight})` })[
    by
  ] + (normalise ? ', as shares' : '');

/** Whether all graphs are of one participant. */
export const isOfOne = ({ unit }: TransitionGraphsSettings): boolean => unit === 'stimulus' || unit === 'range';

/** Whether each graph is another participant's. */
export const isOfPeople = ({ unit }: TransitionGraphsSettings): boolean => unit === 'scanpath' || unit === 'across';

export const takesRelatedStimuli = ({ unit }: TransitionGraphsSettings): boolean =>
  unit === 'across' || unit === 'stimulus';

/** A graph for each trial of a whole experiment would be thousands, so pooled stimuli are compared by condition or participant. */
export const settingsInView = (
  settings: TransitionGraphsSettings,
  { pool, conditions }: ResolvedStudy,
): TransitionGraphsSettings =>
  pool && settings.unit === 'scanpath' ? { ...settings, unit: conditions ? 'group' : 'across' } : settings;

/** Graphs over several stimuli have ranges of their own, since the time window is about one. */
export const rangesFor = (
  { ranges }: Pick<TransitionGraphsSettings, 'ranges'>,
  { timeWindow, takesWindow }: Pick<ResolvedStudy, 'timeWindow' | 'takesWindow'>,
): Ranges => (takesWindow ? rangesIn(timeWindow, ranges) : ranges);

/** Whose stimuli or time ranges are shown, where all graphs are of one participant. */
export const ownerOf = (settings: TransitionGraphsSettings, { selection, shown }: ResolvedStudy): string | undefined =>
  isOfOne(settings) ? (selection.participants.at(0) ?? [...shown.keys()][0]) : undefined;

interface ComparedGraphs {
  entries: readonly GraphSubject[];
  similarity: number[][];
  settings: TransitionGraphsSettings;
  ranges: Ranges;
}

export const transitionGraphsResults = ({ entries, similarity, settings, ranges }: ComparedGraphs): Results => ({
  tables: {
    Transitions: () => ({
      columns: ['graph', 'aoi', 'to_aoi', 'count'],
      rows: entries.flatMap(({ name, graph }) => graph.edges.map(({ from, to, count }) => [name, from, to, count])),
    }),
    'Dwell times': () => ({
      columns: ['graph', 'aoi', 'dwell_ms'],
      rows: entries.flatMap(({ name, graph }) => graph.nodes.map(({ aoi, dwellMs }) => [name, aoi, dwellMs])),
    }),
    Similarities: () =>
      pairsTable(
        'graph',
        entries.map(({ name }) => name),
        (p, q) => similarity[p][q],
      ),
  },
  method: () =>
    `A radial transition graph (Blascheck et al. 2017) was made for each ${UNITS[settings.unit].toLowerCase()}, ${settings.other ? 'with' : 'without'} “other”${ranges ? `, over ${ranges.map(formatRange).join(' and ')}` : ''}. Sectors are ${settings.sectors === 'equal' ? 'equal' : 'as large as their share of the dwell time'}. Graphs were compared by ${describeSimilarity(settings)}.`,
  sources: ['blascheck'],
});

export const transitionGraphsModel: ViewModel<TransitionGraphsSettings> = {
  id: 'radial',
  title: 'Transition graphs',
  settings: transitionGraphsSettings,
  stimuli: (settings, study) =>
    takesRelatedStimuli(settings) ? relatedStimuli(study, 'aois').map(({ stimulus }) => stimulus.name) : undefined,
  pooling: ({ unit }) => (unit === 'range' ? undefined : 'aois'),
  analyses: [transitionsAnalysis],
  results(study, stored) {
    requireAois(study);
    const settings = settingsInView(stored, study);
    const viewings =
      takesRelatedStimuli(settings) && !study.pool
        ? relatedStimuli(study, 'aois').flatMap(({ stimulus, aois }) =>
            viewingsOf(study.scanpathsOn(stimulus.name), aois, study.chartAois),
          )
        : viewingsOf(study.scanpaths, study.activeAois, study.chartAois);
    const ranges = rangesFor(settings, study);
    const entries = withGraphs(
      subjectsOf(settings, viewings, study, ownerOf(settings, study), ranges),
      ranges,
      settings.other,
    );
    const similarity = graphSimilarities(
      entries.map(({ graph }) => graph),
      similarityOptions(settings),
    );
    return transitionGraphsResults({ entries, similarity, settings, ranges });
  },
};
