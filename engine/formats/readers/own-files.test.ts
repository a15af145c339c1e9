// Files as people's own scripts write them, and vendors' exports that people have added to.
import { File as Hdf5File, ready } from 'h5wasm';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { readAoiFile } from '@/engine/aoi/aoi-file';
import { placesOf, read, THREE_LOOKS, THREE_PLACES } from '@/engine/testing/fixtures';

const table = (header, rows) => [header, ...rows].join('\n');
const samples = (header, row) => table(header, THREE_LOOKS.map(row));
const namesOf = ({ scanpaths }) =>
  scanpaths.map(({ participant, stimulus, trial }) => [participant, stimulus, trial].join());
const screen = { width: 1000, height: 1000 };

describe('samples', () => {
  test.each([
    ['names that are not known', samples('stamp,mouseX,mouseY,eyeX,eyeY', ({ ms, x, y }, i) => [ms, i, i, x, y])],
    ['a duration of their own', samples('time,duration,x,y', ({ ms, x, y }) => [ms, 20, x, y])],
    [
      'a clock of whole seconds beside the real one',
      samples('time,elapsed_ms,x,y', ({ ms, x, y }) => [1700, ms, x, y]),
    ],
    ['times of day', samples('time,x,y', ({ ms, x, y }) => [`14:59:59:${String(ms).padStart(3, '0')}`, x, y])],
    ['pairs without quotation marks', samples('time,gaze,ok', ({ ms, x, y }) => `${ms},(${x}, ${y}),1`)],
    ['pairs as NumPy prints them', samples('time\tgaze', ({ ms, x, y }) => `${ms}\t[${x}  ${y}]`)],
    ['spaces between unknown names', samples('ms gx gy', ({ ms, x, y }) => `${ms} ${x} ${y}`)],
    ['JSON records', JSON.stringify(THREE_LOOKS.map(({ ms, x, y }) => ({ timestamp: ms, gaze: { x, y } })))],
    ['JSON lines', THREE_LOOKS.map(({ ms, x, y }) => JSON.stringify({ time: ms, gaze: [x, y] })).join('\n')],
    [
      'JSON lists',
      JSON.stringify({
        t: THREE_LOOKS.map(({ ms }) => ms),
        x: THREE_LOOKS.map(({ x }) => x),
        y: THREE_LOOKS.map(({ y }) => y),
      }),
    ],
    [
      'Parquet',
      new Uint8Array(
        parquetWriteBuffer({
          rowGroupSize: 20,
          columnData: ['ms', 'x', 'y'].map((key) => ({
            name: key === 'ms' ? 'time' : key,
            data: THREE_LOOKS.map((sample) => sample[key]),
          })),
        }),
      ),
    ],
  ])('with %s', async (_, content) => {
    const result = await read(content);
    expect(placesOf(result)).toEqual([THREE_PLACES]);
    expect(result.files[0].rows).toMatchObject({ total: 45, samples: 45 });
  });

  test.each([
    ['bottom-left', (x, y) => [x / 1000, 1 - y / 1000]],
    ['centre', (x, y) => [x - 500, 500 - y]],
    ['height', (x, y) => [x / 1000 - 0.5, 0.5 - y / 1000]],
    ['norm', (x, y) => [x / 500 - 1, 1 - y / 500]],
  ])('and fixations in the coordinates %s', async (coordinates, place) => {
    const sampled = samples('time,x,y', ({ ms, x, y }) => [ms, ...place(x, y)]);
    const listed = table(
      'CURRENT_FIX_DURATION,CURRENT_FIX_X,CURRENT_FIX_Y',
      [0, 15, 30].map((i) => [300, ...place(THREE_LOOKS[i].x, THREE_LOOKS[i].y)]),
    );
    for (const content of [sampled, coordinates === 'bottom-left' ? listed.replaceAll('CURRENT_FIX_', '') : listed]) {
      const result = await read(content, { coordinates, screen });
      expect([placesOf(result), result.scanpaths[0].frame]).toEqual([[THREE_PLACES], screen]);
    }
  });

  test('take their trials and variables from messages', async () => {
    const trial = (n, picture) => [
      `MSG\t${1000 * n}\tstart_trial ${n}`,
      ...THREE_LOOKS.map(({ ms, x, y }) => [1000 * n + ms, x, y].join('\t')),
      `${1000 * n + 900}\tresponse`,
      `MSG\t${1000 * n + 901}\tvar picture ${picture}`,
    ];
    const result = await read(table('time\tx\ty', [...trial(1, 'dog'), ...trial(2, 'cat')]), {
      columns: { stimulus: 'picture' },
    });
    expect(namesOf(result)).toEqual(['data,dog,1', 'data,cat,2']);
    expect(result.scanpaths[1].events).toEqual([
      ['start_trial 2', 0],
      ['response', 900],
    ]);
  });

  test('follow a further header that has its columns in another order', async () => {
    const first = samples('trial,time,x,y', ({ ms, x, y }) => [1, ms, x, y]);
    const result = await read(`${first}\n${samples('y,x,trial,time', ({ ms, x, y }) => [y, x, 2, ms])}`);
    expect(placesOf(result)).toEqual([THREE_PLACES, THREE_PLACES]);
    await expect(read(`${first}\nx,y,time`)).rejects.toThrow('line 47: a further header lacks the column "trial"');
  });

  test('keep a lone "Fixation" as an event, but not a column of what the eye does', async () => {
    const eventsOf = async (name) =>
      (await read(samples('time,x,y,event', ({ ms, x, y }) => [ms, x, y, name(ms)]))).scanpaths[0].events;
    expect(await eventsOf((ms) => (ms === 100 ? 'Fixation' : ''))).toEqual([['Fixation', 100]]);
    expect(await eventsOf((ms) => (ms % 300 ? 'Fixation' : 'Saccade'))).toBeUndefined();
  });
});

