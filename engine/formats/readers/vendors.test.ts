// Small files in each vendor's form, written for the traps that real ones hold.
import { describe, expect, test } from 'vitest';
import { memoryFile, read, readAll } from '@/engine/testing/fixtures';

/** Lines in which | stands for a tab. */
const tsv = (...lines) => lines.join('\r\n').replaceAll('|', '\t');
const files = (contents) => Object.entries(contents).map(([name, text]) => memoryFile(name, text));
const labels = ({ scanpaths }) => scanpaths.flatMap((path) => path.labels);
const series = (length, line) => Array.from({ length }, (_, i) => line(i));

describe('Tobii Pro Lab', () => {
  test('counts a fixation once, in microseconds, past markers and mice, with hits whose names hold dashes', async () => {
    const result = await read(
      tsv(
        'Recording timestamp|Participant name|Sensor|Event|Presented Stimulus name|Eye movement type|Eye movement event duration [ms]|Eye movement type index|Gaze point X|Gaze point Y|Fixation point X|Fixation point Y|AOI hit [a - b - Logo - top]|AOI hit [a - b - Text]|Group',
        '1000000|Ann||ImageStimulusStart||Fixation|900|7|||1|1|||x',
        '1010000|Ann|Eye Tracker||a - b|Fixation|916|1|11|21|10,5|20|TRUE|TRUE|x',
        '1015000|Ann|Mouse||a - b|Fixation|5|9|||3|3|||x',
        '1020000|Ann|Eye Tracker||a - b|Fixation|916|1|||10,5|20|TRUE|TRUE|x',
        '1030000|Ann|Eye Tracker||a - b|Saccade|10|1|50|50|||-1|0|x',
        '1040000|Ann|Eye Tracker||a - b|Fixation|200|2|90|90|90|91|-1|1|x',
        '1050000|Ann|Eye Tracker|||Fixation|200|2|90|90|90|91|||x',
        '1060000|Ann|Eye Tracker|||Fixation|100|3|5|5|5|6|||x',
      ),
    );
    expect(result.rows).toEqual([
      ['Ann', 'a - b', '1', 10, 916, 10.5, 20],
      ['Ann', 'a - b', '1', 40, 200, 90, 91],
      ['Ann', '(no stimulus)', '1', 10, 100, 5, 6],
    ]);
    expect(result.scanpaths[0]).toMatchObject({
      labels: ['Logo - top', 'Text'],
      samples: { total: 4, lost: 1 },
      attributes: [['Group', 'x']],
      events: [['ImageStimulusStart', 0]],
    });
    expect(result.warnings).toMatch(/microseconds[^]*several AOIs.*line 3/);
    expect(result.files[0].rows.skipped).toEqual([{ reason: 'of the mouse and other sensors', rows: 1 }]);
  });

  const header = 'Recording timestamp [ms]|Eye movement type|Gaze event duration|Eye movement type index';

  test("puts positions in the media's own pixels", async () => {
    const media =
      'Presented Media position X [DACS px]|Presented Media position Y [DACS px]|Presented Media width|Presented Media height|Original Media width|Original Media height';
    const position = async (columns, values) =>
      (
        await read(tsv(`${header}|${columns}|${media}`, `0|Fixation|100|1|${values}|100|-160|1000|800|2000|1600`))
      ).rows[0].slice(5);
    expect(await position('Fixation point X [DACS px]|Fixation point Y [DACS px]', '600|40')).toEqual([1000, 400]);
    expect(await position('Fixation point X [MCS norm]|Fixation point Y [MCS norm]', '0.5|0.25')).toEqual([1000, 400]);
  });

  test('keeps head-worn fixations for their times, unless they are mapped to a snapshot', async () => {
    const [columns, row] = [
      `${header}|Recording media name|Fixation point X|Fixation point Y`,
      '0|Fixation|100|1|scene.mp4|5|6',
    ];
    expect(await read(tsv(columns, row))).toMatchObject({
      rows: [['data', 'scene.mp4', '1', 0, 100, NaN, NaN]],
      warnings: expect.stringContaining('scene camera'),
    });
    expect(
      (await read(tsv(`${columns}|Mapped fixation X [Shelf]|Mapped fixation Y [Shelf]`, `${row}|70|80`))).rows,
    ).toEqual([['data', 'Shelf', '1', 0, 100, 70, 80]]);
  });

  test('warns of the Raw filter, and can detect instead', async () => {
    const raw = tsv(
      `${header}|Gaze point X|Gaze point Y|Fixation point X|Fixation point Y`,
      ...series(60, (i) => `${i * 10}|Fixation|10|${i}|${`${i < 30 ? 100 : 700}|300|`.repeat(2)}`),
    );
    expect((await read(raw)).warnings).toContain('Raw gaze filter');
    expect((await read(raw, { detect: 'adaptive' })).rows.map((row) => row[5])).toEqual([100, 700]);
  });

  test('names the column that is missing', async () => {
    await expect(read(tsv('Recording timestamp|Eye movement type|Fixation point X', '0|Fixation|1'))).rejects.toThrow(
      '"Gaze event duration" is missing',
    );
  });
});

