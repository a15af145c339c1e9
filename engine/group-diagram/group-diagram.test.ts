import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { keyScanpaths } from '@/engine/recording/scanpath';
import { scanpath } from '@/engine/testing/fixtures';
import { claimOf, demandingIn, DISTANCES, groupDiagramAnalysis, MAX_POINTS } from './analysis';
import { faultsOf, withinFrechet } from './checker';
import { GOALS } from './costs';
import { mainLinks, terminiOf } from './landmarks';
import { lineOf } from './lines';
import { verticesOf } from './tracks';

/** Points are x, y and, if not a second after the last, the time. */
const pathsOf = (curves) =>
  keyScanpaths(
    curves.map((points, p) =>
      scanpath(
        points.map(([x, y, ms], i) => [ms ?? 1000 * i, 0, x, y]),
        { participant: `p${p}` },
      ),
    ),
  );
const fixationsOf = (paths, timeWindow = null) =>
  new Map(paths.map((path) => [path.key, verticesOf(path, timeWindow)]));

function checked(curves, options, timeWindow = null) {
  const scanpaths = pathsOf(curves);
  const diagram = groupDiagramAnalysis.run(
    { scanpaths, aois: [], timeWindow },
    groupDiagramAnalysis.parameters.parse(options),
    () => {},
  );
  expect(faultsOf(claimOf(diagram), fixationsOf(scanpaths, timeWindow))).toEqual([]);
  return diagram;
}

describe('the checker', () => {
  const line = (...points) => points.map(([x, y, ms = 0]) => [x, y, ms]);
  const least = (a, b, windowMs = null) =>
    [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10].find((delta) => withinFrechet(a, b, delta + 0.01, windowMs));

  test('knows the Fréchet distance of cases worked by hand', () => {
    const straight = line([0, 0], [10, 0]);
    expect(least(straight, line([0, 3], [4, 3], [10, 3]))).toBe(3);
    // Going back from 8 to 2 is best met by waiting at 5.
    expect(least(straight, line([0, 0], [8, 0], [2, 0], [10, 0]))).toBe(3);
    expect(least(straight, straight.toReversed())).toBe(10);
    expect(least(line([5, 0]), straight)).toBe(5);
  });

  test('and the distances in time', () => {
    const [even, late] = [line([0, 0, 0], [10, 0, 1000]), line([0, 0, 0], [0, 0, 600], [10, 0, 1000])];
    expect([0, 200, null].map((windowMs) => least(even, late, windowMs))).toEqual([6, 4, 0]);
  });

  test('finds each kind of fault', () => {
    const curves = [
      [
        [0, 0],
        [100, 0],
        [100, 100],
      ],
      [
        [0, 5],
        [100, 5],
        [95, 100],
      ],
    ];
    const claim = claimOf(checked(curves, { delta: 10 }));
    const faults = (change) => faultsOf({ ...claim, ...change }, fixationsOf(pathsOf(curves))).join(' ');
    const [route] = claim.representatives;
    expect(faults({ delta: 4 })).toMatch(/further than δ from representative 1/);
    expect(
      faults({ representatives: [{ ...route, members: route.members.map((member) => ({ ...member, to: 1.99 })) }] }),
    ).toMatch(/p0 is not covered from 1.99/);
    expect(faults({ paths: { ...claim.paths, p1: [{ representative: 0, from: 1, to: 2 }] } })).toBe(
      'The path of p1 is further than δ from its scanpath.',
    );
    expect(faults({ paths: { ...claim.paths, p1: [{ representative: 3, from: 0, to: 2 }] } })).toMatch(
      /leaves the diagram/,
    );
  });
});

