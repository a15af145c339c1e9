import { describe, expect, test } from 'vitest';
import { keyScanpaths } from '@/engine/recording/scanpath';
import { scanpath } from '@/engine/testing/fixtures';
import { metricsAnalysis } from './analysis';
import { byCorrelation, combine, correlation, euclidean } from './columns';
import { groupsAnalysis } from './groups-analysis';
import { hilbertGrid } from './hilbert';

function analyze(analysis, paths, options = {}, timeWindow = null) {
  const result = analysis.run(
    { scanpaths: keyScanpaths(paths), aois: [], timeWindow },
    analysis.parameters.parse(options),
    () => {},
  );
  return { ...analysis.toJson(result), warnings: analysis.warnings(result).join('\n') };
}

const close = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expect.closeTo(value, 9)]));
// Saccades of 5 and 10 px, with gaps of 20 and −1 ms.
const THREE = [
  [0, 100, 0, 0],
  [120, 200, 3, 4],
  [319, 300, 9, 12],
];
const one = scanpath([[0, 200, 5, 5]], { participant: 'one' });

describe('the 16 metrics', () => {
  test('worked by hand', () => {
    // x less its mean is −4, −1 and 5: m2 = 14, m3 = 20, m4 = 294. y is 4/3 of x.
    expect(analyze(metricsAnalysis, [scanpath(THREE)]).metrics.map.p1).toEqual(
      close({
        fixationCount: 3,
        saccadeCount: 2,
        meanFixationMs: 200,
        meanSaccadeMs: 10,
        meanSaccadePx: 7.5,
        scanpathPx: 15,
        completionMs: 619,
        fixationsPerS: 3 / 0.619,
        saccadesPerS: 2 / 0.619,
        sdX: Math.sqrt(21),
        sdY: (Math.sqrt(21) * 4) / 3,
        skewX: 20 / 14 ** 1.5,
        skewY: 20 / 14 ** 1.5,
        kurtosisX: -1.5,
        kurtosisY: -1.5,
        k: -0.5,
      }),
    );
  });

  test('k pools its z-scores, or takes them within each scanpath', () => {
    const paths = [
      scanpath(THREE),
      scanpath(
        [
          [0, 200, 0, 0],
          [200, 200, 15, 0],
        ],
        { participant: 'p2' },
      ),
    ];
    const k = (zScores) => Object.values(analyze(metricsAnalysis, paths, { zScores }).participants).map((own) => own.k);
    // Durations have the mean 200 and the SD √5000; lengths 10 and 5.
    expect(k('pooled')).toEqual([expect.closeTo(-50 / Math.sqrt(5000) + 0.5), -1]);
    expect(k('scanpath')).toEqual([-0.5, null]);
  });

  test("a time window cuts the trial's duration too", () => {
    const { p1 } = analyze(metricsAnalysis, [scanpath(THREE, { trialMs: 1000 })], {}, [200, 5000]).metrics.map;
    expect(p1).toMatchObject({ fixationCount: 2, scanpathPx: 10, completionMs: 800 });
  });

  test('what is undefined is missing, and left out of a mean', () => {
    const { metrics, participants } = analyze(metricsAnalysis, [
      one,
      scanpath(THREE, { participant: 'one', stimulus: 'b' }),
    ]);
    expect(metrics.map.one).toMatchObject({
      saccadeCount: 0,
      scanpathPx: 0,
      meanSaccadePx: null,
      sdX: null,
      skewY: null,
      k: null,
    });
    expect(participants.one).toMatchObject({ fixationCount: 2, meanSaccadePx: 7.5 });
    const still = scanpath([0, 200, 400].map((ms) => [ms, 100, 0.1, 0.1]));
    expect(analyze(metricsAnalysis, [still]).metrics.map.p1).toMatchObject({ skewX: null, kurtosisX: null, k: null });
  });

  test('data that cannot support a metric is named', () => {
    const warningsFor = (row) =>
      analyze(metricsAnalysis, [scanpath(Array.from({ length: 9 }, (_, i) => row(i)))]).warnings;
    expect(warningsFor((i) => [i * 130, 100, i, i])).toBe('');
    expect(warningsFor((i) => [i * 100, 100, i, i])).toMatch(/^Saccade duration means little/);
    expect(warningsFor((i) => [i * 130, 100, NaN, NaN])).toMatch(/^100% of the fixations have no position/);
  });
});

