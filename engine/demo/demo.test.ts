import { expect, test } from 'vitest';
import { median } from '@/engine/numbers';
import { keyScanpaths } from '@/engine/recording/scanpath';
import { read } from '@/engine/testing/fixtures';
import { transitionsAnalysis } from '@/engine/transitions/analysis';
import { simulateDemo } from './study';

const demo = simulateDemo();
const { scanpaths, warnings } = await read(demo.files[0].text);

test('the seed decides everything', () => {
  expect(simulateDemo()).toEqual(demo);
  expect(simulateDemo(8).files[0]).not.toEqual(demo.files[0]);
});

test('it reads cleanly, with durations like those of real fixations', () => {
  const durations = scanpaths.flatMap((path) => [...path.durationMs]);
  expect([scanpaths.length, warnings]).toEqual([72, '']);
  expect(median(durations)).toBeGreaterThan(200);
  expect(median(durations)).toBeLessThan(300);
});

test.each(['Outward trip', 'Return trip'])(
  'on the %s, everyone is most like someone of their strategy, and the outlier like nobody',
  (stimulus) => {
    const own = (item) => item.stimulus === stimulus;
    const input = { scanpaths: keyScanpaths(scanpaths.filter(own)), aois: demo.aois.filter(own), timeWindow: null };
    const { graphs, similarity } = transitionsAnalysis.run(input, { other: 'keep' }, () => {});
    const strategies = graphs.map(({ key }) => demo.planted.get(key));
    const best = similarity.map((row, p) => Math.max(...row.filter((_, q) => q !== p)));
    expect(new Set(strategies).size).toBe(4);
    strategies.forEach((strategy, p) => {
      if (strategy === null) expect(best[p]).toBe(Math.min(...best));
      else expect(strategies[similarity[p].findIndex((value, q) => q !== p && value === best[p])]).toBe(strategy);
    });
  },
);
