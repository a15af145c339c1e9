import { z } from 'zod';
import type { Analysis } from '@/engine/analysis';
import { describeSimilarities } from '@/engine/clustering/similarities';
import { runInTurn } from '@/engine/parallel/task';
import { stimulusSize } from '@/engine/parameters';
import { listSome } from '@/engine/words';
import { flowParameters, type FlowParameters } from './analysis';
import { latticeFor } from './options';
import { saccadesOf } from './saccades';
import { tiledFlowTask } from './tiled-flow';
import { tiledSimilarities } from './tiled-similarity';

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
    const { scanpaths, timeWindow, runParts = runInTurn } = input;
    const lattice = latticeFor(stimulusSize(input, parameters.size), parameters);
    const every = Math.min(Math.ceil(lattice.radius / 3), Math.ceil(Math.sqrt(scanpaths.length / MAX_IN_FULL)));
    const saccades = scanpaths.map((path) => saccadesOf([path], timeWindow, lattice.cellSize));
    const flows = runParts(tiledFlowTask, { saccades, lattice, options: parameters, every }, saccades.length, (done) =>
      report(0.8 * done),
    );
    const all = scanpaths.map(({ key, participant }, i) => ({ key, participant, flow: flows[i] }));
    const flowing = all.filter(({ flow }) => flow.total > 0);
    return {
      rows: flowing.map(({ key, participant }) => ({ key, participant })),
      similarity: tiledSimilarities(
        flowing.map(({ flow }) => flow),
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
