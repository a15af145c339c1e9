import { randomLcg, randomNormal } from 'd3-random';
import { describe, expect, test } from 'vitest';
import { keyScanpaths } from '@/engine/recording/scanpath';
import { scanpath } from '@/engine/testing/fixtures';
import { flowAnalysis } from './analysis';
import { resample, straightCurves } from './curves';
import { compatibilityFor, flowOf } from './flow';
import { loadsOf } from './loads';
import { fixationDensity, flowMaps, flowSimilarity, similarityMap, sparseFlow } from './maps';
import { clustersAmong } from './mean-shift';
import { meanDistance, pointsOf } from './measures';
import { flowOptions, latticeFor } from './options';
import { plainBundle, plainMaps, plainMeanShift } from './plain';
import { saccadesOf } from './saccades';
import { flowSimilarityAnalysis } from './similarity-analysis';

const SIZE = { width: 600, height: 500 };
const lattice = latticeFor(SIZE, flowOptions.parse({}));
const through = (points, names = {}, stepMs = 250) =>
  scanpath(
    points.map(([x, y], i) => [i * stepMs, 200, x, y]),
    names,
  );
const RAW = { clusterIterations: 0, bundleIterations: 0 };

function flow(paths, given = {}) {
  const options = flowOptions.parse(given);
  const saccades = saccadesOf(paths, null, 4);
  return { options, saccades, ...flowOf(saccades, lattice, options) };
}

const run = (analysis, paths, given = {}) =>
  analysis.toJson(
    analysis.run(
      { scanpaths: keyScanpaths(paths), aois: [], timeWindow: null },
      analysis.parameters.parse({ size: '600x500', ...given }),
      () => {},
    ),
  );

/** The middle of each curve, in pixels. */
const middles = (curves) => pointsOf(curves).map((points) => points[points.length >> 1].map((value) => 4 * value));

describe("the paper's square, simulated", () => {
  const scatter = randomNormal.source(randomLcg(1))(0, 12);
  const CORNERS = [
    [200, 150],
    [400, 150],
    [400, 350],
    [200, 350],
  ];
  // 45 saccades clockwise, and the same way back.
  const visited = Array.from({ length: 91 }, (_, i) => (45 - Math.abs(45 - i)) % 4);
  const path = through(visited.map((corner) => CORNERS[corner].map((value) => value + scatter())));
  const { clustered, curves } = flow([path]);

  test('has four clusters, at the corners', () => {
    const clusters = clustersAmong(clustered, 1);
    expect(clusters.map(({ members }) => [...new Set(members.map((i) => visited[i]))])).toEqual([[0], [1], [2], [3]]);
    clusters.forEach(({ x, y }, i) =>
      expect(Math.hypot(4 * x - CORNERS[i][0], 4 * y - CORNERS[i][1])).toBeLessThan(10),
    );
  });

  /** For each bundle, how many of the eight ways its saccades go. */
  function waysIn(bundled) {
    const [x, y] = [0, 1].map((axis) => Float64Array.from(middles(bundled), (point) => point[axis]));
    // Distance along a side does not part two saccades; distance across it does.
    const across = visited.slice(1).map((to, i) => (CORNERS[to][1] === CORNERS[visited[i]][1] ? [0, y[i]] : [x[i], 0]));
    const bundles = clustersAmong(
      { x: Float64Array.from(across, ([a]) => a), y: Float64Array.from(across, ([, b]) => b) },
      12,
    );
    return bundles.map(({ members }) => new Set(members.map((i) => `${visited[i]}${visited[i + 1]}`)).size);
  }

  test('has eight bundles, each of one side and one direction', () => {
    expect(waysIn(curves)).toEqual([1, 1, 1, 1, 1, 1, 1, 1]);
  });

  test('keeps opposite directions apart without clustering too', () => {
    expect(new Set(waysIn(flow([path], { clusterIterations: 0 }).curves))).toEqual(new Set([1]));
  });

  test('has flow maps with the right signs, which cancel before bundling', () => {
    const maps = flowMaps(curves, lattice);
    const at = (map, x, y) => map[(y >> 2) * lattice.columns + (x >> 2)];
    // Everyone keeps to the right, so clockwise is inside.
    const horizontal = [125, 175, 325, 375].map((y) => at(maps.x, 300, y));
    const vertical = [175, 225, 375, 425].map((x) => at(maps.y, x, 250));
    expect([horizontal, vertical].map((values) => values.map(Math.sign).join(' '))).toEqual(['-1 1 -1 1', '1 -1 1 -1']);
    const raw = flowMaps(flow([path], RAW).curves, lattice);
    expect(Math.abs(at(raw.x, 300, 175))).toBeLessThan(horizontal[1] / 3);
  });
});

