import { randomLcg, randomNormal } from 'd3-random';
import { expect, test } from 'vitest';
import { simulateStrategies, STRATEGY_AOIS } from '@/engine/demo/strategies';
import { euclidean } from '@/engine/metrics/columns';
import { sequencesAnalysis } from '@/engine/sequences/analysis';
import { cluster, dissimilarities } from './clustering';
import { principalCoordinates } from './coordinates';
import { elongatedGroups } from './elongated';
import { evidenceFor, evidenceOfViewings, evidenceToJson } from './evidence';
import { kMeans } from './k-means';
import { nearestCut, proposalOf } from './proposal';

const range = (n) => [...Array(n).keys()];
const columns = (...all) => all.map((values) => Float64Array.from(values));
const normalFrom = (seed) => randomNormal.source(randomLcg(seed))();
const sets = (groups) => groups.map(String).sort();

/** Every division of a few items into two groups. */
const divisions = (n) => range(2 ** (n - 1) - 1).map((bits) => range(n).map((i) => ((bits + 1) >> i) & 1));

/** The scatter of x, of y and of both, within the groups. */
function scatter([x, y], groups) {
  const centred = (values) =>
    values.map((value, i) => {
      const own = values.filter((_, j) => groups[j] === groups[i]);
      return value - own.reduce((a, b) => a + b) / own.length;
    });
  const dot = (a, b) => a.reduce((total, value, i) => total + value * b[i], 0);
  return [dot(centred(x), centred(x)), dot(centred(y), centred(y)), dot(centred(x), centred(y))];
}

test('principal coordinates of points in a plane have their distances, in two dimensions', () => {
  const distances = euclidean(columns([0, 3, 0, 3, 1], [0, 0, 4, 4, 9]));
  const points = principalCoordinates(distances, 4, randomLcg(1));
  expect(points).toHaveLength(2);
  euclidean(points).values.forEach((value, i) => expect(value).toBeCloseTo(distances.values[i], 2));
});

test.each(range(10))('both ways of dividing find what trying every division finds (seed %i)', (seed) => {
  const normal = normalFrom(seed + 1);
  const points = columns(range(9).map(normal), range(9).map(normal));
  const determinant = ([xx, yy, xy]) => xx * yy - xy * xy;
  const all = divisions(9).map((groups) => scatter(points, groups));
  const total = determinant(scatter(points, Array(9).fill(0)));
  expect(kMeans(points, 2, 100, randomLcg(1)).within).toBeCloseTo(Math.min(...all.map(([xx, yy]) => xx + yy)), 8);
  expect(elongatedGroups(points, 2, 100, randomLcg(1)).within).toBeCloseTo(
    Math.min(...all.map(determinant)) / total,
    8,
  );
});

function tours(seed, design) {
  const { scanpaths, truth } = simulateStrategies(seed, design);
  const input = { scanpaths, aois: STRATEGY_AOIS, timeWindow: null };
  const { similarity } = sequencesAnalysis.run(input, sequencesAnalysis.parameters.parse({}), () => {});
  const of = (strategy) => range(truth.length).filter((p) => truth[p] === strategy);
  return { distances: dissimilarities(similarity), groups: range(design.strategies).map(of), strays: of(null) };
}

test.each([1, 2, 3, 4])('%i planted strategies come out, without two strays', (strategies) => {
  const { distances, groups, strays } = tours(strategies, { strategies, strays: 2 });
  const evidence = evidenceFor(distances);
  expect([sets(evidence.groups), evidence.outliers]).toEqual([sets(groups), strays]);
  expect(evidence.p < 0.025).toBe(strategies > 1);
  expect(evidenceFor(distances)).toEqual(evidence);
});

test('a mere range of people is no groups', () => {
  const found = range(20).map((seed) => evidenceFor(euclidean(columns(range(30).map(randomLcg((seed + 1) / 21))))));
  expect(found.filter(({ groups }) => groups.length > 1).length).toBeLessThan(2);
});

