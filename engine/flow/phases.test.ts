import { expect, test } from 'vitest';
import { keyScanpaths } from '@/engine/recording/scanpath';
import { scanpath } from '@/engine/testing/fixtures';
import { flowAnalysis } from './analysis';
import { phaseMembers } from './phases';
import { phasesOf } from './split-phases';

test('phases hold equally many saccades, keep equal onsets together, and are never empty', () => {
  expect(phaseMembers([50, 10, 40, 20, 900, 30], 3)).toEqual([
    [1, 3],
    [2, 5],
    [0, 4],
  ]);
  expect(phaseMembers([1, 1, 1, 2], 4)).toEqual([[0, 1, 2], [3]]);
  expect(phaseMembers([], 3)).toEqual([]);
});

// Four go right, side by side. The first and the third are early, and the others late.
const scanpaths = keyScanpaths(
  [100, 120, 140, 160].map((y, p) =>
    scanpath(
      [100, 700].map((x, i) => [5000 * (p % 2) + 300 * i, 200, x, y]),
      { participant: `p${p}` },
    ),
  ),
);
const run = (paths, more = {}) =>
  flowAnalysis.run(
    { scanpaths: paths, aois: [], timeWindow: null },
    flowAnalysis.parameters.parse({ size: '800x300', clusterIterations: 0, ...more }),
    () => {},
  );

test('a phase is bundled as if its saccades were the only ones', () => {
  const phases = phasesOf(run(scanpaths, { phases: 2 }));
  expect(phases.map(({ span }) => span)).toEqual([
    [200, 200],
    [5200, 5200],
  ]);
  phases.forEach(({ flow }, k) => {
    const { curves, fixations, from } = run([scanpaths[k], scanpaths[k + 2]]);
    expect(flow).toMatchObject({ curves, fixations, from, owner: [k, k + 2] });
  });
});

test('phases share their clusters, and are a column only where they were asked for', () => {
  const [whole, phased] = [1, 2].map((phases) => run(scanpaths, { clusterIterations: 10, phases }));
  expect(phased.clustered).toEqual(whole.clustered);
  expect([whole, phased].map((flow) => flowAnalysis.toTable(flow).columns.at(-1))).toEqual(['y', 'phase']);
  expect(flowAnalysis.toJson(phased).saccades.map(({ phase }) => phase)).toEqual([1, 2, 1, 2]);
});
