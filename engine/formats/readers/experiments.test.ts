// What each reader keeps beside fixations: events, samples, saccades, blinks, pictures and the trials' own AOIs.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  analyze,
  blinksAnalysis,
  memorySampleStore,
  readFiles,
  readSamples,
  saccadesAnalysis,
  trialsAnalysis,
} from '@/engine';
import { aoisFromLabels } from '@/engine/aoi/aoi';
import { scanNumbers } from '@/engine/formats/text/number-parser';
import { decodeScanpaths, encodeScanpaths } from '@/engine/recording/codec';
import { labelsIn } from '@/engine/recording/summary';
import { memoryFile, objectsOf } from '@/engine/testing/fixtures';

const lines = (...all) => all.flat().join('\n').replaceAll('|', '\t');
const series = (length, line) => Array.from({ length }, (_, i) => line(i));

/** The trials go through the form in which they are stored. */
async function read(contents, options = {}) {
  const samples = memorySampleStore();
  const recording = await readFiles(
    Object.entries(contents).map(([name, text]) => memoryFile(name, text)),
    { options, samples },
  );
  const trials = decodeScanpaths(encodeScanpaths(recording.trials));
  const input = { scanpaths: trials, aois: aoisFromLabels(labelsIn(trials)), readBytes: samples.read };
  const table = (analysis, plan) => objectsOf(analysis.toTable(analyze(analysis, { ...input, plan })));
  return {
    ...recording,
    trials,
    table,
    samplesOf: ({ detail }) => readSamples(detail, samples.read),
    warnings: recording.warnings.join('\n'),
  };
}

