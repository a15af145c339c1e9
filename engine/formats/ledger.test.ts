// Whatever is done to the rows of a file, its reader either refuses it or accounts for every row.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '@/engine/input-error';
import { sum } from '@/engine/numbers';
import { memoryFile, read, readAll } from '@/engine/testing/fixtures';
import { addAccounts, Ledger, partsOfAccount, UNEXPLAINED } from './ledger';

const CASES = join(import.meta.dirname, 'cases');
const range = (n, make) => Array.from({ length: n }, (_, i) => make(i, 200 + 300 * Math.floor(i / 15)));

/** Each is a file's name, its lines above the rows, and its rows. */
const OWN = [
  [
    'gazepoint.csv',
    ['MEDIA_NAME,TIME,FPOGX,FPOGY,FPOGS,FPOGD,FPOGID,FPOGV,BPOGX,BPOGY,BPOGV'],
    range(
      45,
      (i, x) =>
        `a,${i / 50},0.${x},0.5,${Math.floor(i / 15) * 0.3},${(i % 15) / 50},${Math.floor(i / 15)},${+(i % 15 > 1)},0.${x},0.5,1`,
    ),
  ],
  [
    'begaze.txt',
    [
      'Trial,Participant,Category,Eye L/R,Event Start Trial Time [ms],Event Duration [ms],Fixation Position X [px],Fixation Position Y [px]',
    ],
    range(
      24,
      (i, x) =>
        `T${i >> 3},p,${i & 2 ? 'Saccade' : 'Fixation'},${i & 1 ? 'Right' : 'Left'},${200 * ((i & 7) >> 1)},190,${x},300`,
    ),
  ],
  [
    'idf.txt',
    ['## Calibration Area:\t1280\t1024', 'Time\tType\tTrial\tL POR X [px]\tL POR Y [px]\tR POR X [px]\tR POR Y [px]'],
    range(45, (i, x) =>
      i % 20
        ? `${i * 20_000}\tSMP\t1\t${x}\t300\t${x}\t301`
        : `${i * 20_000}\tMSG\t1\t# Message: ${i ? 'key' : 'a.png'}`,
    ),
  ],
  [
    'events.txt',
    ['Table Header for Fixations:', 'Event Type\tTrial\tNumber\tStart\tEnd\tDuration\tLocation X\tLocation Y'],
    range(
      24,
      (i, x) => `${i & 2 ? 'Blink' : 'Fixation'} ${'LR'[i & 1]}\t1\t${i}\t${(i >> 1) * 2e5}\t0\t190000\t${x}\t300`,
    ),
    2,
  ],
  [
    'bino.asc',
    ['** CONVERTED FROM a.edf'],
    [
      'MSG 1 TRIALID 1',
      'START 2 LEFT RIGHT',
      ...range(30, (i, x) =>
        i % 5 > 1 ? `${i * 60} ${x} 1 9 ${x} 2 9` : `EFIX ${'LR'[i % 5]} ${Math.floor(i / 5) * 300} 0 250 ${x} 5 9`,
      ),
      'EBLINK R 5 9 4',
      'MSG 1900 key',
      'END 2000',
      'MSG 2001 TRIAL_RESULT 0',
      'MSG 2002 rest',
    ],
    1,
  ],
  ['tracks.csv', ['trip,time,lat,lon'], range(20, (i) => `${i >> 3},${i},53.${i}1,-2.${i}1`)],
  ['sub-1_task-a_physioevents.tsv', [], range(20, (i) => `${i * 0.3}\t0.25\t${i % 2 ? 'saccade' : 'fixation'}`)],
  ['labels.csv', ['subject,trial,time,aoi'], range(45, (i, x) => `p,${i >> 5},${i * 20},a${x}`)],
];

