import { expect, test } from 'vitest';
import { clustersAsGroups } from './cluster-groups';

test('someone with scanpaths in several clusters goes where most are, which is recorded', () => {
  const { groups, method } = clustersAsGroups('By shape', 'Ward.', [['a', 'b'], ['a'], ['b', 'b', 'c']]);
  expect(groups).toEqual([
    { name: 'Cluster 1', members: ['a'] },
    { name: 'Cluster 3', members: ['b', 'c'] },
  ]);
  expect(method).toMatch(/^Ward. 2 with scanpaths in several/);
  expect(clustersAsGroups('By shape', 'Ward.', [['a', 'a'], ['b']]).method).toBe('Ward.');
});