describe('EyeLink ASC', () => {
  const SCREEN = 'MSG|0 DISPLAY_COORDS 0 0 799 599';
  const trial = (id, at, ...messages) => [
    `MSG|${at - 1} TRIALID ${id}`,
    `START|${at} LEFT SAMPLES EVENTS`,
    ...messages.map((text) => `MSG|${at} ${text}`),
    `EFIX L ${at} ${at + 99} 100 50 50 900`,
    `END|${at + 200} SAMPLES EVENTS RES 35 35`,
    `MSG|${at + 201} TRIAL_RESULT 0`,
  ];

  test('a trial that was recorded in two blocks is one trial, with a period across both', async () => {
    const block = (at, message) => [
      `START|${at} LEFT SAMPLES EVENTS`,
      `MSG|${at + 50} ${message}`,
      `EFIX L ${at} ${at + 99} 100 50 50 900`,
      `ESACC L ${at + 100} ${at + 119} 20 50 50 90 50 1.5 200`,
      `END|${at + 200} SAMPLES EVENTS RES 35 35`,
    ];
    const { trials, scanpaths, table } = await read(
      { 'p1.asc': lines(SCREEN, 'MSG|999 TRIALID 7', block(1000, 'GO'), block(1500, 'STOP')) },
      { stimulusName: 'scene' },
    );
    expect(scanpaths.map(({ trial, startMs }) => [trial, ...startMs])).toEqual([
      ['7', 0],
      ['7 (2)', 0],
    ]);
    expect(trials.map(({ events }) => events.flat())).toEqual([['GO', 50, 'STOP', 550]]);
    const plan = { period: { fromEvent: 'GO', toEvent: 'STOP' } };
    expect(table(trialsAnalysis, plan)).toMatchObject([{ trial: '7', period_ms: 500, fixations: 2, fixation_ms: 100 }]);
    expect(table(saccadesAnalysis).map((row) => row.latency_ms)).toEqual([100, 600]);
  });

  test('keeps events without the tracker’s housekeeping, both pupils, saccades, blinks and the validation', async () => {
    const { trials, table, samplesOf } = await read({
      'p.asc': lines(
        'MSG|10 !CAL VALIDATION HV9 LR LEFT GOOD ERROR 0.41 avg. 0.9 max',
        'MSG|10 !CAL VALIDATION HV9 LR RIGHT GOOD ERROR 0.77 avg. 0.9 max',
        'MSG|4990 TRIALID 1',
        'MSG|4999 RECCFG CR 1000 2 1 LR',
        'START|5000 LEFT RIGHT SAMPLES EVENTS',
        'PUPIL|DIAMETER',
        'MSG|5009 9 GO',
        '5000|10.0|20.0|100.0|11.0|21.0|200.0|.....',
        '5001|10.5|20.0|100.0|.|.|0.0|.....',
        '5002|.|.|0.0|.|.|0.0|.....',
        'EFIX L 5000 5001 2 10 20 100',
        'EBLINK L 5002 5002 1',
        'EBLINK R 5001 5002 2',
        'ESACC L 5002 5030 29 10 20 90 20 2.5 180',
        'BUTTON|5035|3|1',
        'END|5040',
        'MSG|5041 TRIAL_RESULT 0',
        'MSG|5050 between trials',
      ),
    });
    expect(trials[0]).toMatchObject({
      events: [
        ['GO', 0],
        ['BUTTON 3', 35],
      ],
      validationDeg: 0.41,
    });
    expect([...samplesOf(trials[0]).x]).toEqual([10, 10.5, NaN]);
    expect(table(trialsAnalysis)[0].pupil).toBe((150 + 100) / 2);
    expect(table(blinksAnalysis)).toMatchObject([{ start_ms: 2, duration_ms: 1, source: 'tracker' }]);
    expect(table(saccadesAnalysis)).toMatchObject([
      { latency_ms: 2, duration_ms: 29, amplitude_deg: 2.5, peak_velocity_deg_s: 180, end_x: 90 },
    ]);
  });

  test('follows interest areas and draw lists to their files, and never to another session’s', async () => {
    const shown = ['!V DRAW_LIST ../../runtime/01/graphics/VC_1.vcl', '!V IAREA FILE ../../runtime/01/aoi/IA_1.ias'];
    const { trials, aoiFiles, warnings } = await read({
      'x/01.asc': lines(SCREEN, trial(0, 1000, ...shown)),
      'x/02.asc': lines(SCREEN, trial(0, 2000, shown[1].replace('01', '02'))),
      'x/runtime/01/graphics/VC_1.vcl':
        '0 CLEAR 0 0 16\n0 IMGLOAD TOP_LEFT ../../runtime/images/-12345678901234.png 10 375',
      'x/runtime/01/aoi/IA_1.ias': lines(
        '0 RECTANGLE|1|0|0|40|99|the',
        '0 RECTANGLE|2|40|0|80|99|other',
        '0 RECTANGLE|3|80|0|99|99|the',
      ),
    });
    expect(trials[0]).toMatchObject({
      stimulus: 'the other the',
      labels: ['other (2)'],
      areas: [{ name: 'the' }, { name: 'other (2)' }, { name: 'the (2)' }],
      display: {
        width: 800,
        height: 600,
        background: '#000010',
        images: [{ name: '-12345678901234.png', x: 10, y: 375 }],
      },
    });
    expect([trials[1].areas, aoiFiles]).toEqual([undefined, []]);
    expect(warnings).toMatch(/02.asc: .* 1 file that did not come along \(IA_1.ias\)/);
  });

  test('takes images that appear together for one screen, and another layout for another stimulus', async () => {
    const layout = (first, second) => [
      `!V IMGLOAD CENTER ${first}.png 200 300`,
      `!V IMGLOAD CENTER ${second}.png 600 300`,
      `!V IAREA RECTANGLE 1 0 0 400 600 ${first}`,
    ];
    const moved = layout('cat', 'dog').map((text) => text.replace('200 300', '200 100'));
    const { trials } = await read({
      'p.asc': lines(
        SCREEN,
        trial(1, 1000, ...layout('cat', 'dog')),
        trial(2, 2000, ...moved),
        trial(3, 3000, ...layout('cat', 'dog')),
      ),
    });
    expect(trials.map(({ stimulus, labels, x }) => [stimulus, labels[0], x[0]].join())).toEqual([
      'cat + dog,cat,50',
      'cat + dog (2),cat,50',
      'cat + dog,cat,50',
    ]);
  });

  test('counts positions and areas from the corner of a single image, at the size at which it was shown', async () => {
    const { trials } = await read({
      'p.asc': lines(
        SCREEN,
        trial(1, 1000, '!V IMGLOAD CENTER a.png 100 100 120 120', '!V IAREA RECTANGLE 1 45 45 60 60 face'),
      ),
    });
    expect(trials[0]).toMatchObject({
      labels: ['face'],
      areas: [{ region: { shape: { x: 5, y: 5 } } }],
      display: { width: 120, height: 120 },
    });
    expect(trials[0].x[0]).toBe(10);
  });

  test('does not pool trials of one number that show different things', async () => {
    const file = (...items) => lines(items.flatMap((item, i) => trial(i, 1000 * (i + 1), `!V TRIAL_VAR item ${item}`)));
    const stimuliOf = async (...files) =>
      (await read(Object.fromEntries(files.map((text, i) => [`p${i}.asc`, text])))).trials.map(
        ({ stimulus }) => stimulus,
      );
    expect(await stimuliOf(file(7, 8), file(8, 7))).toEqual(['item 7', 'item 8', 'item 8', 'item 7']);
    expect(await stimuliOf(file(7, 8), file(7, 8))).toEqual(['Trial 0', 'Trial 1', 'Trial 0', 'Trial 1']);
  });

  test('keeps a trial without fixations, which is no scanpath', async () => {
    const { trials, scanpaths, table } = await read({ 'p.asc': lines(trial(1, 1000), trial(2, 2000).toSpliced(2, 1)) });
    expect([trials.length, scanpaths.length]).toEqual([2, 1]);
    expect(table(trialsAnalysis).map(({ fixations, period_ms, pupil }) => [fixations, period_ms, pupil])).toEqual([
      [1, 200, 900],
      [0, 200, null],
    ]);
  });

  test('reads the numbers of a sample line as JavaScript does', () => {
    const decimal = fc
      .tuple(fc.integer({ min: -1e9, max: 1e9 }), fc.nat(4))
      .map(([whole, digits]) => (whole / 10 ** digits).toFixed(digits));
    fc.assert(
      fc.property(fc.array(fc.oneof(decimal, fc.constant('.')), { minLength: 4, maxLength: 4 }), (fields) => {
        const values = new Float64Array(4);
        expect([scanNumbers(fields.join('\t  '), values, 4), [...values]]).toEqual([true, fields.map(Number)]);
      }),
      { seed: 19 },
    );
    expect(['1 2', '1 2e3 3', '1 2,5 3'].map((text) => scanNumbers(text, new Float64Array(3), 3))).toEqual([
      false,
      false,
      false,
    ]);
  });
});

