// Real experiments, against what their vendors' software and their authors' packages give.
import { readFileSync } from 'node:fs';
import { inferSchema, initParser } from 'udsv';
import { describe, expect, test } from 'vitest';
import { analyze, readFiles, trialsAnalysis } from '@/engine';
import { aoisFromLabels } from '@/engine/aoi/aoi';
import { mean } from '@/engine/numbers';
import { pairedT } from '@/engine/statistics/means';
import { groupBy } from '@/engine/recording/scanpath';
import { memoryFile, objectsOf, rect } from '@/engine/testing/fixtures';
import { hasRealData, realData } from '@/server/testing/folders';
import { jointgaze } from '@/server/testing/process';

const parse = (text) => initParser(inferSchema(text, { encl: '"', esc: '"' })).stringObjs(text);
const tableIn = (path) => parse(readFileSync(realData('data', path), 'utf8').replace(/^\uFEFF/, ''));

function printed(command, path, ...options) {
  const { stdout, stderr, status } = jointgaze(...command.split(' '), realData('data', path), ...options);
  expect(status, stderr).toBe(0);
  return parse(stdout);
}

describe.skipIf(!hasRealData)('real experiments', () => {
  test('the prolab convention gives Pro Lab’s own metrics', () => {
    const ours = printed('analyze trials', 'tobii-experiment/export.zip', '--convention', 'prolab');
    const theirs = tableIn('tobii-experiment/prolab-aoi-metrics.tsv').filter(({ TOI, Media }) => TOI === Media);
    expect(theirs).toHaveLength(70);
    for (const row of theirs) {
      const own = ours.find(
        ({ participant, stimulus, aoi }) =>
          participant === row.Participant && stimulus === row.Media && aoi === row.AOI,
      );
      for (const [name, column, tolerance] of [
        ['Number_of_fixations', 'fixations', 0],
        ['Number_of_Visits', 'visits', 0],
        ['Total_duration_of_Visit', 'dwell_ms', 1],
        ['Maximum_duration_of_fixations', 'longest_fixation_ms', 1],
        ['Time_to_first_fixation', 'first_fixation_ms', 1],
        ['Duration_of_first_fixation', 'first_fixation_duration_ms', 1],
        ['Average_pupil_diameter', 'pupil', 0.02],
      ])
        expect(
          Math.abs(own[column] - row[name]),
          `${row.Participant} ${row.Media} ${row.AOI} ${name}`,
        ).toBeLessThanOrEqual(tolerance);
    }
  });

  test('the dataviewer convention gives Data Viewer’s count, dwell time and first fixation for every word', async () => {
    const { trials } = await readFiles([
      memoryFile('report.csv', readFileSync(realData('data/onestop/fixation-report.csv'))),
    ]);
    const words = groupBy(tableIn('onestop/interest-area-report.csv'), (row) => row.TRIAL_INDEX);
    const scanpaths = trials.filter(({ trial }) => words.has(trial));
    expect(scanpaths.length).toBeGreaterThan(0);
    for (const path of scanpaths) {
      const own = words.get(path.trial);
      const areas = own.map((row) =>
        rect(row.IA_ID, +row.IA_LEFT, +row.IA_TOP, row.IA_RIGHT - row.IA_LEFT, row.IA_BOTTOM - row.IA_TOP),
      );
      const input = {
        scanpaths: [{ ...path, areas }],
        aois: aoisFromLabels(areas.map(({ name }) => name)),
        plan: { convention: 'dataviewer' },
      };
      const rows = objectsOf(trialsAnalysis.toTable(analyze(trialsAnalysis, input))).slice(0, -1);
      expect(rows.map((row) => [row.fixations, row.fixation_ms, row.first_fixation_duration_ms])).toEqual(
        own.map((row) => [+row.IA_FIXATION_COUNT, +row.IA_DWELL_TIME, +row.IA_FIRST_FIXATION_DURATION || null]),
      );
    }
  });

  test('each trial of the reading experiment has its own words, and its saccades, blinks and validation', () => {
    const trials = groupBy(printed('analyze trials', 'eyelink-experiment'), (row) => `${row.participant} ${row.trial}`);
    expect(trials.size).toBe(32);
    for (const rows of trials.values()) {
      const words = rows.slice(0, -1).map(({ aoi }) => aoi.replace(/ \(\d+\)$/, ''));
      const sentence = rows[0].item.replaceAll('^', ' ').trim();
      expect([words.join(' '), rows[0].stimulus.slice(0, 80)]).toEqual([sentence, sentence.slice(0, 80)]);
    }
    const file = 'eyelink-experiment/001.asc';
    expect(['fixations', 'analyze saccades', 'analyze blinks'].map((command) => printed(command, file).length)).toEqual(
      [255, 245, 26],
    );
    expect(new Set(printed('analyze trial-list', file).map((row) => row.validation_deg))).toEqual(new Set(['0.33']));
    expect(new Set(printed('events', file).map(({ event }) => event))).toEqual(
      new Set(['SENTENCE', 'ENDSENTENCE', 'PRESENTQUESTION', 'ENDTRIAL']),
    );
  });

  test('122 trials of 27 children lost at most a quarter of the word-recognition window', () => {
    const rows = printed(
      'analyze trials',
      'word-recognition/samples.csv.gz',
      '--from-offset',
      '15500',
      '--to-offset',
      '21000',
      '--max-lost',
      '0.25',
    );
    expect(
      [(row) => `${row.participant} ${row.trial}`, (row) => row.participant].map((keyOf) => groupBy(rows, keyOf).size),
    ).toEqual([122, 27]);
  });

  test('a file of pupil sizes alone gives a mean for each trial of its eight people', () => {
    const rows = printed('analyze trials', 'pupil-size/samples.csv.gz');
    expect(groupBy(rows, (row) => row.participant).size).toBe(8);
    expect(rows.filter(({ pupil, Type }) => !(pupil > 2 && pupil < 6 && /^(Easy|Hard)$/.test(Type)))).toEqual([]);
  });

  test('the word-recognition study has its two published clusters', () => {
    const flags = '--from-offset 15500 --to-offset 21000 --max-lost 0.25 --by Target --aoi Animate --of aois --json';
    const { stdout } = jointgaze(
      'analyze',
      'time-course',
      realData('data/word-recognition/samples.csv.gz'),
      ...flags.split(' '),
    );
    expect(
      JSON.parse(stdout).clusters.map(({ fromMs, toMs, mass, p }) => [fromMs, toMs, mass.toFixed(3), p < 0.05]),
    ).toEqual([
      [16_100, 19_300, '132.299', true],
      [19_400, 20_800, '42.311', true],
    ]);
  });

  test('the pupil is larger in hard trials, by about the published t of 3.6 to 3.8', () => {
    const rows = printed('analyze trials', 'pupil-size/samples.csv.gz', '--baseline', '0,100');
    const [hard, easy] = ['Hard', 'Easy'].map((type) =>
      [...groupBy(rows, (row) => row.participant).values()].map((own) =>
        mean(own.filter((row) => row.Type === type && row.pupil_change !== '').map((row) => Number(row.pupil_change))),
      ),
    );
    expect(Math.abs(pairedT(hard, easy).statistic - 3.7)).toBeLessThan(0.3);
  });

  test('the reading experiment has its validation error, and a precision that is far below it', () => {
    const [row] = printed('analyze tracking', 'eyelink-experiment');
    expect(Number(row.accuracy_deg)).toBeCloseTo(0.33, 2);
    expect([row.precision_px > 0.1, row.precision_px < 3, row.lost_share < 0.2]).toEqual([true, true, true]);
  });
});