describe('Tobii Studio', () => {
  test('version 3 falls back to the mean gaze point', async () => {
    const result = await read(
      tsv(
        'ParticipantName|MediaName|RecordingTimestamp|GazeEventType|GazeEventDuration|FixationIndex|FixationPointX (MCSpx)|FixationPointY (MCSpx)|GazePointX (ADCSpx)|GazePointY (ADCSpx)|ValidityLeft|ValidityRight|AOI[Face]Hit',
        ...[
          '500|Fixation|50|1|||10|20|0|0|1',
          '517|Fixation|50|1|||0|0|4|4|1',
          '534|Fixation|50|1|||20|40|0|4|1',
          '551|Fixation|80|2|7|8|99|99|0|0|0',
        ].map((row) => `Bo|a.png|${row}`),
      ),
    );
    expect([result.rows, labels(result)]).toEqual([
      [
        ['Bo', 'a.png', '1', 0, 50, 15, 30],
        ['Bo', 'a.png', '1', 51, 80, 7, 8],
      ],
      ['Face', ''],
    ]);
  });

  test('version 2 counts from MovieStart, and names its participant above the table', async () => {
    const text = tsv(
      'Data properties:',
      'Participant:|P1|',
      'Timestamp|ValidityLeft|FixationIndex|Event|MappedFixationPointX|MappedFixationPointY|FixationDuration|AoiNames',
      '7000|||MovieStart',
      '7010|0|4||5|6|300|Content',
      '7027|0|4||5|6|300|Content',
    );
    expect((await read(text.replaceAll('\r\n', '\r'))).scanpaths).toMatchObject([
      { participant: 'P1', startMs: Float64Array.of(10), durationMs: Float64Array.of(300) },
    ]);
  });
});

