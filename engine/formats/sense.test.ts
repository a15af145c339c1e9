// A result that cannot be eye movements says so, and the advice that it gives works when it is followed.
import { describe, expect, test } from 'vitest';
import { memoryFile, placesOf, read, readAll, THREE_LOOKS, THREE_PLACES } from '@/engine/testing/fixtures';
import { withRemedy } from './advice';
import { ReadError } from './read';
import { kindOfWarning } from './warnings';

const table = (header, rows) => [header, ...rows].join('\n');
const samples = (header, row) => table(header, THREE_LOOKS.map(row));
const fixations = (header, row) =>
  table(
    header,
    [
      [0, 200, 200],
      [340, 600, 400],
      [680, 900, 300],
    ].map(row),
  );
const screen = { width: 1920, height: 1080 };

describe('a doubt offers the option that mends it', () => {
  test.each([
    [
      'overlap',
      '--column duration= --column end=',
      samples('time,length,x,y', ({ ms, x, y }) => [ms, 900, x, y]),
      { columns: { duration: 'length' } },
    ],
    [
      'overlap',
      '--column start=onset_ms',
      fixations('start,onset_ms,duration,x,y', ([ms, x, y]) => [ms / 10, ms, 300, x, y]),
      {},
    ],
    ['last 0.3 ms or less', '--time-unit s', fixations('duration,x,y', ([, x, y]) => [0.3, x, y]), { timeUnit: 'ms' }],
    ['more like a trial', '--time-unit ms', fixations('duration,x,y', ([, x, y]) => [300, x, y]), { timeUnit: 's' }],
    [
      'off the screen',
      '--coordinates centre',
      fixations('duration,x,y', ([, x, y]) => [300, x - 960, 540 - y]),
      { screen },
    ],
    [
      'not pixels',
      '--coordinates height',
      samples('time,x,y', ({ ms, x, y }) => [ms, (x - 960) / 1080, (540 - y) / 1080]),
      { screen },
    ],
    [
      'not pixels',
      '--coordinates norm',
      samples('time,x,y', ({ ms, x, y }) => [ms, x / 960 - 1, 1 - y / 540]),
      { screen },
    ],
  ])('%s: %s', async (complaint, flags, content, options) => {
    const { warnings, files } = await read(content, options);
    expect(warnings.split('\n')[0]).toMatch(new RegExp(`^Probably misread: .*${complaint}.*\\(${flags}\\)`));
    const mended = await read(content, withRemedy(options, files[0].remedies[0]));
    expect(placesOf(mended)).toEqual([THREE_PLACES]);
    expect(mended.warnings).not.toContain('misread');
  });

  test.each([
    ['fixations', (who) => fixations('', ([ms, x, y]) => [who, ms, x, y, 300]), 'code,start,x,y,duration'],
    ['samples', (who) => samples('', ({ ms, x, y }) => [who, ms, x, y]), 'code,time,x,y'],
  ])('one participant whose clock keeps starting again, in %s', async (_, rowsOf, header) => {
    const content = header + ['ann', 'bo', 'cy'].map(rowsOf).join('');
    const { warnings, files } = await read(content);
    expect(warnings).toMatch(/clock starts again 2 times.*\(--column participant=code\)/);
    const mended = await read(content, files[0].remedies[0].options);
    expect(mended.scanpaths.map(({ participant }) => participant)).toEqual(['ann', 'bo', 'cy']);
  });

  test('where two readings fit, both are offered', async () => {
    const { files } = await read(
      fixations('duration,x,y', ([, x, y]) => [300, x - 960, y - 540]),
      { screen },
    );
    const [up, down] = files[0].remedies.map(({ options }) => options);
    expect([up, down]).toEqual([{ coordinates: 'centre' }, { coordinates: 'centre-down' }]);
    expect(
      placesOf(
        await read(
          fixations('duration,x,y', ([, x, y]) => [300, x - 960, y - 540]),
          { screen, ...down },
        ),
      ),
    ).toEqual([THREE_PLACES]);
  });

  test('a running duration is no list of fixations', async () => {
    const { warnings } = await read(samples('duration,aoi', ({ ms, x }) => [40 + (ms % 300), Math.round(x)]));
    expect(warnings).toMatch(/Probably misread: 9\d% of the durations are longer/);
  });

  test('no option is promised that does not work', async () => {
    const { warnings, files } = await read(
      fixations('duration,x,y', ([, x, y]) => [300, x + 5000, y]),
      { screen },
    );
    expect(warnings).toMatch(/100% of the fixations lie off the screen of 1920x1080.*how large the screen is/);
    expect(files[0].remedies).toEqual([]);
  });
});

describe('a refusal', () => {
  test.each([
    [samples('', ({ ms, x, y }) => [ms, x, y, 1]).trim(), '--column start=1 --column x=2 --column y=3'],
    [samples('a,b,c', ({ ms, x, y }) => [ms, x, y]), '--column start=a --column x=b --column y=c'],
    [fixations('onset,len,x,y', ([ms, x, y], i) => [ms, 300 - (i % 2), x, y]), '--column duration=len'],
  ])('advises columns that have been tried: %#', async (content, flags) => {
    const error = await read(content).catch((caught) => caught);
    expect(error).toBeInstanceOf(ReadError);
    expect(error.message).toContain(`(${flags})`);
    expect(placesOf(await read(content, error.files[0].remedies[0].options))).toEqual([THREE_PLACES]);
  });

  test('asks samples without times for their rate, and not for a duration', async () => {
    const content = samples('gaze_x,gaze_y', ({ x, y }) => [x, y]);
    await expect(read(content)).rejects.toThrow(/look like gaze samples.*--sample-rate/);
    expect(placesOf(await read(content, { sampleRate: 50 }))).toEqual([THREE_PLACES]);
  });

  test('names gaze from a headset, whose objects can still be read as AOIs', async () => {
    const content = samples('time,gaze_x,gaze_y,gaze_z,object', ({ ms, x, y }) => [
      ms,
      x / 1000,
      y / 1000,
      1 - x / 2000,
      `o${Math.round(x)}`,
    ]);
    await expect(read(content)).rejects.toThrow('gaze in three dimensions');
    const { scanpaths } = await read(content, { columns: { aoi: 'object', x: '', y: '' } });
    expect(scanpaths[0].labels).toEqual(['o200', 'o600', 'o900']);
  });
});

test('warnings come worst first, and files that merely came along are one line', async () => {
  const files = {
    'a.csv': `${fixations('duration,x,y', ([, x, y]) => [300, -x, y])}\n,1,1`,
    'a.edf': 'SR_RESEARCH\0\0\0\0',
    'b.edf': 'SR_RESEARCH\0\0\0\0',
    'notes.txt': 'It went well.',
    'run.py': 'import psychopy',
  };
  const { warnings } = await readAll(
    Object.entries(files).map(([name, text]) => ({ ...memoryFile(`study/${name}`, text), incidental: true })),
  );
  const lines = warnings.split('\n');
  expect(lines.map(kindOfWarning)).toEqual(['misread', 'left out', 'left out', 'assumed', 'assumed', 'came along']);
  expect(lines[2]).toMatch(/b\.edf.*edf2asc/);
  expect(lines.at(-1)).toBe('Left out 3 files that came along with no recording: a.edf, notes.txt, run.py.');
});