describe('combining', () => {
  const column = (weight, ...values) => ({ weight, values: Float64Array.from(values) });
  const columns = [column(1, -4, 0, 2, 99), column(3, 1, 2, 3, NaN), column(0, NaN, 1, 1, 1)];

  test.each([
    ['max', [(-1 + 1) / 4, 2 / 4, (0.5 + 3) / 4]],
    ['min-max', [0, (2 / 3 + 1.5) / 4, 1]],
    ['z', [-10, 2, 8].map((d, i) => (d / 3 / Math.sqrt(28 / 3) + 3 * (i - 1)) / 4)],
  ])('scaled by %s, without the item that lacks a weighted metric', (scaling, values) => {
    const { rows, combined } = combine(columns, 4, scaling);
    expect([rows, [...combined]]).toEqual([
      [0, 1, 2],
      [...values.map((value) => expect.closeTo(value)), NaN],
    ]);
  });

  test('the weighted distance', () => {
    expect(euclidean(combine(columns, 4, 'min-max').coordinates).values[1]).toBeCloseTo(Math.sqrt((4 / 9 + 3 / 4) / 4));
  });

  test('a metric that is zero or constant adds nothing', () => {
    expect([...combine([column(1, 0, 0), column(1, 1, 2)], 2, 'max').combined]).toEqual([0.25, 0.5]);
    expect(['z', 'min-max'].map((scaling) => combine([column(1, 0.1, 0.1, 0.1)], 3, scaling).combined[0])).toEqual([
      0, 0,
    ]);
  });

  test('correlations, and an order that puts related metrics together', () => {
    const [a, b, c, flat] = [
      [1, 2, 3, 4],
      [1, -1, -1, 1],
      [8, 6, NaN, 2],
      [0.1, 0.1, 0.1, 0.1],
    ].map((values) => Float64Array.from(values));
    const rows = [0, 1, 2, 3];
    expect([b, c, flat].map((other) => correlation(a, other, rows))).toEqual([0, -1, NaN]);
    expect(correlation(a, Float64Array.of(1, 3, 2, 4), rows)).toBeCloseTo(0.8);
    const { order } = byCorrelation([a, b, c, flat], rows);
    expect(Math.abs(order.indexOf(0) - order.indexOf(2))).toBe(1);
  });
});

describe('groups', () => {
  const people = [100, 110, 400, 420].map((ms, i) =>
    scanpath(
      [
        [0, ms, 0, 0],
        [500, ms, 9, 9],
      ],
      { participant: `p${i}` },
    ),
  );

  test('are cut where the silhouette is widest', () => {
    const { groups, heights } = analyze(groupsAnalysis, people, { weights: 'meanFixationMs=2' });
    expect(groups.sort().join(' ')).toBe('p0,p1 p2,p3');
    expect(heights).toEqual([10, 20, 305].map((ms) => expect.closeTo(ms / 420)));
  });

  test('of a constant metric, of one participant, and of someone without the metric', () => {
    expect(analyze(groupsAnalysis, people, { weights: 'fixationCount', count: 3 })).toMatchObject({
      groups: [['p0', 'p1', 'p2', 'p3']],
      warnings: expect.stringContaining('no cut into 3'),
    });
    expect(analyze(groupsAnalysis, [people[0], one], { weights: 'sdX' })).toMatchObject({
      combined: { p0: 1 },
      heights: [],
      groups: [['p0']],
      leftOut: ['one'],
    });
    expect(analyze(groupsAnalysis, [one])).toMatchObject({ groups: [], leftOut: ['one'] });
  });

  test.each([
    ['k=0,sdX=0', 'every weight is 0'],
    ['speed=1', 'is no metric'],
    ['k=-1', 'at least 0'],
    ['k=', 'must be a number'],
    ['k,k', 'twice'],
  ])('refuse the weights %s', (weights, cause) => {
    expect(groupsAnalysis.parameters.safeParse({ weights }).error.issues[0].message).toContain(cause);
  });
});

test('a Hilbert grid has a place for any number, and neighbours stay neighbours', () => {
  expect(
    hilbertGrid(16)
      .places.map((place) => place.join(''))
      .join(' '),
  ).toBe('00 10 11 01 02 03 13 12 22 23 33 32 31 21 20 30');
  for (let count = 1; count <= 70; count++) {
    const { side, places } = hilbertGrid(count);
    expect(
      new Set(places.map(([x, y]) => (Math.max(x, y) < side ? y * side + x : NaN)).filter((n) => n >= 0)).size,
    ).toBe(count);
    const steps = places.slice(1).map(([x, y], i) => Math.abs(x - places[i][0]) + Math.abs(y - places[i][1]));
    if ([2, 3, 4, 8].includes(side)) expect(new Set(steps)).toEqual(new Set([1]));
  }
});
