import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mean } from '@/engine/numbers';
import { cluster, clustersOf } from './clustering';
import { distancesOf, link, LINKAGES } from './linkage';
import { outliersOf } from './outliers';

const onLine = (values) => distancesOf(values.length, (p, q) => Math.abs(values[p] - values[q]));
const close = (values) => values.map((value) => expect.closeTo(value, 9));

test.each([
  ['single', [1, 2, 4]],
  ['complete', [1, 3, 7]],
  ['average', [1, 2.5, 17 / 3]],
  // √(2·n·m / (n + m)) times the distance between the centroids.
  ['ward', [1, Math.sqrt(4 / 3) * 2.5, (Math.sqrt(6 / 4) * 17) / 3]],
])('%s linkage of 7, 0, 3 and 1, worked by hand', (linkage, heights) => {
  const merges = link(onLine([7, 0, 3, 1]), linkage);
  expect(merges.map(({ height }) => height)).toEqual(close(heights));
  expect(merges.map(({ left, right, size }) => [left, right, size])).toEqual([
    [1, 3, 2],
    [2, 4, 3],
    [0, 5, 4],
  ]);
});

const apart = ([ax, ay], [bx, by]) => Math.hypot(ax - bx, ay - by);
const centroid = (points) => [0, 1].map((axis) => mean(points.map((point) => point[axis])));
const across = (a, b) => a.flatMap((p) => b.map((q) => apart(p, q)));
const BETWEEN = {
  single: (a, b) => Math.min(...across(a, b)),
  complete: (a, b) => Math.max(...across(a, b)),
  average: (a, b) => mean(across(a, b)),
  ward: (a, b) => Math.sqrt((2 * a.length * b.length) / (a.length + b.length)) * apart(centroid(a), centroid(b)),
};
// The irrational offsets rule out ties, under which several dendrograms are right.
const scatter = fc
  .array(fc.tuple(fc.nat(50), fc.nat(50)), { minLength: 1, maxLength: 16 })
  .map((points) => points.map(([x, y], i) => [x + Math.sin(i * i + 1), y + Math.sin(i ** 3 + 2)]));
const inPlane = (points) => distancesOf(points.length, (p, q) => apart(points[p], points[q]));

test.each(LINKAGES)('%s linkage agrees with always merging the nearest two', (linkage) => {
  fc.assert(
    fc.property(scatter, (points) => {
      const found = cluster(inPlane(points), linkage);
      let clusters = points.map((point) => [point]);
      for (const { height } of found.merges) {
        const pairs = clusters.flatMap((a, i) => clusters.slice(0, i).map((b) => [BETWEEN[linkage](a, b), a, b]));
        const [nearest, a, b] = pairs.sort((x, y) => x[0] - y[0])[0];
        clusters = [...clusters.filter((other) => other !== a && other !== b), [...a, ...b]];
        expect(height).toBeCloseTo(nearest, 9);
        expect(
          new Set(clustersOf(found, clusters.length).map((items) => new Set(items.map((i) => points[i])))),
        ).toEqual(new Set(clusters.map((members) => new Set(members))));
      }
      expect(clusters).toHaveLength(1);
    }),
    { seed: 3, numRuns: 40 },
  );
});

test('silhouettes agree with their definition', () => {
  fc.assert(
    fc.property(scatter, (points) => {
      for (const { clusters, widths } of cluster(inPlane(points)).cuts) {
        const plain = points.map((point, p) => {
          const to = (items) => mean(items.filter((q) => q !== p).map((q) => apart(point, points[q])));
          const own = clusters.find((items) => items.includes(p));
          const next = Math.min(...clusters.filter((items) => items !== own).map(to));
          return own.length === 1 ? 0 : (next - to(own)) / Math.max(next, to(own));
        });
        expect(widths).toEqual(close(plain));
      }
    }),
    { seed: 4 },
  );
});

test('values on a line come out sorted, and the best cut parts them at the gaps', () => {
  const values = [21, 0, 10, 1.2, 20, 11.1];
  const found = clustersOf(cluster(onLine(values))).map((items) => items.map((i) => values[i]));
  expect(found[0][0] === 0 ? found : found.reverse().map((items) => items.reverse())).toEqual([
    [0, 1.2],
    [10, 11.1],
    [20, 21],
  ]);
});

test('equal items are never parted, and none or one is no error', () => {
  expect(clustersOf(cluster(onLine([2, 2, 2])), 3)).toHaveLength(1);
  expect(clustersOf(cluster(onLine([2, 2, 5, 5])), 3)).toHaveLength(2);
  expect([[], [4]].map((values) => clustersOf(cluster(onLine(values)), 6))).toEqual([[], [[0]]]);
});

test('someone alone is an outlier, and a small group of its own is not', () => {
  expect(outliersOf(onLine([0, 1, 2, 3, 4, 5, 6, 7, 50, 51, 52, 53, 25]))).toEqual([12]);
  expect(outliersOf(onLine([0, 1, 2, 99]))).toEqual([]);
});
