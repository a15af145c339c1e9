import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyze, InputError, trialsAnalysis } from '@/engine';
import { addToRuns, lostShare } from '@/engine/recording/sample-runs';
import { analyses } from '@/engine/registry';
import { LETTER_AOIS, looks, objectsOf, rect, scanpath } from '@/engine/testing/fixtures';
import { countLeftOut, warningsAbout } from './account';
import { eventMatcher } from './period';
import { planSchema } from './plan';
import { parseRule } from './rules';
import { prepareTrials } from './trials';
import { withDerived } from './variables';

const prepare = (paths, plan) => prepareTrials(paths, planSchema.parse(plan));
const spansOf = ({ startMs, durationMs }) => Array.from(startMs, (start, i) => [start, durationMs[i]]);
const table = (scanpaths, plan = {}, aois = LETTER_AOIS) =>
  objectsOf(trialsAnalysis.toTable(analyze(trialsAnalysis, { scanpaths, plan, aois })));
const trial = (name, attributes = {}, more = {}) => ({
  ...looks('p1', 'ABA'),
  trial: name,
  attributes: Object.entries(attributes),
  ...more,
});
const keptBy = (paths, plan) => prepare(paths, plan).flatMap(({ id, leftOut }) => (leftOut ? [] : [id]));

describe('a period', () => {
  // Fixations run 0 to 100, 120 to 220, 240 to 340 and 360 to 460.
  const path = {
    ...looks('p1', 'ABCA'),
    trialMs: 500,
    events: [
      ['END', 20],
      ['GO', 50],
      ['GO', 200],
      ['END', 300],
      ['END', 400],
    ],
  };

  test.each([
    [
      { fromEvent: 'GO', toEvent: 'END' },
      [0, 250],
      [
        [0, 50],
        [70, 100],
        [190, 60],
      ],
    ],
    [{ fromEvent: 'go', fromOffsetMs: 50, toEvent: 'E*', toOffsetMs: -60 }, [50, 190], [[70, 100]]],
    [
      { fromEvent: 'GO', fromOffsetMs: -30, toOffsetMs: 100, fixedLength: true },
      [-30, 100],
      [
        [-30, 80],
        [70, 30],
      ],
    ],
    [{ fromOffsetMs: 400 }, [400, 500], [[400, 60]]],
    [{ toEvent: 'END' }, [0, 20], [[0, 20]]],
  ])('%j clips fixations, and counts from its opening event', (period, span, fixations) => {
    const [found] = prepare([path], { period });
    expect([found.period, spansOf(found)]).toEqual([span, fixations]);
  });

  test('leaves out the trials that lack an event, and says which there are if all do', () => {
    const late = {
      ...path,
      trial: '2',
      events: [
        ['END', 10],
        ['GO', 50],
      ],
    };
    const period = { fromEvent: 'GO', toEvent: 'END' };
    expect(countLeftOut(prepare([path, late, { ...path, trial: '3', events: [] }], { period }))).toEqual([
      ['no event END after GO', 1],
      ['no event GO', 1],
    ]);
    expect(() => table([path], { period: { fromEvent: 'START' } })).toThrow(
      'No trial has an event called "START". There is "END", "GO"',
    );
  });

  test('can open at a mark, which is for one trial or all of a stimulus, and replaces an event', () => {
    const marks = [
      { stimulus: 'map', name: 'GO', ms: 120 },
      { stimulus: 'map', participant: 'p1', trial: '2', name: 'GO', ms: 240 },
    ];
    const found = prepare([path, { ...path, trial: '2' }], { marks, period: { fromEvent: 'GO' } });
    expect(found.map(({ shiftMs }) => shiftMs)).toEqual([120, 240]);
  });

  test('leaves a moving AOI on the trial’s own clock', () => {
    const { shape } = rect('', 0, 0, 99, 99).region;
    const late = {
      name: 'Late',
      region: {
        keyframes: [
          { time: 240, shape },
          { time: 999, shape },
        ],
      },
    };
    expect(table([path], { period: { fromEvent: 'GO' } }, [late])[0]).toMatchObject({
      fixations: 2,
      first_fixation_ms: 190,
    });
  });

  test('keeps the time that a count of milliseconds gives', () => {
    const fixations = fc.array(fc.tuple(fc.nat(40), fc.integer({ min: 1, max: 90 })), { maxLength: 12 });
    fc.assert(
      fc.property(
        fixations,
        fc.nat(400),
        fc.integer({ min: -99, max: 99 }),
        fc.integer({ min: 100, max: 600 }),
        (steps, go, from, to) => {
          let clock = 0;
          const rows = steps.map(([gap, duration]) => [(clock += gap + duration) - duration, duration, 5, 5]);
          const period = { fromEvent: 'GO', fromOffsetMs: from, toOffsetMs: to, fixedLength: true };
          const [row] = table([scanpath(rows, { events: [['GO', go]] })], { period });
          const covered = Array.from({ length: to - from }, (_, i) => go + from + i).filter((ms) =>
            rows.some(([start, duration]) => ms >= start && ms < start + duration),
          );
          expect([row.fixation_ms, row.first_fixation_ms, row.period_ms]).toEqual([
            covered.length,
            covered.length > 0 ? covered[0] - go : null,
            to - from,
          ]);
        },
      ),
      { seed: 19 },
    );
  });

  test('without one, what came before time zero does not count', () => {
    const early = scanpath(
      [
        [-300, 100, 15, 5],
        [-150, 200, 5, 5],
      ],
      { trialMs: 100 },
    );
    expect(table([early]).slice(0, 2)).toMatchObject([
      { aoi: 'A', dwell_ms: 50, first_fixation_ms: 0 },
      { aoi: 'B', dwell_ms: 0 },
    ]);
  });

  test('that empties some scanpaths breaks no analysis', () => {
    const scanpaths = ['AB', 'ABCA', 'BACBA', 'CABAC', 'A', 'BBCAB'].map((letters, p) => ({
      ...looks(`p${p}`, letters),
      trialMs: 700,
      attributes: [['side', String(p % 2)]],
    }));
    const input = { scanpaths, aois: LETTER_AOIS, plan: { period: { fromOffsetMs: 230 } } };
    // These scanpaths have no samples, and only one factor.
    for (const analysis of analyses.filter(({ name }) => !['pupil-cleaning', 'anova'].includes(name))) {
      const parameters = {
        compare: { by: 'side' },
        'time-course': { by: 'side', aoi: 'A' },
        'group-diagram': { delta: 5 },
        groups: { weights: 'fixationCount=1' },
      }[analysis.name];
      const result = analysis.result.parse(JSON.parse(JSON.stringify(analyze(analysis, input, parameters))));
      expect(analysis.toTable(result).columns.length, analysis.name).toBeGreaterThan(0);
    }
  });

  test.each([
    ['a*c', 'ABC', true],
    ['a*a', 'a', false],
    ['*on*et', 'WORD_ONSET', true],
    ['a.c', 'abc', false],
    ['GO', 'GO 2', false],
  ])('%s against %s is %s', (pattern, name, matches) => {
    expect(eventMatcher(pattern)(name)).toBe(matches);
  });
});