describe('EyeLink', () => {
  const asc = [
    '** CONVERTED FROM a.edf',
    'MSG 10 DISPLAY_COORDS = 0 0 1023 767',
    '   1234 56 78',
    'START 90 LEFT SAMPLES EVENTS',
    'END 92',
    'MSG 95 TRIALID a',
    'START 100 LEFT RIGHT SAMPLES EVENTS',
    '100 . . 0.0 5 5 9 ...',
    '102 4 4 9 5 5 9 ...',
    'MSG 110 -10 SHOW picture',
    'MSG 111 !V IMGLOAD TOP_LEFT images\\my cat.png 100 50',
    'EFIX L 130 294 166 503.3 370.6 937',
    'EFIX R 130 876 748 500.3 399.6 933',
    'END 900',
    'MSG 901 !V TRIAL_VAR item red fox',
    'START 1000 RIGHT SAMPLES EVENTS',
    'MSG 1001 TRIALID b',
    'EFIX R 1004 1102 100 . . 0',
    'SFIX R 1200',
  ].join('\n');

  test('ASC takes one eye, follows a change of eye, and finds the trial that each message is about', async () => {
    const { rows, scanpaths, warnings } = await read(asc);
    expect(rows).toEqual([
      ['data', 'my cat.png', 'a', 30, 166, 403.3, 320.6],
      ['data', '(no stimulus)', 'b', 4, 100, NaN, NaN],
    ]);
    expect(scanpaths[0]).toMatchObject({
      samples: { total: 2, lost: 1 },
      trialMs: 800,
      attributes: [['item', 'red fox']],
    });
    expect(warnings).toContain('Both eyes were recorded');
    const chosen = await read(asc, { eye: 'right', zeroMessage: 'SHOW', columns: { stimulus: 'item' } });
    expect([chosen.rows[0], chosen.scanpaths[0].samples.lost]).toEqual([
      ['data', 'red fox', 'a', 10, 748, 400.3, 349.6],
      0,
    ]);
    await expect(read(asc, { zeroMessage: 'NEVER' })).rejects.toThrow('no message holds "NEVER"');
  });

  test('ASC events in HREF form are not taken for pixels', async () => {
    expect(await read('START 0 LEFT EVENTS\nEVENTS HREF LEFT\nEFIX L 4 102 100 -2000 1500 900')).toMatchObject({
      rows: [['data', 'Trial 1', '1', 4, 100, NaN, NaN]],
      warnings: expect.stringContaining('HREF'),
    });
  });

  test('ASC without events gets detection, also at 2000 Hz, where each time occurs twice', async () => {
    const { rows, scanpaths } = await read(
      [
        'MSG 1 GAZE_COORDS 0.00 0.00 1920.00 1080.00',
        'START 1000 LEFT SAMPLES',
        ...series(800, (i) => `${1000 + (i >> 1)}\t${i < 400 ? 100 : 600}\t200\t900`),
      ].join('\n'),
    );
    expect(rows.map((row) => [Math.round(row[4] / 50) * 50, row[5]])).toEqual([
      [200, 100],
      [200, 600],
    ]);
    expect(scanpaths[0]).toMatchObject({ samples: { total: 800 }, frame: { width: 1920, height: 1080 } });
  });

  test('a Data Viewer report without trials starts one where time falls back', async () => {
    const text = tsv(
      'RECORDING_SESSION_LABEL|CURRENT_FIX_START|CURRENT_FIX_DURATION|CURRENT_FIX_X|CURRENT_FIX_Y|CURRENT_FIX_INTEREST_AREA_LABEL|Target',
      '01|6000|100|1|2|the|cat',
      '01|6200|100|1|2|.|cat',
      '01|20|100|3|4|a|cat',
    );
    const result = await read(text, { columns: { stimulus: 'target' } });
    expect([result.rows.map((row) => row.slice(0, 4)), labels(result)]).toEqual([
      [
        ['01', 'cat', '1', 6000],
        ['01', 'cat', '1', 6200],
        ['01', 'cat', '2', 20],
      ],
      ['the', '', 'a'],
    ]);
  });
});