const isText = (name) => /\.(csv|tsv|asc|gazedata|jsonl)$/.test(name) && name !== 'no-header.csv';
const HEADER_LINES = { 'repeated-header.tsv': 4, 'pygaze-tobii-messages.tsv': 4, 'glasses3-gazedata.jsonl': 0 };
const shipped = readdirSync(CASES, { recursive: true })
  .map(String)
  .filter(isText)
  .map((name) => {
    const lines = readFileSync(join(CASES, name), 'utf8').trimEnd().split(/\r?\n/);
    const above = HEADER_LINES[name] ?? 1;
    return [name, lines.slice(0, above), lines.slice(above), name.endsWith('.asc') ? 1 : 0];
  });

const edits = fc.array(
  fc.tuple(fc.constantFrom('drop', 'repeat', 'move', 'blank', 'empty', 'message', 'header'), fc.nat(), fc.nat()),
  { maxLength: 6 },
);

function edited(rows, header, changes) {
  const lines = [...rows];
  for (const [kind, a, b] of changes) {
    const at = a % lines.length;
    const separator = /[\t;,]/.exec(lines[at])?.[0] ?? ' ';
    const cells = lines[at].split(separator);
    if (kind === 'drop') lines.splice(at, 1);
    else if (kind === 'repeat') lines.splice(at, 0, ...lines.slice(at, at + 1 + (b % 20)));
    else if (kind === 'move') lines.splice(b % lines.length, 0, ...lines.splice(at, 1));
    else if (kind === 'blank') lines[at] = cells.with(b % cells.length, '').join(separator);
    else lines.splice(at, 0, { empty: '', header, message: ['MSG', b % 999, 'hello'].join(separator) }[kind] ?? '');
  }
  return lines;
}

describe('every row is accounted for', () => {
  // `counted` is how many of the lines above the rows count as rows too, in formats that have no single header.
  test.each([...OWN, ...shipped])('in %s', async (name, above, rows, counted = 0) => {
    let readable = 0;
    await fc.assert(
      fc.asyncProperty(edits, fc.constantFrom({}, { eye: 'right' }, { detect: 'idt' }), async (changes, options) => {
        const lines = edited(rows, above.at(-1), changes);
        const result = await read([...above, ...lines].join('\n'), options, name).catch((error) => {
          if (!(error instanceof InputError)) throw error;
        });
        if (!result) return;
        readable++;
        const account = result.files[0].rows;
        expect(account.total).toBe(counted + lines.filter((line) => /[^\s,;]/.test(line)).length);
        expect(account.skipped.map(({ reason }) => reason)).not.toContain(UNEXPLAINED);
        expect(sum(partsOfAccount(account).map(([n]) => n))).toBe(account.total);
        if (account.fixations > 0) expect(account.fixations).toBe(result.rows.length);
      }),
      { seed: 20, numRuns: 40 },
    );
    expect(readable).toBeGreaterThan(5);
  });

  test('in a file that is given twice, and in jsPsych data', async () => {
    const table = 'participant,duration,x,y\np,200,1,2\np,,1,2';
    const { files } = await readAll([memoryFile('a.csv', table), memoryFile('b.csv', table)]);
    expect(partsOfAccount(addAccounts(files.map(({ rows }) => rows)))).toEqual([
      [1, 'read as fixations'],
      [2, 'skipped as rows without a duration'],
      [1, 'skipped as rows of scanpaths that were read before'],
    ]);
    const trials = [
      { trial_type: 'html' },
      { trial_type: 'html', webgazer_data: range(30, (i, x) => ({ t: 30 * i, x, y: 9 })) },
    ];
    expect((await read(JSON.stringify(trials))).files[0].rows).toMatchObject({
      total: 32,
      samples: 30,
      descriptions: 1,
      skipped: [{ rows: 1 }],
    });
  });
});

test('a row that a reader loses is noticed', () => {
  const ledger = new Ledger();
  for (const fate of ['fixations', 'fixations', 'pending'] as const) ledger.addRow(fate);
  expect(ledger.reconcile({ fixations: 1, samples: 0 })).toBe(2);
  expect(ledger.toAccount()).toMatchObject({ total: 3, fixations: 1, skipped: [{ reason: UNEXPLAINED, rows: 2 }] });
});
