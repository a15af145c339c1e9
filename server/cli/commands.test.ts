import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hasRealData, realData, scratchFile } from '@/server/testing/folders';
import { TABLE } from '@/server/testing/harness';
import { jointgaze } from '@/server/testing/process';

const table = scratchFile('table.csv', TABLE);
const two = scratchFile('two.csv', `${TABLE}p1,"plan, old",400,100,5,5`);
const aois = scratchFile(
  'aois.json',
  JSON.stringify({ aois: [{ name: 'A', stimulus: 'map', shape: { type: 'rect', x: 0, y: 0, width: 9, height: 9 } }] }),
);
const json = (...args) => JSON.parse(jointgaze(...args, '--json').stdout);

test.each([
  [['--from', 'GO'], 1, 'No trial has an event called "GO". These recordings have no events.'],
  [['--where', 'age>3'], 1, 'No trial has a variable called "age"'],
  [['--min-fixations', '9'], 1, 'No trial is left of 3: fewer than 9 fixations (3 trials).'],
  [['--where', 'age'], 2, 'Write NAME=A,B'],
  [['--max-lost', '25'], 2, 'Write a share from 0 to 1'],
])('the trial option %j says what is wrong', (options, code, message) => {
  const { status, stdout, stderr } = jointgaze('analyze', 'trials', two, ...options);
  expect([status, stdout, stderr]).toEqual([code, '', expect.stringContaining(message)]);
});

test('inspect counts what a file holds', () => {
  expect(json('inspect', two)).toEqual({
    format: 'Fixation table',
    participants: 2,
    stimuli: 2,
    scanpaths: 3,
    fixations: 4,
    totalFixationMs: 700,
    trials: 3,
    variables: [],
    events: [],
    rows: { total: 4, fixations: 4, merged: 0, samples: 0, events: 0, descriptions: 0, skipped: [] },
    warnings: [],
  });
  expect(jointgaze('inspect', two).stdout).toMatch(/Fixations +4\n[^]*Rows +4\n +4 read as fixations\n/);
});

test('fixations prints CSV that reads back the same', () => {
  const { stdout } = jointgaze('fixations', two, '--aois', aois);
  expect(stdout).toBe(
    'participant,stimulus,trial,start_ms,duration_ms,x,y,aoi\np1,map,1,0,100,5,5,A\np1,map,1,120,200,50,5,other\np2,map,1,0,300,50,5,other\np1,"plan, old",1,400,100,5,5,\n',
  );
  expect(jointgaze('fixations', scratchFile('again.csv', stdout)).stdout).toBe(stdout);
});

test.each([['fixations'], ['analyze', 'metrics']])(
  '%s guards formulas with --spreadsheet, and only then',
  (...command) => {
    const file = scratchFile('formula.csv', TABLE.replace('p2', '=1+1'));
    const plain = jointgaze(...command, file).stdout;
    expect(plain).toMatch(/(^|,)=1\+1,/m);
    expect(jointgaze(...command, file, '--spreadsheet').stdout).toBe(`\uFEFF${plain.replace('=1+1', "'=1+1")}`);
  },
);

test('analyze prints a tidy table, or JSON', () => {
  const lines = jointgaze('analyze', 'transitions', table, '--aois', aois).stdout.split('\n');
  expect(lines.slice(0, 5)).toEqual([
    'participant,measure,aoi,to_aoi,other_participant,value',
    'p1,dwell_ms,A,,,100',
    'p1,dwell_ms,other,,,200',
    'p1,transitions,A,other,,1',
    'p1,similarity,,,p1,1',
  ]);
  expect(json('analyze', 'transitions', two, '--stimulus', 'map', '--aois', aois, '--other', 'drop').graphs).toEqual({
    p1: { dwellMs: { A: 100 }, transitions: {} },
    p2: { dwellMs: {}, transitions: {} },
  });
  expect(json('analyze', 'dwells', table, '--aois', aois).dwells.p2).toEqual([
    { aoi: 'other', startMs: 0, endMs: 300, dwellMs: 300, fixationMs: 300, fixations: 1 },
  ]);
});

test.each([
  [1, /no such file/, 'inspect', 'missing.csv'],
  [1, /line 5: "x"/, 'fixations', scratchFile('bad.csv', `${TABLE}p,map,0,x,5,5`)],
  [1, /no stimulus "city"/, 'analyze', 'transitions', two, '--stimulus', 'city'],
  [1, /not valid JSON/, 'fixations', table, '--aois', scratchFile('bad.json', '{"aois": [')],
  [2, /Choose one with --stimulus/, 'analyze', 'transitions', two],
  [2, /keep, drop/, 'analyze', 'transitions', table, '--other', 'maybe'],
  [2, /unknown command/, 'analyze', 'magic', table],
  [2, /unknown command/, 'inspcet', table],
  [2, /ROLE=NAME/, 'inspect', table, '--column', 'colour=x'],
  [2, /missing required argument/, 'inspect'],
])('exits with %i and says %s', (status, message, ...args) => {
  const result = jointgaze(...args);
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(result.stderr.trim().split('\n').length).toBeLessThanOrEqual(2);
});

describe.skipIf(!hasRealData)('on real recordings', () => {
  const metro = realData('data/metro/all_fixation_data_cleaned_up.csv');
  const expected = (name) => JSON.parse(readFileSync(realData('expected', name), 'utf8'));

  test('the metro study has its published counts', () => {
    expect(json('inspect', metro)).toMatchObject({
      participants: 40,
      stimuli: 96,
      scanpaths: 1919,
      fixations: 118_126,
      totalFixationMs: 42_584_012,
    });
  });

  test('transitions equal the independently computed ones exactly', () => {
    expect(
      json(
        'analyze',
        'transitions',
        metro,
        '--stimulus',
        '01_Antwerpen_S1.jpg',
        '--aois',
        realData('data/metro/antwerpen-aois.json'),
      ),
    ).toEqual({
      ...expected('antwerpen-transitions.json'),
      evidence: expect.objectContaining({ outliers: [], stability: [1] }),
    });
    expect(
      json('analyze', 'transitions', realData('data/video/fixations.csv'), '--aois', realData('data/video/aois.json')),
    ).toEqual({ ...expected('video-transitions.json'), evidence: expect.any(Object) });
  });
});