describe('SMI', () => {
  test('BeGaze keeps the fixations of one eye', async () => {
    const rows = [
      'Separator|-|0|-|-|-|-',
      'Visual Intake|Left|48|284.3|305|121|White Space',
      'Visual Intake|Right|48|280|300|120|Face',
      'Saccade|Left|333|20|-|-|-',
    ];
    const text = tsv(
      'Trial|Stimulus|Participant|Category|Eye L/R|Event Start Trial Time [ms]|Event Duration [ms]|Visual Intake Position X [px]|Visual Intake Position Y [px]|AOI Name',
      ...rows.map((row) => `Trial001|a.jpg|P1|${row}`),
    );
    expect((await read(text)).rows).toEqual([['P1', 'a.jpg', 'Trial001', 48, 284.3, 305, 121]]);
    expect([labels(await read(text)), labels(await read(text, { eye: 'right' }))]).toEqual([[undefined], ['Face']]);
  });

  test('IDF events find their stimulus by the time of its message', async () => {
    const text = tsv(
      '[BeGaze]',
      'Subject:|S1',
      'Table Header for Fixations:',
      'Event Type|Trial|Number|Start|End|Duration|Location X|Location Y',
      'Fixation L|1|1|1005000|1205000|200000|10.5|20',
      'Fixation R|1|1|1005000|1205000|200000|11|21',
      'Blink L|1|1|1205000|1300000|95000',
      'Fixation L|1|2|2050000|2150000|100000|30|40',
      'UserEvent|1|1|1000000|# Message: a.png',
      'UserEvent|1|2|1500000|# Message: UE-keypress b.png',
      'UserEvent|1|3|2000000|# Message: c.png',
    );
    expect((await read(text)).rows).toEqual([
      ['S1', 'a.png', '1', 5, 200, 10.5, 20],
      ['S1', 'c.png', '1', 50, 100, 30, 40],
    ]);
  });

  test('IDF samples bring their own geometry, and 0,0 is lost', async () => {
    const preamble = [
      '## Subject:|S1',
      '## Calibration Area:|1680|1050',
      '## Stimulus Dimension [mm]:|474|297',
      '## Head Distance [mm]:|700',
    ];
    const text = tsv(
      ...preamble,
      'Time|Type|Trial|L POR X [px]|L POR Y [px]',
      '0|MSG|1|# Message: a.png',
      ...series(50, (i) => `${4000 * (i + 1)}|SMP|1|${i === 20 ? '0.00|0.00' : '500|400'}`),
    );
    const { rows, scanpaths, warnings } = await read(text);
    expect([rows, scanpaths[0].samples]).toEqual([[['S1', 'a.png', '1', 4, 200, 500, 400]], { total: 50, lost: 1 }]);
    expect(warnings).not.toContain('assumed');
  });
});

test('Gazepoint takes the last valid row of each fixation, and its two exports count once', async () => {
  const header =
    'MEDIA_ID,MEDIA_NAME,TIME(2026/01/02 10:00:00.000),FPOGX,FPOGY,FPOGS,FPOGD,FPOGID,FPOGV,BPOGX,BPOGY,BPOGV,';
  const rows = [
    '0,Ad,0.1,0.4,0.4,0.05,0.05,2,1,0.4,0.4,1,',
    '0,Ad,0.3,0.5,-0.25,0.05,0.25,2,1,0.5,0.2,1,',
    '0,Ad,0.4,0.9,0.9,0.05,0.35,2,0,0,0,0,',
  ];
  const both = files({
    'User 1_all_gaze.csv': [header, ...rows].join('\n'),
    'User 1_fixations.csv': [header, rows[1]].join('\n'),
  });
  const result = await readAll(both, { screen: { width: 1000, height: 800 } });
  expect([result.rows, result.scanpaths[0].samples]).toEqual([
    [['User 1', 'Ad', '1', 50, 250, 500, -200]],
    { total: 3, lost: 1 },
  ]);
  expect((await readAll(both.slice(1))).scanpaths[0].samples).toBeUndefined();
});