describe('rules', () => {
  const paths = [trial('1', { type: 'Easy', rt: '500' }), trial('2', { type: 'hard', rt: '1000.0' }), trial('3', {})];

  test.each([
    ['type=easy,HARD', ['1', '2']],
    ['TYPE != easy', ['2', '3']],
    ['rt=1000', ['2']],
    ['rt<1000', ['1']],
    ['rt<=1000', ['1', '2']],
    ['rt>500', ['2']],
    ['trial>=2', ['2', '3']],
  ])('%s keeps %j', (text, kept) => {
    expect(keptBy(paths, { rules: [parseRule(text)] })).toEqual(kept);
  });

  test('text that is no rule is refused', () => {
    expect(['type', '=a', 'rt<fast', 'type='].map(parseRule)).toEqual(Array(4).fill(undefined));
  });

  test('an unknown variable and a filter that leaves nothing each say so', () => {
    expect(() => table(paths, { rules: [parseRule('kind!=a')] })).toThrow(
      'No trial has a variable called "kind". There is "type", "rt"',
    );
    expect(() => table(paths, { rules: [parseRule('type=medium')] })).toThrow(
      new InputError('No trial is left of 3: type is not medium (3 trials). The values of type are "Easy", "hard".'),
    );
  });

  test('an exclusion is of one trial, even among two of one name', () => {
    const exclusions = [{ participant: 'p1', stimulus: 'map', trial: '1 (2)', reason: 'Sneezed' }];
    const found = prepare([...paths, trial('1'), { ...trial('1'), stimulus: 'plan' }], { exclusions });
    expect(found.map(({ leftOut }) => leftOut?.reason)).toEqual([
      undefined,
      undefined,
      undefined,
      'Sneezed',
      undefined,
    ]);
  });

  test('lost data and fixations are those of the period', () => {
    // Samples every 10 ms, of which those from 200 to 290 are lost.
    const sampled = [
      trial(
        '1',
        {},
        { sampleRuns: [0, 190, 20, 200, 290, -10, 300, 390, 10], samples: { total: 40, lost: 10 }, trialMs: 400 },
      ),
    ];
    const kept = (rule, fromOffsetMs) => keptBy(sampled, { rules: [rule], period: { fromOffsetMs } }).length;
    expect([0, 100].map((ms) => kept({ kind: 'lost', most: 0.25 }, ms))).toEqual([1, 0]);
    expect([0, 100].map((ms) => kept({ kind: 'fixations', least: 3 }, ms))).toEqual([1, 0]);
  });

  test('the lost share from runs is that of the samples, with rounded timestamps too', () => {
    fc.assert(
      fc.property(
        fc.array(fc.boolean(), { minLength: 40, maxLength: 90 }),
        fc.constantFrom(1, 4, 50 / 3),
        fc.nat(15),
        fc.integer({ min: 16, max: 39 }),
        (lost, step, a, b) => {
          const runs = [];
          lost.forEach((isLost, i) => addToRuns(runs, Math.round(i * step), isLost));
          const span = [a, b].map((i) => Math.round(i * step));
          expect(lostShare({ sampleRuns: runs }, span)).toBe(lost.slice(a, b).filter(Boolean).length / (b - a));
        },
      ),
      { seed: 19 },
    );
  });
});

