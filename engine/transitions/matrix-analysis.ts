import { z } from 'zod';
import type { Analysis } from '@/engine/analysis';
import { OTHER, reportedAois } from '@/engine/aoi/aoi';
import { byPair, type Cell } from '@/engine/csv';
import { otherParameter, trackOf } from '@/engine/dwells/dwells';
import { matricesOf } from './matrix';

const parameters = z.object({ other: otherParameter });
const entropies = z.object({ stationaryBits: z.number().nullable(), transitionBits: z.number().nullable() });

const result = entropies.extend({
  aois: z.array(z.string()),
  counts: z.array(z.array(z.number())),
  probabilities: z.array(z.array(z.number().nullable())),
  scanpaths: z.array(entropies.extend({ key: z.string() })),
});

export const transitionMatrixAnalysis: Analysis<z.infer<typeof parameters>, z.infer<typeof result>> = {
  name: 'transition-matrix',
  summary: "everyone's transitions as counts and probabilities, with stationary and transition entropy",
  scope: 'stimulus',
  parameters,
  result,
  run({ scanpaths, aois, timeWindow }, { other }) {
    const names = [...reportedAois(aois).map(({ name }) => name), ...(other === 'keep' ? [OTHER] : [])];
    const matrices = matricesOf(
      scanpaths.map((path) => trackOf(path, aois)),
      names,
      timeWindow,
    );
    return {
      aois: names,
      ...matrices.pooled,
      scanpaths: matrices.scanpaths.map((own) => ({ key: own.path.key, ...entropies.parse(own) })),
    };
  },
  toJson: ({ aois, counts, probabilities, scanpaths, ...pooled }) => ({
    counts: byPair(aois, counts),
    probabilities: byPair(aois, probabilities),
    ...pooled,
    participants: Object.fromEntries(scanpaths.map(({ key, ...own }) => [key, own])),
  }),
  toTable: ({ aois, counts, probabilities, scanpaths, ...pooled }) => ({
    columns: ['participant', 'measure', 'aoi', 'to_aoi', 'value'],
    rows: [
      ...aois.flatMap((from, p) =>
        aois.flatMap((to, q): Cell[][] => [
          [null, 'count', from, to, counts[p][q]],
          [null, 'probability', from, to, probabilities[p][q]],
        ]),
      ),
      ...[{ key: null, ...pooled }, ...scanpaths].flatMap(({ key, stationaryBits, transitionBits }): Cell[][] => [
        [key, 'stationary_bits', null, null, stationaryBits],
        [key, 'transition_bits', null, null, transitionBits],
      ]),
    ],
  }),
};
