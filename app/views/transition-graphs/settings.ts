import { z } from 'zod';
import type { SimilarityOptions } from '@/engine/transitions/similarity';

export const LAYOUTS = { list: 'List', grid: 'Grid' };
export const UNITS = {
  scanpath: 'Participant',
  group: 'Group',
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
const side = z.object({ id: z.string(), /** Without its own, a side has the ranges that all graphs have. */ ranges });

export const transitionGraphsSettings = z.object({
  layout: z.enum(['list', 'grid']).catch('list'),
  unit: z.enum(['scanpath', 'group', 'across', 'stimulus', 'range']).catch('scanpath'),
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
  chosen: z.string().nullable().catch(null),
  marked: z.array(z.string()).catch([]),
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
