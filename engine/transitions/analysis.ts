import { z } from 'zod';
import type { Analysis } from '@/engine/analysis';
import type { Cell } from '@/engine/csv';
import { otherParameter, runsIn, trackOf } from '@/engine/dwells/dwells';
import { numberFrom, onOff } from '@/engine/parameters';
import { groupBy } from '@/engine/recording/scanpath';
import { graphOf, graphSchema, type TransitionGraph } from './graph';
import { graphSimilarities } from './similarity';
import { describeSimilarities } from '@/engine/clustering/similarities';

const parameters = z.object({
  other: otherParameter,
  dwellWeight: numberFrom(0)
    .max(1, 'must be at most 1')
    .default(0)
    .describe('the similarity is by transitions at 0, by dwell times at 1, and a mix between'),
  normalise: onOff.default('off').describe("whether the similarity compares shares of each graph's total"),
});

const result = z.object({
  graphs: z.array(graphSchema.extend({ key: z.string(), participant: z.string() })),
  /** Rows and columns follow `graphs`. */
  similarity: z.array(z.array(z.number())),
});

export type TransitionsResult = z.infer<typeof result>;

const graphToJson = ({ nodes, edges }: TransitionGraph): unknown => ({
  dwellMs: Object.fromEntries(nodes.filter((node) => node.dwellMs > 0).map((node) => [node.aoi, node.dwellMs])),
  transitions: Object.fromEntries(
    [...groupBy(edges, (edge) => edge.from)].map(([from, leaving]) => [
      from,
      Object.fromEntries(leaving.map((edge) => [edge.to, edge.count])),
    ]),
  ),
});

export const transitionsAnalysis: Analysis<z.infer<typeof parameters>, TransitionsResult> = {
  name: 'transitions',
  summary: 'dwell times, transition counts and the similarity of every pair of participants',
  scope: 'stimulus',
  parameters,
  result,
  run({ scanpaths, aois, timeWindow }, { other, dwellWeight, normalise }, report) {
    const graphs = scanpaths.map((path, i) => {
      report(i / scanpaths.length / 2);
      const runs = runsIn(trackOf(path, aois), timeWindow && [timeWindow], other === 'keep');
      return {
        key: path.key,
        participant: path.participant,
        ...graphOf(...runs),
      };
    });
    const onRow = (row: number): void => report(0.5 + (row / graphs.length) ** 2 / 2);
    return { graphs, similarity: graphSimilarities(graphs, { dwellWeight, normalise: normalise === 'on' }, onRow) };
  },
  toJson({ graphs, similarity }) {
    // Those without a dwell would all be alike, and form a group that means nothing.
    const { similarity: pairs, evidence } = describeSimilarities(graphs, similarity, (p) => graphs[p].nodes.length > 0);
    return {
      graphs: Object.fromEntries(graphs.map((graph) => [graph.key, graphToJson(graph)])),
      similarity: pairs,
      evidence,
    };
  },
  toTable: ({ graphs, similarity }) => ({
    columns: ['participant', 'measure', 'aoi', 'to_aoi', 'other_participant', 'value'],
    rows: graphs.flatMap(({ key, nodes, edges }, p): Cell[][] => [
      ...nodes.map((node) => [key, 'dwell_ms', node.aoi, null, null, node.dwellMs]),
      ...edges.map((edge) => [key, 'transitions', edge.from, edge.to, null, edge.count]),
      ...graphs.map((other, q) => [key, 'similarity', null, null, other.key, similarity[p][q]]),
    ]),
  }),
};
