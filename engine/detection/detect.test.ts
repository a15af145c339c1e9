import { readFileSync } from 'node:fs';
import { randomLcg, randomNormal } from 'd3-random';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hasRealData, realData } from '@/server/testing/folders';
import { read } from '@/engine/testing/fixtures';
import { detectFixations, DETECTORS } from './detect';

const trace = (xs, stepMs) => ({
  timeMs: Float64Array.from(xs, (_, i) => i * stepMs),
  x: Float64Array.from(xs),
  y: Float64Array.from(xs, (x) => (Number.isNaN(x) ? NaN : 50)),
});
const hold = (x, samples) => Array(samples).fill(x);
const detect = (detector, xs, stepMs = 20, more = {}) =>
  detectFixations(trace(xs, stepMs), { detector, pxPerDegree: 40, ...more }).map(({ start, duration, x }) => [
    start,
    duration,
    x,
  ]);

test('I-VT, worked by hand: 30°/s is 24 px in 20 ms', () => {
  expect(detect('ivt', [...hold(0, 5), ...hold(23, 5)])).toEqual([[0, 200, 11.5]]);
  expect(detect('ivt', [...hold(0, 5), ...hold(25, 5)])).toEqual([
    [0, 100, 0],
    [120, 80, 25],
  ]);
  expect(detect('ivt', [...hold(0, 5), ...hold(25, 5)], 20, { velocity: 40 })).toHaveLength(1);
});

test('I-DT, worked by hand: 1° is 40 px, and 100 ms the least', () => {
  expect(detect('idt', [0, 10, 20, 30, 40, 41, 300, ...hold(600, 5)])).toEqual([
    [0, 100, 20],
    [140, 100, 600],
  ]);
});

test.each(DETECTORS)('%s bridges a short loss, and ends at a blink less its margins', (detector) => {
  expect(detect(detector, [...hold(9, 20), ...hold(NaN, 5), ...hold(9, 20)], 10)).toEqual([[0, 450, 9]]);
  expect(detect(detector, [...hold(9, 20), ...hold(NaN, 10), ...hold(9, 20)], 10)).toEqual([
    [0, 170, 9],
    [330, 170, 9],
  ]);
});

test.each([0.5, 3, 8])('the adaptive method finds planted fixations under noise of %d px', (noisePx) => {
  const noise = randomNormal.source(randomLcg(1))(0, noisePx);
  const targets = [100, 500, 250, 900, 600];
  const xs = targets.flatMap((x, i) => [
    ...hold(x, 125),
    ...Array.from({ length: 15 }, (_, k) => x + (((targets[i + 1] ?? x) - x) * k) / 15),
  ]);
  expect(
    detect(
      'adaptive',
      xs.map((x) => x + noise()),
      2,
    ).map(([, , x]) => x),
  ).toEqual(targets.map((x) => expect.closeTo(x, -0.7)));
});

test('whatever the samples, fixations are finite, in order, and long enough', () => {
  const samples = fc.array(fc.tuple(fc.constantFrom(0, 3, 400, NaN), fc.integer({ min: 1, max: 30 })), {
    maxLength: 12,
  });
  fc.assert(
    fc.property(fc.constantFrom(...DETECTORS), samples, fc.constantFrom(0.5, 2, 17, 40), (detector, runs, stepMs) => {
      const found = detect(
        detector,
        runs.flatMap(([x, n]) => hold(x, n)),
        stepMs,
      );
      expect(
        found.filter(
          ([start, duration, x], i) =>
            !(duration >= 50 && x >= 0 && start + duration <= (found[i + 1]?.[0] ?? Infinity)),
        ),
      ).toEqual([]);
    }),
    { seed: 6, numRuns: 500 },
  );
});

describe.skipIf(!hasRealData)('on the Lund image recordings', () => {
  function kappa(a, b) {
    const share = (values) => values.filter(Boolean).length / values.length;
    const chance = share(a) * share(b) + (1 - share(a)) * (1 - share(b));
    return (share(a.map((value, i) => value === b[i])) - chance) / (1 - chance);
  }
  const LUND = { screen: { width: 1024, height: 768 }, screenCm: { width: 38, height: 30 }, distanceCm: 67 };

  test.each([
    ['the real', LUND],
    ['the assumed', {}],
  ])('with %s geometry, the default agrees with the two human coders', async (_, options) => {
    const kappas = [];
    for (const name of ['TL20_img_konijntjes', 'UH21_img_Rome', 'UL23_img_Europe']) {
      const text = readFileSync(realData('data/lund2013', `${name}.csv`), 'utf8');
      const samples = text
        .trim()
        .split('\n')
        .slice(1)
        .map((line) => line.split(',').map(Number));
      const { rows } = await read(text, options);
      const ours = samples.map(([time]) =>
        rows.some(([, , , start, duration]) => time >= start && time < start + duration - 1e-3),
      );
      for (const coder of [3, 4]) {
        const theirs = samples.map((sample) => sample[coder] === 1);
        const fixations = theirs.filter((value, i) => value && !theirs[i - 1]).length;
        expect(Math.abs(rows.length / fixations - 1), name).toBeLessThanOrEqual(0.1);
        kappas.push(kappa(ours, theirs));
      }
    }
    expect(kappas.reduce((a, b) => a + b) / kappas.length).toBeGreaterThanOrEqual(0.8);
  });
});
