import { expect, test } from 'vitest';
import { read } from '@/engine/testing/fixtures';
import { groupsBy, studyAttributes } from './attributes';

test('extra columns describe participants, stimuli or trials, unless they vary within a scanpath or not at all', async () => {
  const rows = ['p,a,left,grey,1', 'p,b,left,colour,2', 'q,a,right,grey,3', 'q,b,right,colour,3'].flatMap((row) =>
    [1, 2].map((n) => `${row},${n},lab,100,3,4`),
  );
  const { scanpaths } = await read(['participant,stimulus,hand,ink,score,index,site,duration,x,y', ...rows].join('\n'));
  expect(studyAttributes(scanpaths, []).map(({ name, of, values }) => [name, of, values.join(' ')])).toEqual([
    ['hand', 'participant', 'p,left q,right'],
    ['ink', 'stimulus', 'a,grey b,colour'],
    ['score', 'trial', ''],
  ]);
  const table = ['both', 'none'].map((value) => ({ participant: 'p', attributes: [['hand', value]] }));
  expect(studyAttributes(scanpaths, table).find(({ name }) => name === 'hand').values).toEqual([['p', 'none']]);
});

test('an attribute makes a group of each value, or splits a measure at its median', () => {
  const groups = (...values) =>
    groupsBy(
      studyAttributes(
        [],
        values.map((value, i) => ({ participant: `p${i}`, attributes: [['v', String(value)]] })),
      )[0],
    )?.map(({ name, members }) => `${name} ${members}`);
  expect(groups('b', 'a', 'b')).toEqual(['v: a p1', 'v: b p0,p2']);
  expect(groups(50, 19, 30, 21, 44, 25)).toEqual(['v ≤ 25 p1,p3,p5', 'v > 25 p0,p2,p4']);
  expect(groups('same', 'same')).toBeUndefined();
});
