import { expect, test } from 'vitest';
import { inSight } from './in-sight';

test('only members of the round, in groups named as a category, give a label away', () => {
  const groupings = [
    {
      id: 'found',
      groups: [
        { name: 'Direct', members: ['a', 'b'] },
        { name: 'Tall', members: ['c'] },
      ],
    },
    { id: 'other', groups: [{ name: 'Lost', members: ['z'] }] },
  ];
  expect(inSight(groupings, [' direct', 'Lost'], ['a', 'c'])).toEqual([
    { grouping: groupings[0], participants: ['a'] },
  ]);
});
