import { describe, expect, test } from 'vitest';
import { read } from '@/engine/testing/fixtures';

const HEADER = 'participant,stimulus,start,duration,x,y';
const table = (...rows) => [HEADER, ...rows].join('\n');
const starts = ({ scanpaths }) => scanpaths.map((path) => [path.stimulus, path.trial, ...path.startMs]);

describe('columns', () => {
  test.each([
    'user\tStimuliName\tTimestamp\tFixationDuration\tMappedFixationPointX\tMappedFixationPointY',
    'Subject ID\tImage\tOnset (ms)\tDuration [ms]\tX [px]\tY [px]',
    ' PARTICIPANT \tstimulus\tstartMs\tduration_ms\tfix_x\tfix_y',
  ])('are recognised in %j', async (header) => {
    expect((await read(`${header}\n007\tmap\t10\t200\t-3\t0`)).rows).toEqual([['007', 'map', '1', 10, 200, -3, 0]]);
  });

  test('can be chosen, and a wrong choice lists those there are', async () => {
    const text = 'who,len,h,v\nAnn,200,3,4';
    const columns = { participant: 'who', duration: 'LEN', x: 'h', y: 'v' };
    expect((await read(text, { columns })).rows).toEqual([['Ann', 'Trial 1', '1', 0, 200, 3, 4]]);
    await expect(read(text, { columns: { ...columns, x: 'q' } })).rejects.toThrow(
      'no column "q" to use as x. The columns are "who", "len", "h", "v"',
    );
  });

  test('an end gives the duration, and a missing participant takes the name of the file', async () => {
    const { rows, warnings } = await read('trial,start,end,x,y\n4,10,250,3,4', {}, 'lab/P7.csv');
    expect(rows).toEqual([['P7', 'Trial 4', '4', 10, 240, 3, 4]]);
    expect(warnings).toMatch(/No participant.*\n.*No stimulus/);
  });

  test('AOI labels can stand in for positions', async () => {
    const [path] = (await read('AOIName,FixationDuration,Stimulus,Participant\nA,100,s,p\nB,150,s,p\n,50,s,p'))
      .scanpaths;
    expect([path.labels, [...path.startMs], [...path.x]]).toEqual([
      ['A', 'B', ''],
      [0, 100, 250],
      [NaN, NaN, NaN],
    ]);
  });
});

describe('times and units', () => {
  test('times stand if every scanpath starts within 5 s of zero, and the user can override it', async () => {
    const near = table('p,a,40,100,3,4', 'q,a,5000,100,3,4');
    const far = table('p,a,40,100,3,4', 'q,a,5001,100,3,4');
    const first = async (text, timeZero?) => (await read(text, { timeZero })).rows.map((row) => row[3]);
    expect([
      await first(near),
      await first(far),
      await first(near, 'first-fixation'),
      await first(far, 'file'),
    ]).toEqual([
      [40, 5000],
      [0, 0],
      [0, 0],
      [40, 5001],
    ]);
  });

  test('a unit in the name is believed, and a missing one is inferred aloud', async () => {
    const stated = await read('start_s,duration (s),x,y\n0.5,0.115,3,4');
    const inferred = await read('start,duration,x,y\n0,0.25,3,4\n300000,0.115,3,4');
    expect(stated.rows[0].slice(3, 5)).toEqual([500, 115]);
    expect(stated.warnings).not.toMatch(/unit/);
    expect(inferred.rows[1].slice(3, 5)).toEqual([300, 115]);
    expect(inferred.warnings).toMatch(/"duration".*seconds.*\n.*"start".*microseconds/);
  });

  test('fractions of the screen become pixels', async () => {
    const text = table('p,a,0,100,0.5,0.25');
    expect((await read(text, { screen: { width: 800, height: 600 } })).rows[0].slice(5)).toEqual([400, 150]);
    expect(await read(text)).toMatchObject({
      rows: [['p', 'a', '1', 0, 100, 960, 270]],
      warnings: expect.stringContaining('1920x1080'),
    });
  });
});

describe('repeated viewings', () => {
  test('a return to a stimulus is another scanpath', async () => {
    const result = await read(table('p,a,0,100,3,4', 'p,a,900,100,3,4', 'p,b,200,100,3,4'), { timeZero: 'file' });
    expect(starts(result)).toEqual([
      ['a', '1', 0],
      ['a', '2', 900],
      ['b', '1', 200],
    ]);
    expect(result.warnings).toContain('1 repeated viewing');
  });

  test('so is a clock that starts again', async () => {
    expect(starts(await read(table('p,a,0,100,3,4', 'p,a,120,100,3,4', 'p,a,10,100,3,4')))).toEqual([
      ['a', '1', 0, 120],
      ['a', '2', 10],
    ]);
  });

  test('rows that are only out of order are not', async () => {
    const shuffled = table('p,a,240,100,3,4', 'p,b,125,100,3,4', 'p,a,0,100,3,4', 'p,b,5,100,3,4', 'p,a,120,100,3,4');
    expect(starts(await read(shuffled))).toEqual([
      ['a', '1', 0, 120, 240],
      ['b', '1', 5, 125],
    ]);
  });
});

describe('faults', () => {
  test('an empty cell never becomes 0, and every row left out is counted', async () => {
    const { rows, warnings } = await read(
      table('p,a,0,100,,4', 'p,a,100,,3,4', 'p,a,200,NA,3,4', ',a,300,100,3,4', 'p,a,,100,3,4'),
    );
    expect(rows).toEqual([['p', 'a', '1', 0, 100, NaN, NaN]]);
    expect(warnings.split('\n')).toEqual([
      'Skipped 2 rows without a duration (lines 3, 4).',
      'Skipped 1 row without a participant (line 5).',
      'Skipped 1 row without a start time (line 6).',
      'Kept 1 row without a position, for the times alone (line 2).',
    ]);
  });

  test.each([
    ['', 'data.csv: the file is empty.'],
    [HEADER, 'holds no fixations'],
    ['Dear colleague\nhere is the data', 'found no header row'],
    ['participant,x,y\np,3,4', 'line 1: there is no column for duration'],
    ['duration,x\n100,3', 'there is no column for y'],
    [table('p,a,0,100,3,4', '', 'p,a,100,100,oops,4'), 'line 4: "oops" in column "x" is not a number'],
    [table('p,a,0,0x10,3,4'), '"0x10" in column "duration" is not a number'],
    [table('p,a,0,Infinity,3,4'), 'is not a number'],
    [table('p,a,0,-5,3,4'), 'line 2: column "duration" gives a negative duration'],
    [table('p,a,0,100,3'), 'line 2: the row ends before column "y"'],
    [table('p,a,0,100,3,5,4'), 'line 2: the row has 7 cells and the header has 6'],
    [table('"p,a,0,100,3,4', 'p,a,0,100,3,4'), 'line 2: a quotation mark'],
    [new Uint8Array([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13, 1, 2]), 'not a text file'],
  ])('%j says %j', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});