test('Pro Lab’s convention takes times midway between samples, and a fixation under way at the stimulus’s start', async () => {
  const sample = (time, stimulus, index, hit) =>
    `${time}|Eye Tracker|p|||${stimulus}|${index ? 'Fixation' : 'Saccade'}|${index}|30|5|5|5|5|3|5|${hit}|0`;
  const event = (time, name, value) => `${time}||p|${name}|${value}||||||||||||`;
  const { table, trials } = await read({
    'export.tsv': lines(
      'Recording timestamp [ms]|Sensor|Participant name|Event|Event value|Presented Stimulus name|Eye movement type|Eye movement type index|Gaze event duration|Fixation point X|Fixation point Y|Gaze point X|Gaze point Y|Pupil diameter left|Pupil diameter right|AOI hit [cake - price]|AOI hit [cake - name]',
      sample(90, 'cross', 1, 0),
      event(98, 'ImageStimulusStart', 'cake'),
      [100, 110].map((time) => sample(time, 'cake', 1, 1)),
      sample(120, 'cake', '', 0),
      [130, 140, 150].map((time) => sample(time, 'cake', 2, Number(time === 150))),
      event(151, 'KeyboardEvent', 'Space'),
      event(152, 'ImageStimulusEnd', 'cake'),
      sample(160, 'cross', 2, 0),
    ),
  });
  const price = (convention) =>
    table(trialsAnalysis, { convention }).find(({ stimulus, aoi }) => stimulus === 'cake' && aoi === 'price');
  expect(price('prolab')).toMatchObject({
    period_ms: 54,
    fixations: 2,
    first_fixation_ms: 0,
    fixation_ms: 17 + 27,
    dwell_ms: 54,
    pupil: 4,
  });
  expect(price('jointgaze').fixations).toBe(0);
  expect(trials[1].events).toEqual([
    ['ImageStimulusStart', 0],
    ['KeyboardEvent Space', 53],
    ['ImageStimulusEnd', 54],
  ]);
  expect(trials[1].areas.map(({ name }) => name)).toEqual(['price', 'name']);
  expect(table(saccadesAnalysis)).toMatchObject([
    { stimulus: 'cake', latency_ms: 22, duration_ms: 10, source: 'tracker' },
  ]);
});

