import { expect, test } from 'vitest';
import { sortRows } from './row-order';

const row = (key, letters) => ({
  key,
  participant: key,
  dwells: [...letters].map((aoi, i) => ({
    aoi,
    startMs: 100 * i,
    endMs: 100 * i + 100,
    dwellMs: 100,
    fixationMs: 100,
    fixations: 1,
  })),
});
const rows = [row('p10', 'ABAB'), row('p2', 'CDCD'), row('p3', 'ABABA'), row('p1', 'CDC'), row('p4', 'ABA')];
const groups = [{ name: 'First' }, { name: 'Second' }];
const shown = new Map([
  ['p1', { group: groups[1] }],
  ['p4', { group: groups[0] }],
]);
const keys = (order) => sortRows(rows, order, { shown, groups }).map(({ key }) => key);

test('names sort by their numbers, and those without a group come last', () => {
  expect(keys('name')).toEqual(['p1', 'p2', 'p3', 'p4', 'p10']);
  expect(keys('group')).toEqual(['p4', 'p1', 'p10', 'p2', 'p3']);
});

test('alike rows lie together, the larger kind first', () => {
  expect(sortRows(rows, 'similarity', { shown, groups }).map(({ dwells }) => dwells[0].aoi)).toEqual([...'AAACC']);
});