describe('against the plain version', () => {
  const random = randomLcg(2);
  const HUBS = [
    [80, 90],
    [300, 60],
    [520, 140],
    [480, 420],
    [120, 400],
  ];
  const paths = [0, 1, 2, 3].map(() =>
    through(
      Array.from({ length: 14 }, () => HUBS[Math.floor(5 * random())].map((value) => value + 70 * (random() - 0.5))),
    ),
  );

  test('the clusters are the same', () => {
    const {
      saccades: { fixations },
      clustered,
    } = flow(paths);
    const plain = plainMeanShift(
      Array.from(fixations.x, (x, i) => [x, fixations.y[i]]),
      lattice,
      10,
    );
    expect(plain).toEqual(plain.map((_, i) => [expect.closeTo(clustered.x[i], 6), expect.closeTo(clustered.y[i], 6)]));
  });

  test.each([{}, { clusterIterations: 0 }, { by: 'none' }, { by: 'direction,length' }, { by: 'time', timeMs: 800 }])(
    'the bundles lie within two cells, with %o',
    (given) => {
      const { saccades, clustered, curves, options } = flow(paths, given);
      const plain = plainBundle(
        pointsOf(straightCurves(clustered, saccades.from)),
        lattice,
        compatibilityFor(saccades, clustered, options),
        20,
      );
      expect(meanDistance(pointsOf(curves), plain)).toBeLessThan(2);
    },
  );

  test('the maps agree to 1%', () => {
    const { curves } = flow(paths);
    const { density, x, y } = flowMaps(curves, lattice);
    plainMaps(pointsOf(curves), lattice).forEach((plain, k) => {
      const ours = [density, x, y][k];
      const errors = ours.map((value, cell) =>
        Math.abs(value - plain.at(cell % lattice.columns, Math.floor(cell / lattice.columns))),
      );
      expect(Math.max(...errors)).toBeLessThan(Math.max(...ours) / 100);
    });
  });
});

describe('compatibility', () => {
  const apart = (given, second, startMs = 0) => {
    const other = through(second);
    other.startMs = other.startMs.map((ms) => ms + startMs);
    const [a, b] = middles(
      flow(
        [
          through([
            [100, 220],
            [500, 220],
          ]),
          other,
        ],
        { clusterIterations: 0, ...given },
      ).curves,
    );
    return Math.abs(a[1] - b[1]);
  };
  const [alongside, back, short] = [
    [
      [100, 280],
      [500, 280],
    ],
    [
      [500, 160],
      [100, 160],
    ],
    [
      [220, 280],
      [380, 280],
    ],
  ];

  test.each([
    ['direction', 'none', back, 0],
    ['time', 'direction', alongside, 9000],
    ['direction,length', 'direction', short, 0],
  ])('by %s keeps apart what by %s is bundled', (by, otherwise, second, startMs) => {
    expect(apart({ by }, second, startMs)).toBeGreaterThan(35);
    expect(apart({ by: otherwise }, second, startMs)).toBeLessThan(12);
  });
});

describe('similarity', () => {
  const points = [
    [100, 100],
    [400, 120],
    [420, 300],
    [90, 380],
    [200, 200],
  ];

  test('is 1 with itself, −1 with its reverse unbundled, and 0 with a flow elsewhere', () => {
    const paths = [
      points,
      points,
      points.toReversed(),
      [
        [590, 490],
        [590, 450],
      ],
      [[5, 5]],
    ].map((own, i) => through(own, { participant: `p${i}` }));
    expect(run(flowSimilarityAnalysis, paths, RAW).similarity.p0).toEqual({ p0: 1, p1: 1, p2: -1, p3: 0 });
    expect(run(flowSimilarityAnalysis, paths).similarity.p0.p1).toBe(1);
  });

  test('worked by hand', () => {
    const map = (x, y) => ({ x: Float32Array.from(x), y: Float32Array.from(y) });
    const [a, b] = [sparseFlow(map([3, 1, 2, 0], [4, 0, 0, 0])), sparseFlow(map([6, -2, 0, 0], [0, 0, 0, 0]), 2)];
    // Cosines 0.6, −1 and 0, under masks of 4, 1 and 1.
    expect(flowSimilarity(a, b)).toBeCloseTo((0.6 * 4 - 1) / 6);
    expect(similarityMap(a, b, 4)).toEqual({
      cosine: Float32Array.of(0.6, -1, 0, 0),
      mask: Float32Array.of(1, 0.25, 0.25, 0),
    });
  });
});

test('a fixation has a density of 1 in all, and a load counts the saccades that go one way', () => {
  const { saccades } = flow(
    [
      ...new Array(7).fill(
        through([
          [100, 100],
          [400, 330],
        ]),
      ),
      through([
        [400, 330],
        [100, 100],
      ]),
    ],
    RAW,
  );
  expect(fixationDensity(saccades.fixations, lattice).reduce((a, b) => a + b)).toBeCloseTo(16, 3);
  const curves = resample(straightCurves(saccades.fixations, saccades.from), 3);
  const loads = loadsOf(curves, lattice);
  expect([0, 7].map((c) => loads[curves.starts[c] + 15])).toEqual([expect.closeTo(7, 0), expect.closeTo(1, 0)]);
});

test('saccades of no length, stray and missing positions, and no saccades at all', () => {
  const { saccades } = run(flowAnalysis, [
    through([
      [50, 50],
      [50, 50],
      [-90, 700],
      [1e9, 0],
      [NaN, NaN],
      [300, 200],
      [320, 450],
    ]),
  ]);
  expect(saccades.map(({ points }) => points.flat().every(Number.isFinite))).toEqual([true, true, true, true]);
  expect([saccades[0].points[0], saccades[2].points.at(-1)]).toEqual([saccades[0].points[1], [1e9, 0]]);
  expect([run(flowAnalysis, []), run(flowAnalysis, [through([[5, 5]])]).saccades]).toEqual([
    { saccades: [], clusters: [] },
    [],
  ]);
});
