import { expect, test } from 'vitest';
import { placesOf, read, THREE_LOOKS, THREE_PLACES } from '@/engine/testing/fixtures';

const table = (header, rows) => [header, ...rows].join('\n');
const looks = (eye, x, starts) => starts.map((start) => [eye, start, 200, x, 50]);
const STARTS = [0, 250, 560, 790, 1100, 1350, 1700, 1950];
const xs = ({ scanpaths }) => scanpaths.map(({ x }) => `${x.length}×${x[0]}`);

test('two eyes that move together are one recording, even where one is listed after the other', async () => {
  const rows = [
    ...looks('L', 100, STARTS),
    ...looks(
      'R',
      110,
      STARTS.map((ms) => ms + 4),
    ),
  ];
  const result = await read(table('eye,start,duration,x,y', rows));
  expect(xs(result)).toEqual(['8×100']);
  expect(result.files[0].rows).toMatchObject({ fixations: 8, skipped: [{ reason: 'of the other eye', rows: 8 }] });
});

test('two people, each tracked on another eye and counting from zero, are both kept', async () => {
  const rows = [
    ...looks('L', 100, STARTS),
    ...looks(
      'R',
      700,
      STARTS.map((ms) => ms * 1.02 + 90),
    ),
  ];
  expect(xs(await read(table('eye,start,duration,x,y', rows)))).toEqual(['8×100', '8×700']);
  const inOneTrial = table(
    'eye,start,duration,x,y,trial',
    rows.map((row) => [...row, 1]),
  );
  expect((await read(inOneTrial)).scanpaths.map(({ trial }) => trial)).toEqual(['1', '1 (2)']);
});

test('the other eye stands in where the chosen one has hardly a fixation', async () => {
  const trial = (n, left) => [...looks('L', 100, left), ...looks('R', 110, STARTS)].map((row) => [...row, n]);
  const result = await read(table('eye,start,duration,x,y,trial', [...trial(1, STARTS), ...trial(2, [0])]));
  expect(xs(result)).toEqual(['8×100', '8×110']);
  expect(result.warnings).toContain('the other stood in');
  const asc = await read(
    table('START 0 LEFT RIGHT', ['EFIX R 0 200 200 110 50 9', 'ESACC R 200 230 30 1 1 2 2 1 90', 'END 300']),
  );
  expect(xs(asc)).toEqual(['1×110']);
});

test('in samples it stands in without a jump, but not for a blink', async () => {
  const lose = (from, to) =>
    table(
      'time,left x,left y,right x,right y',
      [0, 1, 2].flatMap((lap) =>
        THREE_LOOKS.map(({ ms, x, y }) => {
          const time = 900 * lap + ms;
          return [time, ...(time >= from && time < to ? ['', ''] : [x, y]), x + 40, y];
        }),
      ),
    );
  expect(placesOf(await read(lose(1300, 9999)))[0]).toMatch(new RegExp(`^${THREE_PLACES} 200,200 .*${THREE_PLACES}$`));
  const blink = await read(lose(1000, 1100));
  expect(blink.scanpaths[0].samples.lost).toBe(5);
  expect(blink.warnings).not.toContain('stood in');
});