describe('Pupil', () => {
  test('Core counts a fixation on a surface once, with y turned over', async () => {
    const text =
      'world_index,fixation_id,start_timestamp,duration,norm_pos_x,norm_pos_y,on_srf\n0,0,9000.5,120,0.25,0.75,True\n1,0,9000.5,120,0.3,0.8,False\n2,1,9000.75,80,1.5,0.5,False';
    expect(
      (
        await read(
          text,
          { screen: { width: 100, height: 100 }, participantName: 'Al' },
          'fixations_on_surface_Dash.csv',
        )
      ).rows,
    ).toEqual([
      ['Al', 'Dash', '1', 0, 120, 25, 25],
      ['Al', 'Dash', '1', 250, 80, 150, 50],
    ]);
  });

  const cloud = (...starts) =>
    [
      'section id,recording id,fixation id,start timestamp [ns],duration [ms],fixation detected on surface,fixation x [normalized],fixation y [normalized]',
      ...starts.map((start, i) => `s,r1,${i},${start},100,TRUE,0.5,0.5`),
    ].join('\n');

  test('Cloud keeps every nanosecond, and joins AOIs and names', async () => {
    const result = await readAll(
      files({
        'aoi_fixations.csv': 'aoi name,recording id,fixation id\nCard,r1,1\nWrong,r2,0',
        'fixations.csv': cloud('1754690230422467946', '1754690230622467947'),
        'sections.csv': 'section id,recording id,recording name\ns,r1,Monday',
      }),
    );
    expect([result.rows.map((row) => [row[0], row[3]]), labels(result)]).toEqual([
      [
        ['Monday', 0],
        ['Monday', 200.000001],
      ],
      ['', 'Card'],
    ]);
  });

  test('timestamps that a spreadsheet rounded are refused', async () => {
    await expect(read(cloud('1.67041E+18'))).rejects.toThrow(
      /line 2.*"1.67041E\+18".*do not save it from a spreadsheet/,
    );
  });
});

describe('BIDS', () => {
  const run = 'set/sub-07/sub-07_task-look_run-2_recording-';
  const dataSet = files({
    'set/task-look_physio.json': JSON.stringify({
      PhysioType: 'eyetrack',
      Columns: ['timestamp', 'x_coordinate', 'y_coordinate'],
      timestamp: { Units: 'ms' },
    }),
    'set/task-look_physioevents.json': JSON.stringify({ Columns: ['onset', 'duration', 'trial_type'] }),
    'set/task-look_events.json': JSON.stringify({
      StimulusPresentation: { ScreenResolution: [800, 600], ScreenOrigin: ['bottom', 'left'] },
    }),
    ...Object.fromEntries(
      [
        ['eye1', 'right', 50],
        ['eye2', 'left', 10],
      ].flatMap(([eye, side, x]) => [
        [`${run}${eye}_physio.json`, JSON.stringify({ RecordedEye: side })],
        [
          `${run}${eye}_physio.tsv`,
          tsv('5000|0|0', `5010|${x}|100`, '5020|n/a|n/a', `5030|${x + 2}|200`, '5040|700|700'),
        ],
        [`${run}${eye}_physioevents.tsv`, tsv('5000|0.01|saccade', '5010|0.03|fixation')],
      ]),
    ),
  });

  test("inherits sidecars, takes one eye, and places the tracker's fixations by their samples", async () => {
    expect((await readAll(dataSet)).rows).toEqual([['07', 'look', 'run-2', 10, 30, 11, 450]]);
    expect((await readAll(dataSet, { eye: 'right' })).rows).toEqual([['07', 'look', 'run-2', 10, 30, 51, 450]]);
  });
});

test('jsPsych reads JSON and CSV alike, names stimuli without markup, and labels by each trial’s targets', async () => {
  const trial = {
    trial_type: 'html-keyboard-response',
    trial_index: 4,
    subject_id: 'abc',
    PROLIFIC_PID: 'secret',
    stimulus: '<p>Look <b>here</b></p>',
    webgazer_data: series(20, (i) => ({ t: i * 35, x: i < 10 ? 100 : 900, y: 300 })),
    webgazer_targets: { '#left': { x: 0, y: 0, width: 400, height: 600 } },
  };
  const csv = [
    Object.keys(trial),
    Object.values(trial).map(
      (value) => `"${(typeof value === 'object' ? JSON.stringify(value) : String(value)).replaceAll('"', '""')}"`,
    ),
  ].join('\n');
  for (const text of [JSON.stringify([{ trial_type: 'instructions' }, trial]), csv]) {
    const result = await read(text);
    expect([result.rows, labels(result)]).toEqual([
      [
        ['abc', 'Look here', '4', 0, 350, 100, 300],
        ['abc', 'Look here', '4', 350, 350, 900, 300],
      ],
      ['#left', ''],
    ]);
    expect([result.warnings, result.scanpaths[0].attributes]).toEqual([
      expect.stringContaining('recruitment platform'),
      undefined,
    ]);
  }
});