describe('a table of samples', () => {
  test('keeps every sample in its own trial, over many blocks and with people’s rows in turn', async () => {
    const rows = series(40_000, (i) => `${'ab'[i % 2]},${(i >> 1) / 500},${100 + (i >> 9)},100,${1 + (i % 2)}`);
    const { trials, samplesOf } = await read({ 'gaze.csv': lines('participant,time [s],x,y,pupil', rows) });
    for (const [p, trial] of trials.entries()) {
      const { timeMs, x, leftPupil } = samplesOf(trial);
      expect([[...timeMs], [...x], new Set(leftPupil)]).toEqual([
        series(20_000, (i) => 2 * i),
        series(20_000, (i) => 100 + (i >> 8)),
        new Set([1 + p]),
      ]);
    }
  });

  test('makes events of message rows, blinks of short losses, and saccades of the steps between fixations', async () => {
    const gaze = (ms) => (ms >= 700 && ms < 800 ? ',' : `${Math.min(500, Math.max(100, 100 + 20 * (ms - 300)))},100`);
    const rows = series(550, (i) => `${2 * i},${gaze(2 * i)},`).toSpliced(50, 0, '99,,,GO');
    const { trials, table } = await read(
      { 'gaze.csv': lines('time,x,y,message', rows) },
      { screen: { width: 1000, height: 1000 }, screenCm: { width: 25, height: 25 }, distanceCm: 57.29 },
    );
    expect([trials[0].events, trials[0].samples]).toEqual([[['GO', 99]], { total: 550, lost: 50 }]);
    expect(table(blinksAnalysis)).toMatchObject([{ start_ms: 700, duration_ms: 100, source: 'lost samples' }]);
    // 40 pixels are a degree, and gaze moves 400 of them at 20 a millisecond.
    expect(table(saccadesAnalysis)[0]).toMatchObject({
      amplitude_deg: expect.closeTo(10, 0),
      peak_velocity_deg_s: expect.closeTo(500, 0),
      source: 'between fixations',
    });
  });

  test('with AOI labels alone has a fixation for each run', async () => {
    const labels = ['cat', 'cat', 'LOST', 'cat', '', 'dog'];
    const { trials } = await read({
      'looks.csv': lines(
        'subject,trial,time,aoi,TrackLoss',
        labels.map((label, i) => `s1,1,${20 + 20 * i},${label},${label === 'LOST'}`),
      ),
    });
    expect([[...trials[0].startMs], [...trials[0].durationMs], trials[0].labels, trials[0].samples.lost]).toEqual([
      [20, 80, 100, 120],
      [40, 20, 20, 20],
      ['cat', 'cat', '', 'dog'],
      1,
    ]);
  });

  test('with pupil sizes alone has trials and no fixations', async () => {
    const { scanpaths, table } = await read({
      'pupil.csv': lines('ID,Trial,Time,LPupil,RPupil,Type', '1,a,0,3,5,easy', '1,a,20,-1,2,easy', '1,a,40,-1,-1,easy'),
    });
    expect([scanpaths, table(trialsAnalysis)]).toMatchObject([
      [],
      [{ participant: '1', Type: 'easy', period_ms: 60, pupil: 3 }],
    ]);
  });
});

