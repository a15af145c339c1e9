import { randomLcg, randomNormal } from 'd3-random';
import { expect, test } from 'vitest';
import { keyScanpaths } from '@/engine/recording/scanpath';
import { scanpath } from '@/engine/testing/fixtures';
import { suggestionsAnalysis } from './analysis';

test('finds the simulated clusters, the fullest first, and ignores a stray', () => {
  const noise = randomNormal.source(randomLcg(2))(0, 12);
  const around = (x, y, n) => Array.from({ length: n }, (_, i) => [100 * i, 100, x + noise(), y + noise()]);
  const [small, large] = [around(200, 150, 30), around(700, 450, 80)];
  const scanpaths = keyScanpaths([
    scanpath([...small, ...large.slice(0, 40)]),
    scanpath([...large.slice(40), ...around(450, 50, 1)], { participant: 'p2' }),
  ]);
  const sizes = new Map([['map', { width: 1000, height: 600 }]]);
  const mean = large.reduce((total, [, , x]) => total + x, 0) / 80;
  const deviation = Math.sqrt(large.reduce((total, [, , x]) => total + (x - mean) ** 2, 0) / 80);
  const near = (value) => expect.closeTo(value, -1);
  expect(
    suggestionsAnalysis.run({ scanpaths, aois: [], timeWindow: null, sizes }, { scale: 2 }, () => {}),
  ).toMatchObject([
    { shape: { cx: near(700), cy: near(450), rx: Math.ceil(2 * deviation) }, fixations: 80, participants: 2 },
    { shape: { cx: near(200), cy: near(150) }, fixations: 30, participants: 1 },
  ]);
});
