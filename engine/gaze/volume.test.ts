import { expect, test } from 'vitest';
import { keyScanpaths } from '@/engine/recording/scanpath';
import { scanpath } from '@/engine/testing/fixtures';
import { densitiesOf, drawingOf } from './cube-view-model';
import { LAYERS, levelsHolding, valueAt, volumeOf } from './volume';

// Cells are 10 px wide, and layers 100 ms long.
const request = { size: { width: 640, height: 320 }, endMs: 8000, smoothing: 0.03, cuts: [], normalised: false };

test('a value is the share of scanpaths that look there, whatever their number', () => {
  const [left, right] = [105, 505].map((x) => scanpath([[0, 8000, x, 105]]));
  const volume = volumeOf([left, left, left, right], request);
  for (const ms of [0, 4000, 7999]) {
    expect([105, 505, 305].map((x) => valueAt(volume, x, 105, ms))).toEqual(
      [0.75, 0.25, 0].map((v) => expect.closeTo(v, 5)),
    );
  }
  expect(valueAt(volume, 105, 105, 8000)).toBe(0);
});

test('it equals a plain sum over fixations and milliseconds', () => {
  const rows = [
    [130, 940, 205, 155],
    [1200, 330, 245, 125],
    [1700, 2050, 225, 185],
  ];
  const volume = volumeOf([scanpath(rows)], request);
  for (const [x, y, ms] of [
    [215, 145, 1050],
    [235, 135, 1450],
    [225, 175, 3850],
  ]) {
    let [total, weights] = [0, 0];
    for (let t = 0.5; t < 8000; t++) {
      const weight = Math.exp(-0.5 * ((t - ms) / 240) ** 2);
      const row = rows.find(([start, duration]) => start <= t && t < start + duration);
      weights += weight;
      if (row) total += weight * Math.exp(-((row[2] - x) ** 2 + (row[3] - y) ** 2) / (2 * 19.2 ** 2));
    }
    expect(valueAt(volume, x, y, ms)).toBeCloseTo(total / weights, 2);
  }
});

test('nothing is smoothed across a cut, and a share of the time stretches a scanpath', () => {
  const paths = [scanpath([[0, 4000, 105, 105]])];
  const around = (more) => [3950, 4050].map((ms) => valueAt(volumeOf(paths, { ...request, ...more }), 105, 105, ms));
  expect(around({})[1]).toBeGreaterThan(0.3);
  expect(around({ cuts: [4000] })).toEqual([expect.closeTo(1, 5), 0]);
  expect(around({ normalised: true })).toEqual([expect.closeTo(1, 5), expect.closeTo(1, 5)]);
  expect(volumeOf(paths, request).layers).toBe(LAYERS);
});

test('a level encloses a share of the gaze in all volumes together', () => {
  const volumes = [
    [8, 1, 1, 0],
    [4, 2, 0, 0],
  ].map((values) => ({ values: Float32Array.from(values) }));
  expect(levelsHolding(volumes, [0.5, 0.6, 0.8, 1])).toEqual([8, 4, 2, 1]);
  expect(levelsHolding([{ values: new Float32Array(4) }], [0.5])).toEqual([1]);
});

test('the cube draws lines while they can be read', () => {
  const rows = Array.from({ length: 50 }, (_, i) => [100 * i, 90, i, i]);
  const drawn = (people, participants = [], show = 'auto') =>
    drawingOf(
      keyScanpaths(Array.from({ length: people }, (_, p) => scanpath(rows, { participant: `p${p}` }))),
      { show },
      { selection: { participants } },
    );
  expect([drawn(5), drawn(6), drawn(6, ['p1']), drawn(6, [], 'lines')]).toEqual(['lines', 'density', 'both', 'lines']);
});

test('a group of one or two has no density beside a larger one', () => {
  const paths = keyScanpaths([...'abcd'].map((participant) => scanpath([[0, 900, 105, 105]], { participant })));
  const drawn = (...groups) => {
    const cohorts = groups.map((name) => ({ name, members: [...name] }));
    return densitiesOf(paths, cohorts, request, 30)?.volumes.map(({ cohort }) => cohort.name);
  };
  expect([drawn('abc', 'd'), drawn('ab', 'cd'), drawn('x')]).toEqual([['abc'], ['ab', 'cd'], undefined]);
});
