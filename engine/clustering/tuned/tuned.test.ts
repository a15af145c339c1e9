// A change to `kMeans` or `elongatedGroups` must be made in its tuned version too, and this fails until it is.
import { randomLcg } from 'd3-random';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withoutSimd } from '@/engine/wasm/workspace';
import { elongatedGroups } from '@/engine/clustering/elongated';
import { kMeans } from '@/engine/clustering/k-means';
import { tunedElongatedGroups } from './elongated';
import { tunedKMeans } from './k-means';

const cases = fc.record({
  n: fc.integer({ min: 6, max: 70 }),
  dimensions: fc.integer({ min: 1, max: 6 }),
  k: fc.integer({ min: 2, max: 6 }),
  // On a coarse grid, points coincide, distances tie and groups fall empty.
  steps: fc.constantFrom(1, 2, 5, 1e9),
  seed: fc.nat(),
});

test.each([
  ['k-means', tunedKMeans, kMeans],
  ['the search for elongated groups', tunedElongatedGroups, elongatedGroups],
])('%s gives the very result of its plain version, and uses as many random numbers', (_, tuned, plain) => {
  fc.assert(
    fc.property(cases, ({ n, dimensions, k, steps, seed }) => {
      const draw = randomLcg(seed);
      const points = Array.from({ length: dimensions }, () =>
        Float64Array.from({ length: n }, () => Math.floor(steps * draw()) / steps - 0.3),
      );
      const outcomeOf = (divide) => {
        const random = randomLcg(seed);
        return [divide(points, k, 3, random), random()];
      };
      const expected = outcomeOf(plain);
      expect([outcomeOf(tuned), withoutSimd(() => outcomeOf(tuned))]).toEqual([expected, expected]);
    }),
    { seed: 2, numRuns: 300 },
  );
});
