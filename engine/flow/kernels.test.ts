import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keyScanpaths } from '@/engine/recording/scanpath';
import { scanpath } from '@/engine/testing/fixtures';
import { withoutSimd } from '@/engine/wasm/workspace';
import { flowOf } from './flow';
import { loadsOf } from './loads';
import { fixationDensity, flowMaps, flowSimilarity, sparseFlow } from './maps';
import { meanShift } from './mean-shift';
import { latticeFor } from './options';
import { saccadesOf } from './saccades';
import { flowSimilarityAnalysis } from './similarity-analysis';

const SIZE = { width: 230, height: 170 };
const several = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: 'max' });
// Some fixations lie outside the stimulus.
const coordinate = fc.integer({ min: -4000, max: 27_000 }).map((value) => value / 101);
const pathsOf = (least, most) =>
  several(several(fc.tuple(coordinate, coordinate), 1, 7), least, most).map((all) =>
    keyScanpaths(
      all.map((points, p) =>
        scanpath(
          points.map(([x, y], i) => [900 * i, 200, x, y]),
          { participant: `p${p}` },
        ),
      ),
    ),
  );
const anyOptions = fc
  .record({
    cellPx: fc.integer({ min: 3, max: 9 }),
    kernel: fc.oneof(fc.integer({ min: 7, max: 40 }), fc.constant(121)),
    neighbourhood: fc.oneof(fc.integer({ min: 8, max: 50 }), fc.constant(160)),
    clusterIterations: fc.nat(2),
    bundleIterations: fc.nat(3),
    by: fc.constantFrom('none', 'direction', 'time', 'direction,time,length'),
  })
  .map((given) => flowSimilarityAnalysis.parameters.parse({ ...given, size: '230x170' }));
const compareAll = (scanpaths, options) =>
  flowSimilarityAnalysis.run({ scanpaths, aois: [], timeWindow: null }, options, () => {});

test('bundles, maps, loads and similarities are the same to the last bit without SIMD', () => {
  fc.assert(
    fc.property(pathsOf(1, 4), anyOptions, fc.boolean(), (paths, options, draft) => {
      const lattice = latticeFor(SIZE, options);
      const everything = () => {
        const { curves, clustered } = flowOf(saccadesOf(paths, null, lattice.cellSize), lattice, options, draft);
        const maps = [flowMaps(curves, lattice), fixationDensity(clustered, lattice), loadsOf(curves, lattice)];
        return JSON.stringify([curves, maps, compareAll(paths, options)]);
      };
      expect(everything() === withoutSimd(everything)).toBe(true);
    }),
    { seed: 3, numRuns: 40 },
  );
});

test.each([
  ['in every cell', pathsOf(1, 6), 1, 25],
  ['in every second cell, for many scanpaths', pathsOf(61, 64), 2, 2],
])('all pairs by tiles score as each pair does by itself, %s', (_, anyPaths, every, numRuns) => {
  fc.assert(
    fc.property(anyPaths, anyOptions, (paths, options) => {
      const lattice = latticeFor(SIZE, options);
      const step = Math.min(every, Math.ceil(lattice.radius / 3));
      const counts = (_, cell) =>
        (cell % lattice.columns) % step === 0 && Math.floor(cell / lattice.columns) % step === 0;
      const flows = paths
        .map((path) => flowMaps(flowOf(saccadesOf([path], null, lattice.cellSize), lattice, options).curves, lattice))
        .map(({ x, y }) => sparseFlow({ x: x.filter(counts), y: y.filter(counts) }))
        .filter(({ total }) => total > 0);
      const { similarity } = compareAll(paths, options);
      expect(similarity).toHaveLength(flows.length);
      const errors = flows.flatMap((a, p) => flows.map((b, q) => Math.abs(flowSimilarity(a, b) - similarity[p][q])));
      // The sixth decimal can be rounded the other way.
      expect(Math.max(...errors)).toBeLessThan(1.1e-6);
    }),
    { seed: 4, numRuns },
  );
});

test('few fixations, which are shifted by pairs, go where many go, which are shifted by cells', () => {
  fc.assert(
    fc.property(pathsOf(1, 8), anyOptions, (paths, options) => {
      const lattice = latticeFor(SIZE, options);
      const { fixations } = saccadesOf(paths, null, lattice.cellSize);
      // Fixations this far astray have no weight.
      const padded = (values) => Float64Array.from([...values, ...new Array(500).fill(1e6)]);
      const many = meanShift({ x: padded(fixations.x), y: padded(fixations.y) }, lattice, 4);
      const few = meanShift(fixations, lattice, 4);
      few.x.forEach((x, i) => expect(Math.hypot(x - many.x[i], few.y[i] - many.y[i])).toBeLessThan(1e-9));
    }),
    { seed: 5, numRuns: 40 },
  );
});