test.each([
  [
    'SMI BeGaze',
    {
      'a.txt': lines(
        'Trial|Stimulus|Participant|Category|Eye L/R|Event Start Trial Time [ms]|Event Duration [ms]|Fixation Position X [px]|Fixation Position Y [px]|Saccade Amplitude [°]|Annotation Name',
        't|s|p|Fixation|Left|0|100|5|5|-|-',
        't|s|p|Annotation|-|50|-|-|-|-|GO',
        't|s|p|Saccade|Left|100|20|-|-|3|-',
        't|s|p|Saccade|Right|101|20|-|-|9|-',
        't|s|p|Blink|Left|120|80|-|-|-|-',
        't|s|p|Fixation|Left|200|100|9|5|-|-',
      ),
    },
  ],
  [
    'SMI IDF',
    {
      'a.txt': lines(
        'Table Header for Fixations:',
        'Event Type|Trial|Number|Start|End|Duration|Location X|Location Y',
        'Table Header for Saccades:',
        'Event Type|Trial|Number|Start|End|Duration|Start Loc.X|Start Loc.Y|End Loc.X|End Loc.Y|Amplitude',
        'Fixation L|1|1|9000000|9100000|100000|5|5',
        'UserEvent|1|1|9050000|# Message: GO',
        'Saccade L|1|1|9100000|9120000|20000|5|5|9|5|3',
        'Blink L|1|1|9120000|9200000|80000',
        'Fixation L|1|2|9200000|9300000|100000|9|5',
      ),
    },
  ],
  [
    'Data Viewer',
    {
      'a.xls': lines(
        'TRIAL_INDEX|CURRENT_FIX_START|CURRENT_FIX_DURATION|CURRENT_FIX_X|CURRENT_FIX_Y|NEXT_SAC_DURATION|NEXT_SAC_AMPLITUDE|NEXT_SAC_BLINK_START|NEXT_SAC_BLINK_DURATION|CURRENT_FIX_MSG_TEXT_1|CURRENT_FIX_MSG_TIME_1',
        '1|0|100|5|5|20|3|120|80|GO|50',
        '1|200|100|9|5|.|.|.|.|.|.',
      ),
    },
  ],
  [
    'a plain table in seconds',
    {
      'a.csv': lines(
        'type,onset,duration,x,y,amplitude,message',
        'fixation,0,0.1,5,5,,',
        'message,0.05,,,,,GO',
        'saccade,0.1,0.02,,,3,',
        'blink,0.12,0.08,,,,',
        'fixation,0.2,0.1,9,5,,',
      ),
    },
  ],
  [
    'BIDS',
    {
      'sub-1_task-a_physioevents.tsv': lines(
        '0|0.1|fixation|n/a',
        '0.05|0|GO|n/a',
        '0.1|0.02|saccade|3',
        '0.12|0.08|blink|n/a',
        '0.2|0.1|fixation|n/a',
      ),
      'sub-1_task-a_physioevents.json': '{"Columns":["onset","duration","trial_type","amplitude"]}',
    },
  ],
  [
    'Pupil Cloud',
    {
      'a/fixations.csv': lines(
        'recording id,fixation id,start timestamp [ns],duration [ms]',
        'r,1,1700000000000000000,100',
        'r,2,1700000000200000000,100',
      ),
      'a/events.csv': lines('recording id,timestamp [ns],name,type', 'r,1700000000050000000,GO,cloud'),
      'a/saccades.csv': lines(
        'recording id,saccade id,start timestamp [ns],duration [ms],amplitude [deg]',
        'r,1,1700000000100000000,20,3',
      ),
      'a/blinks.csv': lines('recording id,blink id,start timestamp [ns],duration [ms]', 'r,1,1700000000120000000,80'),
    },
  ],
])('%s keeps its event, its saccade and its blink', async (_, files) => {
  const { trials, table } = await read(files);
  const near = (ms) => expect.closeTo(ms, 2);
  expect(trials).toMatchObject([{ events: [['GO', near(50)]] }]);
  expect(table(saccadesAnalysis)).toMatchObject([
    { latency_ms: near(100), duration_ms: 20, amplitude_deg: 3, source: 'tracker' },
  ]);
  expect(table(blinksAnalysis)).toMatchObject([{ start_ms: near(120), duration_ms: 80, source: 'tracker' }]);
});