describe('plain samples', () => {
  test.each(['1e+08,1e+08', 'NaN,NaN', '0,0', ','])('%j is lost, not gaze', async (lost) => {
    const { rows, scanpaths } = await read(
      ['time,x,y', ...series(100, (i) => `${(50 + i / 250).toFixed(4)},${i === 40 ? lost : '500,400'}`)].join('\n'),
    );
    expect(rows).toEqual([['data', 'Trial 1', '1', 0, 400, 500, 400]]);
    expect(scanpaths[0].samples).toEqual({ total: 100, lost: 1 });
  });

  test('a recording longer than one block of detection loses and splits no fixation', async () => {
    const { rows } = await read(
      ['t_ms,x,y', ...series(450_000, (i) => `${i * 2},${100 + (Math.floor(i / 150) % 2) * 500},300`)].join('\n'),
    );
    expect([rows.length, rows.filter((row) => row[4] < 270)]).toEqual([3000, []]);
  });

  test('fixations without a duration column are not taken for samples', async () => {
    await expect(read('timestamp,len,x,y\n0,250,3,4\n260,250,30,40\n530,250,3,4')).rejects.toThrow(
      'no column for duration',
    );
  });
});

describe('GPS tracks', () => {
  const track = (a, b) => read(`trip_id;timestamp;latitude;longitude\n7;${a};60;179.995\n7;${b};59.99;-179.995`);

  test('are projected to metres, also across the date line', async () => {
    // At 60° north, a degree is 55.80 km along the parallel and 111.41 km along the meridian.
    expect((await track('2026-01-26 15:57:02', '2026-01-26T16:57:32+01:00')).rows).toEqual([
      ['7', 'Tracks', '1', 0, 0, 0, 0],
      ['7', 'Tracks', '1', 30_000, 0, expect.closeTo(558.1, 0), expect.closeTo(1114.1, 0)],
    ]);
  });

  test.each([
    ['31/01/2026 23:59:45', '01/02/2026 00:00:15'],
    ['1/31/2026 11:59:45 PM', '2/1/2026 12:00:15 AM'],
    ['01.02.2026 10:00', '01.02.2026 10:00:30'],
    ['2026/02/01 10:00:00', '1 Feb 2026 10:00:30'],
    ['1769443022', '1769443052'],
    ['46048.5', '46048.500347222'],
  ])('take times such as %s', async (a, b) => {
    expect((await track(a, b)).rows[1][3]).toBe(30_000);
  });

  test('refuse a date whose order cannot be told', async () => {
    await expect(track('01/02/2026 10:00', '01/02/2026 10:01')).rejects.toThrow('day or month may come first');
  });
});

test.each([
  ['a.edf', Buffer.from('SR_RESEARCH_1000FILE\n\0\0\0'), 'edf2asc'],
  ['a.xls', Buffer.from([0xd0, 0xcf, 0x11, 0xe0, 0, 0, 0, 0]), 'Save it as .xlsx or CSV'],
  [
    'a.tsv',
    tsv('Recording|Participant|TOI|Interval|AOI|Total_duration_of_fixations', 'R|P|T|1|A|500'),
    'Use Data export instead',
  ],
  ['a.txt', tsv('RECORDING_SESSION_LABEL|IA_LABEL|IA_DWELL_TIME', 'p|the|200'), 'Export a fixation report instead'],
  ['blinks.csv', 'id,start_timestamp,duration,end_timestamp,filter_response\n1,2,0.2,2.2,0', 'fixation detector'],
  ['imu.csv', 'section id,recording id,timestamp [ns],gyro x [deg/s],gyro y [deg/s]\ns,r,1,2,3', 'Add fixations.csv'],
])('%s, which cannot be used, says what to export', async (name, content, advice) => {
  await expect(read(content, {}, name)).rejects.toThrow(advice);
});
