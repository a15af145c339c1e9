import { describe, expect, test } from 'vitest';
import { cluster, clustersOf, dissimilarities } from '@/engine/clustering/clustering';
import { outliersOf } from '@/engine/clustering/outliers';
import { median } from '@/engine/numbers';
import { keyScanpaths } from '@/engine/recording/scanpath';
import { sequencesAnalysis } from '@/engine/sequences/analysis';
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

describe.each(['Outward trip', 'Return trip'])('clustering on the %s', (stimulus) => {
  const own = (item) => item.stimulus === stimulus;
  const input = { scanpaths: keyScanpaths(scanpaths.filter(own)), aois: demo.aois.filter(own), timeWindow: null };
  const strategyOf = (p) => demo.planted.get(input.scanpaths[p].key);
  const find = (analysis, options) => {
    const distances = dissimilarities(analysis.run(input, analysis.parameters.parse(options), () => {}).similarity);
    return {
      clusters: clustersOf(cluster(distances)).map((members) => [...new Set(members.map(strategyOf))]),
      outliers: outliersOf(distances).map(strategyOf),
    };
  };

  test.each([{}, { dwellWeight: 0.5, normalise: 'on' }])('by graphs, %o, gives just what was planted', (options) => {
    const { clusters, outliers } = find(transitionsAnalysis, options);
    expect(clusters.sort()).toEqual([...new Set(demo.planted.values())].map((strategy) => [strategy]).sort());
    expect(outliers).toEqual([null]);
  });

  // Sequences also tell how often someone checked the route, which divides each strategy further.
  test.each(['levenshtein', 'scanmatch'])('by %s mixes no strategies, and flags the outlier', (measure) => {
    const { clusters, outliers } = find(sequencesAnalysis, { measure });
    expect(clusters.filter((strategies) => strategies.length > 1)).toEqual([]);
    expect(outliers).toContain(null);
  });
});