test.each([
  [
    'Pupil Core',
    {
      'e/surfaces/fixations_on_surface_a.csv': lines(
        'id,start_timestamp,duration,norm_pos_x,norm_pos_y,on_surf',
        '1,900,100,0.5,0.5,True',
      ),
      'e/annotations.csv': lines('index,timestamp,label,duration', '4,900.05,GO,0'),
    },
  ],
  [
    'Gazepoint',
    {
      'a.csv': lines(
        'TIME,FPOGX,FPOGY,FPOGS,FPOGD,FPOGID,FPOGV,USER',
        '0,0.5,0.5,0,0.01,1,1,',
        '0.05,0.5,0.5,0,0.05,1,1,GO',
        '0.1,0.5,0.5,0,0.1,1,1,GO',
      ),
    },
  ],
  [
    'SMI IDF samples',
    {
      'a.txt': lines(
        'Time|Type|Trial|L POR X [px]|L POR Y [px]',
        series(50, (i) => `${9e6 + 4000 * i}|SMP|1|50|50`).toSpliced(13, 0, '9050000|MSG|1|# Message: GO'),
      ),
    },
  ],
  [
    'Tobii Studio',
    {
      'a.tsv': lines(
        'RecordingTimestamp|GazeEventType|FixationIndex|GazeEventDuration|FixationPointX (MCSpx)|FixationPointY (MCSpx)|ExternalEvent',
        series(10, (i) => `${10 * i}|Fixation|1|100|5|5|`).toSpliced(5, 0, '50||||||GO'),
      ),
    },
  ],
])('%s keeps its event', async (_, files) => {
  expect((await read(files)).trials).toMatchObject([{ events: [['GO', 50]] }]);
});

describe('a trial table', () => {
  const gaze = lines(
    'participant,stimulus,trial,duration,x,y',
    ['P01', 'P02'].flatMap((name, p) =>
      ['a.png', 'b.png'].map((stimulus, t) => `${name},${stimulus},${t},${100 + p},5,5`),
    ),
  );
  const joined = async (log) => {
    const { table, warnings } = await read({ 'gaze.csv': gaze, 'log.csv': log });
    return [table(trialsAnalysis).map(({ rt }) => rt), warnings];
  };

  test('is joined by participant and trial, and reports what has no match', async () => {
    expect(await joined('subject,trial,rt\np1,1,20\np1,0,10\np2,1,40\np9,0,0')).toEqual([
      ['10', '20', null, '40'],
      expect.stringMatching(/1 row without a recording: p9 trial 0[^]*no row for 1 trial: P02 trial 0/),
    ]);
  });

  test('that counts from 1 is matched in order to recordings that count from 0', async () => {
    expect(await joined('participant,trial,rt\nP01,1,10\nP01,2,20\nP02,1,30\nP02,2,40')).toEqual([
      ['10', '20', '30', '40'],
      expect.stringContaining('counts trials from 1 and the recordings from 0'),
    ]);
  });

  test('of stimuli is about everyone', async () => {
    expect((await joined('image,rt\nA,1\nb.png,2'))[0]).toEqual(['1', '2', '1', '2']);
  });

  test('that matches nothing is refused', async () => {
    await expect(joined('participant,trial,rt\nX,5,1')).rejects.toThrow(
      'log.csv: none of its trials (X trial 5) is in the recordings, which have P01 trial 0',
    );
  });
});
