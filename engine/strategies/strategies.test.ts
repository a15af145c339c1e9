import { expect, test } from 'vitest';
import { simulateStrategies, STRATEGY_AOIS } from '@/engine/demo/strategies';
import { simulateDemo } from '@/engine/demo/study';
import { readFiles } from '@/engine/formats/read';
import { memoryFile } from '@/engine/formats/source-file';
import { withinStimuli } from '@/engine/metrics/columns';
import { groupBy } from '@/engine/recording/scanpath';
import { sequencesAnalysis } from '@/engine/sequences/analysis';
import { circularity, MEASURES } from '@/engine/statistics/measures';
import { inputOf, scopeSchema } from '@/engine/study/scope';
import { transitionsAnalysis } from '@/engine/transitions/analysis';
import { standingsOf } from './agreement';
import { strategiesAnalysis } from './analysis';
import { coincidenceOf } from './coincidence';
import { linkedStimuli } from './distances';
import { describeStrategies } from './view-model';

const demo = simulateDemo();
const { trials } = await readFiles([memoryFile('demo.csv', Buffer.from(demo.files[0].text))]);
const aoisByStimulus = [...groupBy(demo.aois, ({ stimulus }) => stimulus)];
const run = (analysis, input, parameters) => analysis.run(input, analysis.parameters.parse(parameters), () => {});
const sets = (groups) => groups.map((members) => String(members.toSorted())).sort();
const planted = sets(
  ['North Gate', 'Central', 'Harbour'].map((station) =>
    [...demo.planted.keys()].filter((name) => demo.planted.get(name) === station),
  ),
);
const whole = inputOf(trials, scopeSchema.parse({ aoisByStimulus }));

test.each(['transitions', 'sequences'])('the demo’s strategies and its outlier come out by %s', (by) => {
  const onMaps = aoisByStimulus.slice(0, 2).map(([stimulus, aois]) => {
    const analysis = by === 'transitions' ? transitionsAnalysis : sequencesAnalysis;
    return analysis.toJson(run(analysis, inputOf(trials, scopeSchema.parse({ stimulus, aois })), {}));
  });
  for (const { evidence } of [strategiesAnalysis.toJson(run(strategiesAnalysis, whole, { by })), ...onMaps])
    expect([sets(evidence.groups), evidence.outliers]).toEqual([planted, ['P16']]);
});

test('a card names what was planted, and a test of the same thing is called circular', () => {
  const result = run(strategiesAnalysis, whole, {});
  for (const { members, traits } of result.cards)
    expect(traits).toContainEqual(
      expect.stringMatching(`^They spend more of their time on ${demo.planted.get(members[0])}: 1\\d% against 0%`),
    );
  const warning = (by, id) =>
    circularity(
      describeStrategies(by, result),
      MEASURES.filter((each) => each.id === id),
      '',
    );
  for (const [by, id] of Object.entries({
    transitions: 'similarity/transitions',
    sequences: 'similarity/levenshtein',
    flow: 'similarity/flow',
    metrics: 'metric/meanFixationMs',
  }))
    expect(warning(by, id)).toMatch(/bound to differ/);
  expect(warning('flow', 'metric/meanFixationMs')).toMatch(/exploratory/);
});

test('those who saw a harder stimulus are no group for that', () => {
  const viewers = (stimulus, seed, slower) =>
    simulateStrategies(seed, { strategies: 1, people: 15, strays: 0, stimulus }).scanpaths.map((path) => ({
      ...path,
      participant: stimulus + path.participant,
      key: stimulus + path.key,
      startMs: path.startMs.map((ms) => ms * slower),
      durationMs: path.durationMs.map((ms) => ms * slower),
    }));
  const scanpaths = [...viewers('easy', 1, 1), ...viewers('hard', 2, 3)];
  const groupsOf = (paths) =>
    run(strategiesAnalysis, { scanpaths: paths, aois: [], timeWindow: null }, { by: 'metrics' }).evidence.groups;
  expect(groupsOf(scanpaths)).toHaveLength(1);
  expect(groupsOf(scanpaths.map((path) => ({ ...path, stimulus: 'one' })))).toHaveLength(2);
  expect([
    ...withinStimuli(Float64Array.of(1, 2, 3, 10, 30, 50), [
      [0, 1, 2],
      [3, 4, 5],
    ]),
  ]).toEqual([-1, 0, 1, -1, 0, 1]);
});

test('groups that repeat a variable or the design are warned of', () => {
  const { scanpaths, truth } = simulateStrategies(1, { strategies: 2, strays: 0 });
  const participants = scanpaths.map(({ participant }, p) => ({
    participant,
    attributes: [
      ['training', truth[p] ? 'none' : 'expert'],
      ['hand', p % 4 < 2 ? 'left' : 'right'],
    ],
  }));
  const input = {
    scanpaths,
    participants,
    aois: [],
    aoisByStimulus: new Map([['grid', STRATEGY_AOIS]]),
    timeWindow: null,
  };
  expect(run(strategiesAnalysis, input, {}).warnings).toEqual([
    expect.stringMatching(/coincide with the variable .training., so/),
  ]);
  expect(run(strategiesAnalysis, input, { describe: 'hand' }).cards.map(({ name }) => name)).toEqual(['left', 'right']);
  const viewers = [
    { name: 'x', participants: [...'abc'] },
    { name: 'y', participants: [...'def'] },
  ];
  expect(coincidenceOf([[...'abc'], [...'def']], [], viewers)).toMatch(/which stimuli people saw/);
  expect(coincidenceOf([[...'abd'], [...'cef']], [], viewers)).toBeUndefined();
});

test('stimuli are linked by the people who saw several', () => {
  expect(
    linkedStimuli([
      ['w', ['a']],
      ['x', ['b']],
      ['y', ['c']],
      ['z', ['a', 'c']],
    ]),
  ).toEqual([['w', 'y', 'z'], ['x']]);
});

test('a member is doubtful who is unstable, or in another group by another method', () => {
  const people = [...'abcdefg'];
  const result = (groups, outliers, memberStability = []) => ({
    people,
    evidence: { groups, outliers, memberStability },
  });
  const standings = standingsOf(
    'transitions',
    new Map([
      [
        'transitions',
        result(
          [
            [0, 1, 2],
            [3, 4, 5],
          ],
          [6],
          [1, 0.5, 1, 1, 1, 1, null],
        ),
      ],
      [
        'flow',
        result(
          [
            [2, 3, 4, 5],
            [0, 1, 6],
          ],
          [],
        ),
      ],
      ['metrics', result([[0, 1, 2, 3, 4, 5, 6]], [])],
    ]),
  );
  expect(standings.map(({ doubt }) => doubt)).toEqual([null, 'unstable', 'disputed', null, null, null, 'outlier']);
  expect(standings[2].placings).toEqual({ transitions: 0, flow: 1, metrics: 'no groups' });
});