test('nor are scanpaths of one strategy that range from short to long', () => {
  const found = range(6).map((seed) => {
    const random = randomLcg((seed + 1) / 7);
    const { scanpaths } = simulateStrategies(seed, { strategies: 1, strays: 0 });
    const shortened = scanpaths.map((path) => {
      const end = Math.round(path.x.length * (0.12 + 0.88 * random()));
      return {
        ...path,
        ...Object.fromEntries(['startMs', 'durationMs', 'x', 'y'].map((key) => [key, path[key].slice(0, end)])),
      };
    });
    const input = { scanpaths: shortened, aois: STRATEGY_AOIS, timeWindow: null };
    return evidenceFor(
      dissimilarities(sequencesAnalysis.run(input, sequencesAnalysis.parameters.parse({}), () => {}).similarity),
    ).lack;
  });
  expect(found).toContain('gradual');
  expect(found).not.toContain(null);
});

test('one person’s viewings are no group', () => {
  const normal = normalFrom(7);
  const owners = range(45).map((i) => `p${Math.floor(i / 3)}`);
  const distances = euclidean(columns(...range(3).map(() => range(45).map((i) => (i < 3 ? 30 : normal())))));
  expect(evidenceFor(distances).groups).toContainEqual([0, 1, 2]);
  const { groups, outliers } = evidenceOfViewings(distances, owners);
  expect([groups.length, outliers.slice(0, 3)]).toEqual([1, [0, 1, 2]]);
});

test('groups that are drawn out side by side are not cut across', () => {
  const normal = normalFrom(3);
  const along = range(30).map((i) => (i >> 1) * 0.22);
  const across = range(30).map((i) => (i % 2) * 1.6 + 0.02 * normal());
  const { groups } = evidenceFor(euclidean(columns(along, across)));
  expect(sets(groups)).toEqual(sets([0, 1].map((side) => range(30).filter((i) => i % 2 === side))));
});

test('someone halfway between two groups is the least stable member', () => {
  const normal = normalFrom(5);
  const x = range(31).map((i) => (i === 30 ? 4 : 8 * (i % 2) + normal()));
  const y = range(31).map(() => 2 * normal());
  const { groups, memberStability } = evidenceFor(euclidean(columns(x, y)));
  expect(groups).toHaveLength(2);
  expect(memberStability[30]).toBeLessThan(Math.min(...memberStability.slice(0, 30)));
});

test('too few, identical and ignored items make no groups', () => {
  expect(evidenceFor(euclidean(columns([0, 0, 9, 9, 9])))).toMatchObject({ groups: [range(5)], lack: 'few', p: 1 });
  expect(evidenceFor(euclidean(columns([])))).toMatchObject({ outliers: [], lack: 'few' });
  expect(evidenceFor(euclidean(columns(Array(12).fill(1))))).toMatchObject({ groups: [range(12)], outliers: [] });
  const evidence = evidenceFor(euclidean(columns([50, 50, 50, ...range(9)])), [0, 1, 2]);
  expect(evidenceToJson(evidence, [...'abcdefghijkl'])).toMatchObject({ groups: [[...'defghijkl']], outliers: [] });
});

test('the proposal is the evidence, and another cut is marked as unsupported', () => {
  const { distances, groups, strays } = tours(3, { strategies: 3, strays: 1 });
  const [clustering, evidence] = [cluster(distances), evidenceFor(distances)];
  const { clusters, ...rest } = proposalOf(clustering, evidence, 0);
  expect(sets(clusters.map((members) => members.toSorted((a, b) => a - b)))).toEqual(sets(groups));
  expect(rest).toEqual({ apart: strays, isSupported: true });
  expect(nearestCut(clustering, evidence)).toBe(4);
  expect([1, 2, 4, 9].map((count) => proposalOf(clustering, evidence, count).isSupported)).toEqual([
    false,
    false,
    true,
    false,
  ]);
});