describe('variables', () => {
  const derived = [
    { name: 'speed', source: 'rt', breaks: [600, 1000], renames: [] },
    { name: 'load', source: 'type', breaks: [], renames: [['easy', 'low']] },
  ];

  test('come from bins, new names, participant tables and trial tables', () => {
    const row = { ...scanpath([]), trial: '2', isTableRow: true, attributes: [['rt', '1000']] };
    const participants = [{ participant: 'p1', attributes: [['age', '30']] }];
    const rows = table(
      [trial('1', { rt: '599', type: 'Easy' }), trial('2', { type: 'hard' }), row],
      { derived, participants },
      [],
    );
    expect(rows).toMatchObject([
      { trial: '1', speed: 'under 600', load: 'low', age: '30' },
      { trial: '2', speed: '1000 or more', load: 'hard', rt: '1000' },
    ]);
  });

  test('that are derived list their bins in order', () => {
    const [, speed] = withDerived([{ name: 'rt', of: 'trial', values: [], levels: ['90', '700', '4000'] }], derived);
    expect(speed.levels).toEqual(['under 600', '600 to under 1000', '1000 or more']);
  });

  test('never take the place of a measure', () => {
    expect(table([trial('1', { visits: 'many' })])[0]).toMatchObject({ visits: 2, 'visits (2)': 'many' });
  });
});

describe('the long table', () => {
  test('has a row for each AOI of each trial, with zeros where nobody looked and where there is no fixation', () => {
    const path = scanpath(
      [
        [10, 100, 5, 5],
        [130, 200, 5, 5],
        [350, 50, 15, 5],
        [420, 80, 5, 5],
      ],
      { trialMs: 600 },
    );
    const rows = table([path, scanpath([], { trial: '2', trialMs: 300 })]);
    expect(rows.map(({ trial, aoi, dwell_ms }) => [trial, aoi, dwell_ms].join())).toEqual([
      '1,A,400',
      '1,B,50',
      '1,C,0',
      '1,other,0',
      '2,A,0',
      '2,B,0',
      '2,C,0',
      '2,other,0',
    ]);
    expect(rows[0]).toMatchObject({
      period_ms: 600,
      fixations: 3,
      visits: 2,
      first_fixation_ms: 10,
      fixation_ms: 380,
      longest_fixation_ms: 200,
      first_fixation_duration_ms: 100,
      pupil: null,
    });
    expect(rows[4]).toMatchObject({ period_ms: 300, fixations: 0, fixation_ms: 0, first_fixation_ms: null });
  });

  test('calls the AOI that a variable names by its role', () => {
    const ports = LETTER_AOIS.map((aoi, i) => ({ ...aoi, name: `Port${i + 1}` }));
    const rows = table(
      [trial('1', { correct: '2' }), trial('2', { correct: 'port1' }), trial('3')],
      { roles: [{ name: 'target', variable: 'correct' }] },
      ports,
    );
    expect(rows.filter(({ fixations }) => fixations > 0).map(({ aoi, fixations }) => `${aoi} ${fixations}`)).toEqual([
      'Port1 2',
      'target 1',
      'target 2',
      'Port2 1',
      'Port1 2',
      'Port2 1',
    ]);
    expect(rows).toHaveLength(12);
  });

  test('under Data Viewer’s convention, a box holds its left edge only, and a fixation counts in every box', () => {
    const boxes = [rect('Left', 0, 0, 10, 10), rect('Right', 10, 0, 10, 10), rect('Both', 0, 0, 20, 10)];
    const counts = (convention) =>
      table([scanpath([[0, 100, 10, 5]])], { convention }, boxes).map(({ fixations }) => fixations);
    expect([counts('jointgaze'), counts('dataviewer')]).toEqual([
      [1, 0, 0, 0],
      [0, 1, 1, 0],
    ]);
  });

  test('takes gaze in the pixels of an image that was placed on the screen', () => {
    const placements = [{ stimulus: 'map', left: 100, top: 50, scale: 2 }];
    expect(table([scanpath([[0, 100, 130, 60]])], { placements }).find(({ fixations }) => fixations === 1).aoi).toBe(
      'B',
    );
  });
});

test('a period that outlasts the recording, and a role that no AOI plays, are warned of', () => {
  const paths = [trial('1', { side: 'A' }, { trialMs: 400 }), trial('2', { side: 'Z' }, { trialMs: 2000 })];
  const plan = planSchema.parse({
    period: { toOffsetMs: 1000, fixedLength: true },
    roles: [{ name: 'target', variable: 'side' }],
  });
  expect(warningsAbout(prepareTrials(paths, plan), plan)).toEqual([expect.stringContaining('ends in 1 trial.')]);
  expect(analyze(trialsAnalysis, { scanpaths: paths, plan, aois: LETTER_AOIS }).warnings).toEqual([
    'In 1 trial, side names no AOI, so there is no row for target.',
  ]);
});