describe('a diagram', () => {
  const NORTH = [
    [0, 0],
    [200, 0],
    [400, -300],
    [600, 0],
  ];
  const SOUTH = [
    [0, 0],
    [200, 0],
    [400, 300],
    [600, 0],
  ];
  const copies = (route, n) => Array.from({ length: n }, (_, k) => route.map(([x, y]) => [x + k, y - k]));

  test('of two routes has two representatives, and one once delta spans them', () => {
    const curves = [...copies(NORTH, 4), ...copies(SOUTH, 3)];
    const { representatives } = checked(curves, { delta: 20 });
    expect(representatives).toHaveLength(2);
    expect(representatives[0].members.length).toBeGreaterThanOrEqual(4);
    expect(checked(curves, { delta: 700 }).size).toMatchObject({ representatives: 1, breaks: 0 });
  });

  test('keeps its main route whole as delta grows, where the fewest segments leave a stub', () => {
    const curves = [...copies(NORTH, 5), ...copies(SOUTH, 2)];
    const fixations = fixationsOf(pathsOf(curves));
    const diagrams = [20, 100, 400, 900].map((delta) => checked(curves, { delta }));
    const lines = diagrams.map(({ representatives }) => lineOf(representatives[0], fixations));
    expect(lines).toEqual(Array(4).fill(curves.find((points) => String(points) === String(lines[0]))));
    expect(lines[0][2][1]).toBeLessThan(0);
    // All seven share the first saccade, and five go on to the north.
    for (const { routes } of diagrams) expect(routes[0]).toEqual({ representative: 0, followers: [7, 5, 5] });
    expect(checked(curves, { delta: 900, goal: 'segments' }).size).toMatchObject({ representatives: 1, points: 2 });
    expect(terminiOf(diagrams[0], fixations, 50)).toEqual([
      { kind: 'start', at: [3, -3].map((value) => expect.closeTo(value, -1)), count: 7 },
      { kind: 'end', at: [603, -3].map((value) => expect.closeTo(value, -1)), count: 7 },
    ]);
  });

  test('draws a detour from the route and back to it', () => {
    const straight = [0, 300, 600, 900].map((x) => [x, 0]);
    const curves = [...copies(straight, 8), straight.toSpliced(2, 0, [450, 500])];
    const fixations = fixationsOf(pathsOf(curves));
    const diagram = checked(curves, { delta: 300 });
    const detour = lineOf(diagram.representatives.at(-1), fixations).map(([, y]) => y);
    expect([detour[0], Math.max(...detour), detour.at(-1)]).toEqual([0, 500, 0].map((y) => expect.closeTo(y, -1.8)));
    expect(mainLinks(diagram, fixations)).toEqual([]);
    const stub = checked(curves, { delta: 300, goal: 'segments' });
    expect(mainLinks(stub, fixations).map(({ users }) => users)).toContain(1);
  });

  test('by time shares what is near at the same time, between the ends of scanpaths', () => {
    // Each leaves the others for one fixation of its own, so none can stand for another throughout.
    const curves = Array.from({ length: 8 }, (_, p) =>
      Array.from({ length: 40 }, (_, i) => [50 * i, i === 4 * p + 3 ? 500 : p]),
    );
    expect(checked(curves, { delta: 20, distance: 'equal-time' }).size.points).toBeLessThan(320 / 3);
  });

  test('takes part of a segment where the rest is covered already, and flags who needs it', () => {
    const diagram = checked(
      [
        ...copies(
          [
            [0, 0],
            [1000, 0],
          ],
          8,
        ),
        [
          [0, 0],
          [2000, 0],
        ],
      ],
      { delta: 20 },
    );
    // The first 1,000 px of the long one lie along the others.
    expect(diagram.representatives[1]).toMatchObject({ participant: 'p8', from: expect.closeTo(0.5, 1), to: 1 });
    expect(diagram.ways[8].legs.map(({ representative }) => representative)).toEqual([0, 1]);
    expect(demandingIn(diagram)).toEqual([{ key: 'p8', share: 0.5 }]);
  });

  test('by time tells apart what takes the same route at another time', () => {
    const curves = [0, 400].map((delayMs) => NORTH.map(([x, y], i) => [x, y, 1000 * i + delayMs]));
    const sizeWith = (options) => checked(curves, { delta: 20, ...options }).size.representatives;
    expect(
      [{}, { distance: 'similar-time' }, { distance: 'similar-time', windowMs: 100 }, { distance: 'equal-time' }].map(
        sizeWith,
      ),
    ).toEqual([1, 1, 2, 2]);
  });

  test.each([
    ['no scanpath', [], 0],
    ['one scanpath', [NORTH], 1],
    ['one fixation', [[[5, 5]]], 1],
    ['single fixations, near and far', [[[5, 5]], [[6, 6]], [[500, 5]]], 2],
    [
      'repeated points',
      [
        [
          [5, 5],
          [5, 5],
          [90, 5],
          [90, 5],
        ],
        [
          [5, 5],
          [90, 5],
        ],
      ],
      1,
    ],
    ['identical scanpaths', [NORTH, NORTH, NORTH], 1],
    [
      'collinear scanpaths',
      [
        [
          [0, 0],
          [300, 0],
        ],
        [
          [0, 0],
          [100, 0],
          [200, 0],
          [300, 0],
        ],
      ],
      1,
    ],
    [
      'scanpaths exactly delta apart',
      [
        [
          [0, 0],
          [300, 0],
        ],
        [
          [0, 10],
          [300, 10],
        ],
      ],
      2,
    ],
  ])('of %s', (_, curves, representatives) => {
    expect(checked(curves, { delta: 10 }).size.representatives).toBe(representatives);
  });

  test("counts positions among all of a scanpath's fixations, also those that it leaves out", () => {
    const diagram = checked(
      [
        [
          [0, 0],
          [100, 0],
          [NaN, NaN],
          [100, 300],
          [900, 900],
        ],
        [[NaN, NaN]],
      ],
      { delta: 10 },
      [500, 3500],
    );
    expect(diagram).toMatchObject({ representatives: [{ from: 1, to: 3, points: 2 }], leftOut: ['p1'] });
  });

  test('refuses too many fixations at once, and says what to narrow', () => {
    expect(() => checked([Array.from({ length: MAX_POINTS + 1 }, (_, i) => [i, 0])], {})).toThrow(
      'Narrow the time window',
    );
  });

  // A coarse grid makes repeated points, collinear runs and distances of exactly delta common.
  const onGrid = fc.tuple(fc.nat(4), fc.nat(4), fc.nat(2)).map(([x, y, pause]) => [10 * x, 10 * y, 250 * pause]);
  const anywhere = fc.tuple(fc.nat(1e6), fc.nat(1e6), fc.nat(900)).map(([x, y, pause]) => [x / 9973, y / 9973, pause]);
  const timed = (points) =>
    points.map(([x, y], i) => [x, y, points.slice(0, i + 1).reduce((ms, point) => ms + point[2], 0)]);
  const studies = fc.oneof(
    ...[onGrid, anywhere].map((point) =>
      fc.array(fc.array(point, { minLength: 1, maxLength: 9 }).map(timed), { maxLength: 7 }),
    ),
  );

  test.each(DISTANCES)('keeps its guarantee under the %s distance', (distance) => {
    fc.assert(
      fc.property(
        studies,
        fc.constantFrom(0.01, 5, 10, 10 * Math.SQRT2, 20, 37, 500),
        fc.constantFrom(...GOALS),
        (curves, delta, goal) => void checked(curves, { delta, distance, goal }),
      ),
      { seed: 9, numRuns: 300 },
    );
  });
});