test('a unit is known whatever its capitals, and R’s row names shift no column', async () => {
  const { rows } = await read('"clock" "Duration(mS)" "x" "y"\n"1" 100 300 5 6\n"2" 450 200 7 8');
  expect(rows.map((row) => row.slice(3))).toEqual([
    [100, 300, 5, 6],
    [450, 200, 7, 8],
  ]);
});

test('fixations are told by what they hold', async () => {
  const guessed = await read('file,gazeDur,cx,cy\na.png,300,200,200\na.png,250,600,400\na.png,280,900,300');
  expect([placesOf(guessed), namesOf(guessed)]).toEqual([[THREE_PLACES], ['data,a.png,1']]);
  expect(guessed.warnings).toContain('took "file" as stimulus, "gazeDur" as duration, "cx" as x, "cy" as y');
  const repeated = await read(samples('time,duration,x,y', ({ ms, x, y }) => [ms, 300, Math.round(x), Math.round(y)]));
  expect([placesOf(repeated), repeated.files[0].rows.merged]).toEqual([[THREE_PLACES], 42]);
});

test.each([
  ['Recording timestamp,Eye movement type,Gaze event duration,Fixation point X,Fixation point Y', '0,Fixation,200,5,5'],
  [
    'RecordingTimestamp,FixationIndex,GazeEventType,GazeEventDuration,FixationPointX,FixationPointY',
    '0,1,Fixation,200,5,5',
  ],
  ['CURRENT_FIX_START,CURRENT_FIX_DURATION,CURRENT_FIX_X,CURRENT_FIX_Y', '0,200,5,5'],
  ['Event Start Trial Time [ms],Event Duration [ms],Fixation Position X [px],Fixation Position Y [px]', '0,200,5,5'],
  ['MEDIA_ID,FPOGX,FPOGY,FPOGS,FPOGD,FPOGID,USER', '0,0.5,0.5,0,0.2,1,hello'],
  ['id,start_timestamp,duration,norm_pos_x,norm_pos_y', '1,0,200,0.5,0.5'],
  ['recording id,fixation id,start timestamp [ns],duration [ms]', 'r,1,0,200'],
])('columns that were added count in %s', async (header, row) => {
  const result = await read(table(`subject_id,image,trial_nr,${header}`, [`ann,a,7,${row}`, `bo,b,8,${row}`]));
  expect(namesOf(result)).toEqual(['ann,a,7', 'bo,b,8']);
});

