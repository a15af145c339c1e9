import { randomLcg, randomNormal } from 'd3-random';
import { describe, expect, test } from 'vitest';
import { analyze } from '@/engine';
import { pairedT, welch } from '@/engine/statistics/means';
import { LETTER_AOIS, looks } from '@/engine/testing/fixtures';
import { timeCourseAnalysis } from './analysis';
import { clusterTest } from './clusters';
import { cleaningParameters, cleanPupil, joinEyes } from './pupil';
import { doubtsAbout, summaryOf } from './pupil-doubts';

/** Smooth noise with some values missing, and `effect` added to the middle third. */
function courses(seed, people, bins, effect = 0) {
  const random = randomLcg(seed);
  const normal = randomNormal.source(random)();
  return Array.from({ length: people }, () => {
    let value = normal();
    return Float64Array.from({ length: bins }, (_, b) => {
      value = 0.8 * value + 0.6 * normal();
      return random() < 0.1 ? NaN : value + (Math.floor((3 * b) / bins) === 1 ? effect : 0);
    });
  });
}

function plainClusters(first, second, paired) {
  const runs = [];
  const t = Array.from(first[0], (_, b) => {
    const has = (p) => !Number.isNaN(first[p][b] + second[p][b]);
    const [x, y] = [first, second].map((side) =>
      side.map((each) => each[b]).filter((value, p) => (paired ? has(p) : !Number.isNaN(value))),
    );
    const { statistic, p } = (paired ? pairedT : welch)(x, y);
    const last = runs.at(-1);
    if (p < 0.05 && last?.to === b && last.mass * statistic > 0)
      Object.assign(last, { to: b + 1, mass: last.mass + statistic });
    else if (p < 0.05) runs.push({ from: b, to: b + 1, mass: statistic });
    return statistic;
  });
  return { t, runs };
}

describe.each([true, false])('the cluster test, with paired %s', (paired) => {
  test.each([1, 2, 3, 4])('has the t and the clusters of plain t-tests (seed %i)', (seed) => {
    const [first, second] = [courses(seed, 5 + 7 * seed, 40, 1.5), courses(100 + seed, paired ? 5 + 7 * seed : 9, 40)];
    const { t, clusters } = clusterTest(first, second, { paired, permutations: 99, seed });
    const plain = plainClusters(first, second, paired);
    expect(t).toEqual(plain.t.map((value) => expect.closeTo(value, 8)));
    expect(clusters).toMatchObject(plain.runs.map((run) => ({ ...run, mass: expect.closeTo(run.mass, 8) })));
    expect(clusters.length).toBeGreaterThan(0);
  });

  test('finds a cluster in about 5% of studies without an effect', () => {
    const found = Array.from({ length: 600 }, (_, i) =>
      clusterTest(courses(2 * i + 1, 14, 24), courses(2 * i + 2, 14, 24), {
        paired,
        permutations: 199,
        seed: i + 1,
      }).clusters.some(({ p }) => p < 0.05),
    );
    expect(Math.abs(found.filter(Boolean).length / 600 - 0.05)).toBeLessThan(0.025);
  });
});

test('of the 32 sign flips of five alike participants, two give as large a mass', () => {
  const first = [10, 11, 12, 13, 14].map((value) => Float64Array.of(value));
  const { clusters } = clusterTest(
    first,
    first.map(() => Float64Array.of(0)),
    { paired: true, permutations: 20_000, seed: 1 },
  );
  expect(clusters[0].p).toBeCloseTo(2 / 32, 2);
});

describe('looks', () => {
  // Fixations last 100 ms and begin every 120 ms.
  const scanpaths = ['AB.', 'AAB'].map((letters, i) => ({ ...looks('p', letters), trial: String(i), trialMs: 400 }));
  const meansOf = (parameters) =>
    analyze(timeCourseAnalysis, { scanpaths, aois: LETTER_AOIS }, { binMs: 200, ...parameters }).bins.map(
      ({ levels }) => levels[0].mean,
    );

  test.each([
    ['period', [280 / 400, 20 / 400]],
    ['gaze', [280 / 360, 20 / 240]],
    ['aois', [280 / 360, 20 / 140]],
  ])('pool a participant’s trials, as a share of %s', (of, means) => {
    expect(meansOf({ aoi: 'A', of })).toEqual(means);
  });

  test('a metric is taken only where its window fits into the trial', () => {
    expect(meansOf({ measure: 'fixation_count', binMs: 100, windowMs: 300 })).toEqual([null, 3, 2, null]);
  });

  test.each([
    [{}, /either an AOI or/],
    [{ aoi: 'Z' }, /No trial here has an AOI called "Z"/],
    [{ measure: 'pupil' }, /No trial here has samples with a pupil size/],
    [{ measure: 'k', windowMs: 5000 }, /must fit into the period/],
    [{ aoi: 'A', first: 'Nobody' }, /no level "Nobody"/],
  ])('%j is refused', (parameters, reason) => {
    expect(() => meansOf(parameters)).toThrow(reason);
  });
});

describe('pupil sizes', () => {
  const timeMs = Float64Array.from({ length: 100 }, (_, i) => 10 * i);
  const rising = (from) => timeMs.map((ms) => from + ms / 1000);

  test('do not jump where one eye is lost', () => {
    const joined = joinEyes(timeMs, rising(3).fill(NaN, 40, 60).fill(NaN, 0, 5), rising(4).fill(NaN, 90));
    expect([...joined]).toEqual([...rising(3.5)].map((value) => expect.closeTo(value, 9)));
  });

  const clean = (left, options = {}) =>
    cleanPupil({ timeMs, left, right: left }, [], cleaningParameters.parse(options));

  test('have no baseline within a blink', () => {
    expect(clean(rising(3).fill(NaN, 20, 30), { baseline: '210,280' }).baseline).toBeNaN();
  });

  test('are doubted where many are missing, or the units seem to differ', () => {
    const [whole, patchy, large] = [rising(3), rising(3).fill(NaN, 60), rising(3000)].map((left, p) =>
      summaryOf(`p${p}`, clean(left), [0, 1000]),
    );
    expect(doubtsAbout([whole, whole])).toEqual([]);
    expect(doubtsAbout([whole, patchy])).toEqual([expect.stringContaining('in 1 trial of p1.')]);
    expect(doubtsAbout([whole, large])).toEqual([expect.stringContaining('p2 are over 25 times those of p0')]);
  });

  test('lose a blink with its margin and a spike, and keep a long gap open', () => {
    const left = rising(3).fill(NaN, 20, 30).fill(NaN, 60, 90).fill(9, 45, 46);
    const cleaning = cleaningParameters.parse({ blinkMarginMs: 20, maxGapMs: 200, baseline: '0,100' });
    const { kept, filled, baseline } = cleanPupil({ timeMs, left, right: left.map(() => NaN) }, [], cleaning);
    const missing = (values) => [...values.keys()].filter((i) => Number.isNaN(values[i]));
    const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
    expect(missing(kept)).toEqual([...range(18, 32), 44, 45, 46, ...range(58, 92)]);
    expect(missing(filled)).toEqual(range(58, 92));
    expect([filled[25], filled[45], baseline]).toEqual([3.25, 3.45, 3.045].map((value) => expect.closeTo(value, 9)));
  });
});
