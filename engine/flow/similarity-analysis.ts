import { z } from 'zod';
import type { Analysis } from '@/engine/analysis';
import { allPairs, describeSimilarities } from '@/engine/clustering/similarities';
import { stimulusSize } from '@/engine/parameters';
import { listSome } from '@/engine/words';
import { flowParameters, type FlowParameters } from './analysis';
import { flowOf } from './flow';
import { flowMaps, flowSimilarity, sparseFlow } from './maps';
import { latticeFor } from './options';
import { saccadesOf } from './saccades';

const result = z.object({
  rows: z.array(z.object({ key: z.string(), participant: z.string() })),
  similarity: z.array(z.array(z.number())),
  leftOut: z.array(z.string()),
});

export type FlowSimilarityResult = z.infer<typeof result>;

/** With more scanpaths, the maps are compared in every few cells, which their smoothness allows. */
const MAX_IN_FULL = 60;

export const flowSimilarityAnalysis: Analysis<FlowParameters, FlowSimilarityResult> = {
  name: 'flow-similarity',
  summary: "the similarity of every pair of participants' flow maps, each bundled by itself",
  scope: 'stimulus',
  ignoresAois: true,
  parameters: flowParameters,
  result,
  run(input, parameters, report) {
    const { scanpaths, timeWindow } = input;
    const lattice = latticeFor(stimulusSize(input, parameters.size), parameters);
    const every = Math.min(Math.ceil(lattice.radius / 3), Math.ceil(Math.sqrt(scanpaths.length / MAX_IN_FULL)));
    const counts = (cell: number): boolean =>
      (cell % lattice.columns) % every === 0 && Math.floor(cell / lattice.columns) % every === 0;
    const all = scanpaths.map((path, i) => {
      report((0.8 * i) / scanpaths.length);
      const { curves } = flowOf(saccadesOf([path], timeWindow, lattice.cellSize), lattice, parameters);
      return { key: path.key, participant: path.participant, flow: sparseFlow(flowMaps(curves, lattice), 1, counts) };
    });
    const flowing = all.filter(({ flow }) => flow.total > 0);
    return {
      rows: flowing.map(({ key, participant }) => ({ key, participant })),
      similarity: allPairs(
        flowing.length,
        (p, q) => flowSimilarity(flowing[p].flow, flowing[q].flow),
        (done) => report(0.8 + 0.2 * done),
      ),
      leftOut: all.flatMap(({ key, flow }) => (flow.total > 0 ? [] : [key])),
    };
  },
  warnings: ({ leftOut }) =>
    leftOut.length > 0 ? [`Left out, for having no saccade to compare: ${listSome(leftOut)}.`] : [],
  toJson: ({ rows, similarity }) => describeSimilarities(rows, similarity),
  toTable: ({ rows, similarity }) => ({
    columns: ['participant', 'other_participant', 'similarity'],
    rows: rows.flatMap(({ key }, p) => rows.map((other, q) => [key, other.key, similarity[p][q]])),
  }),
};