test("Gorilla's screen and zones count from the bottom left", async () => {
  const zones = ['0,1,zone,,,screen,0,0,1000,1000', '0,1,zone,,,top left,100,700,200,200'];
  const rows = THREE_LOOKS.map(({ ms, x, y }) => `${ms},1,prediction,${x},${1000 - y},,0,0,0,0`);
  const result = await read(
    table('time_stamp,spreadsheet_row,type,x_pred,y_pred,zone_name,zone_x,zone_y,zone_width,zone_height', [
      ...zones,
      ...rows,
    ]),
  );
  expect([placesOf(result), result.scanpaths[0].labels]).toEqual([[THREE_PLACES], ['top left', '', '']]);
});

async function hdf5(fill) {
  const { FS } = await ready;
  const file = new Hdf5File('/made.h5', 'w');
  fill(file);
  file.close();
  return FS.readFile('/made.h5');
}

describe('HDF5', () => {
  test('as pandas stores a table, which is how Titta saves gaze', async () => {
    const bytes = await hdf5((file) => {
      const gaze = file.create_group('gaze');
      gaze.create_dataset({ name: 'block0_items', data: ['system_time_stamp'] });
      gaze.create_dataset({
        name: 'block0_values',
        data: BigInt64Array.from(THREE_LOOKS, ({ ms }) => BigInt(1000 * ms)),
        shape: [45, 1],
      });
      gaze.create_dataset({
        name: 'block1_items',
        data: ['x', 'y'].map((axis) => `left_gaze_point_on_display_area_${axis}`),
      });
      gaze.create_dataset({
        name: 'block1_values',
        data: Float32Array.from(THREE_LOOKS.flatMap(({ x, y }) => [x / 1000, y / 1000])),
        shape: [45, 2],
      });
    });
    const result = await read(bytes, { screen }, 'p1.h5');
    expect([result.files[0].format, placesOf(result)]).toEqual(['Tobii SDK', [THREE_PLACES]]);
  });

  test('that is of another kind, without gaze, or cut short says so', async () => {
    const other = await hdf5((file) => file.create_group('model'));
    await expect(read(other, {}, 'a.h5')).rejects.toThrow("neither ioHub's nor a pandas table");
    await expect(read(other.slice(0, 200), {}, 'a.h5')).rejects.toThrow('damaged');
    const empty = await hdf5((file) => file.create_group('data_collection').create_group('events'));
    await expect(read(empty, {}, 'a.hdf5')).rejects.toThrow('no samples of an eye tracker');
  });
});

test("Pro Lab's AOIs move, and can be switched off", () => {
  const frame = (Seconds, IsActive, x) => ({
    Seconds,
    IsActive,
    Vertices: [
      [x, 0],
      [x + 10, 0],
      [x + 10, 5],
      [x, 5],
    ].map(([X, Y]) => ({ X, Y })),
  });
  const text = JSON.stringify({
    Aois: [{ Name: 'car', Red: 255, Green: 0, Blue: 16, KeyFrames: [frame(0, true, 0), frame(2, false, 50)] }],
  });
  const box = (x) => ({ type: 'rect', x, y: 0, width: 10, height: 5 });
  expect(readAoiFile('film.aois', text, { stimuli: ['ad', 'film'], fallback: null }).aois).toEqual([
    {
      name: 'car',
      stimulus: 'film',
      color: '#ff0010',
      region: {
        keyframes: [
          { time: 0, shape: box(0) },
          { time: 1999.999, shape: box(50) },
          { time: 2000, shape: null },
        ],
      },
    },
  ]);
});
