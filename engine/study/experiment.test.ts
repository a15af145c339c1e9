// Conditions, pooled stimuli and the time window, through the same view models that the page uses.
import { expect, test } from 'vitest';
import { groupBy } from '@/engine/recording/scanpath';
import { outlineOf } from '@/engine/recording/summary';
import { viewModels } from '@/engine/registry';
import { looks, NOTHING_DECIDED, objectsOf, rect } from '@/engine/testing/fixtures';
import { countsQuery } from '@/engine/trials/view-models';
import { describeCatalog } from './catalog';
import { studyResolver } from './resolve';
import { contributionTo, loadStudy, resultsOf, viewResolver } from './view-model';

// The target is the place A on "left" and the place B on "right". "Filler" has no AOIs.
const recorded = ['p1', 'p2', 'p3'].flatMap((participant, p) =>
  [
    ['left', 'easy', 'AAB'],
    ['right', 'easy', 'BBA'],
    ['left', 'hard', 'BA' + 'B'.repeat(p + 1)],
    ['filler', 'hard', 'CC'],
  ].map(([stimulus, type, letters], t) => ({
    ...looks(participant, letters),
    stimulus,
    trial: String(t + 1),
    attributes: [['type', type]],
    frame: { width: 99, height: 99 },
  })),
);
const rows = [...groupBy(recorded, ({ stimulus }) => stimulus)].map(([stimulus, own]) => ({
  stimulus,
  hash: stimulus,
  outline: outlineOf(own),
}));
const catalog = describeCatalog(() => '', rows, [], []);
const aois = [
  ['left', 'target', 0],
  ['left', 'foil', 10],
  ['right', 'target', 10],
  ['right', 'foil', 0],
].map(([stimulus, name, x]) => ({
  ...rect(name, x, 0, 9, 9),
  id: stimulus + name,
  stimulus,
  color: '',
  hidden: false,
  parent: null,
}));

function studyWith(focus, experiment = {}) {
  const decisions = {
    aois,
    cuts: [],
    participants: ['p1', 'p2', 'p3'].map((id) => ({ id, excluded: false })),
    groupings: [{ id: 'main', name: 'By hand', order: '', origin: null, groups: [] }],
    experiment: { ...NOTHING_DECIDED, ...experiment },
    focus: {
      stimulus: 'left',
      participants: [],
      selected: null,
      timeWindow: null,
      condition: 'type',
      pooled: false,
      trial: null,
      ...focus,
    },
  };
  const resolve = studyResolver();
  return resolve(catalog, decisions, { counts: loadStudy(resolve(catalog, decisions), recorded, {}).run(countsQuery) });
}

const modelOf = (id) => viewModels.find((each) => each.id === id);
const tableOf = (id, name, study, settings = {}) =>
  objectsOf(resultsOf(modelOf(id), settings, study, recorded, {}).tables[name]());
const contribution = (id, study, settings = {}) =>
  contributionTo(modelOf(id), settings, viewResolver()(modelOf(id), settings, study));

test('AOI metrics compare conditions within participants, on one stimulus or across those with the same AOIs', () => {
  const targets = (pooled) =>
    tableOf('aoi-metrics', 'Means', studyWith({ pooled }))
      .filter(({ aoi }) => aoi === 'target')
      .map(({ group, fixations }) => [group, fixations]);
  expect(targets(false)).toEqual([
    ['Everyone', 1.5],
    ['easy', 2],
    ['hard', 1],
  ]);
  expect(targets(true)).toEqual([
    ['Everyone', expect.closeTo(5 / 3)],
    ['easy', 2],
    ['hard', 1],
  ]);
});

test('pooled, the graphs, the matrix, the trees and the scarf plot take each condition’s trials by role', () => {
  const study = studyWith({ pooled: true });
  const expected = ['easy target foil 6', 'hard foil target 3', 'hard target foil 3'];
  const edges = (rows) =>
    rows
      .filter(({ count }) => count > 0)
      .map((row) => [row.graph ?? row.group, row.aoi, row.to_aoi, row.count].join(' '))
      .sort();
  expect(edges(tableOf('radial', 'Transitions', study))).toEqual(expected);
  expect(edges(tableOf('transition-matrix', 'Transitions', study))).toEqual(expected);
  const pairs = tableOf('tree', 'Sequences', study, { minCount: 1 }).filter(({ sequence }) =>
    /^target\W+foil$/.test(sequence),
  );
  expect(pairs.map(({ group, count }) => [group, count])).toEqual([
    ['easy', 6],
    ['hard', 3],
  ]);
  const order = [...new Set(tableOf('scarf', 'Dwells', study).map((row) => `${row.condition} ${row.participant}`))];
  expect(order.slice(0, 2).concat(order.slice(-1))).toEqual(['easy p1', 'easy p1 (2)', 'hard p3 (3)']);
});

test('a header counts the stimuli and the trials that really contribute', () => {
  const exclusions = [{ id: 'x', participant: 'p3', stimulus: 'right', trial: '2', reason: '' }];
  const study = studyWith({ pooled: true }, { exclusions });
  expect(contribution('statistics', study)).toEqual({
    stimuli: ['filler', 'left', 'right'],
    participants: 3,
    trials: 11,
  });
  expect(contribution('statistics', study, { measure: 'aoi/dwellMs' })).toEqual({
    stimuli: ['left', 'right'],
    participants: 3,
    trials: 8,
  });
  expect(contribution('sequences', study)).toEqual({ stimuli: ['left'], participants: 3, trials: 6 });
});

test('the time window changes a result about its stimulus, and none about others', () => {
  const windowed = studyWith({ timeWindow: [0, 100] });
  const settings = { measure: 'metric/fixationCount' };
  for (const [id, name] of [
    ['statistics', 'Means'],
    ['parallel', 'Metrics'],
    ['long-table', 'Trials by AOI'],
  ])
    expect(tableOf(id, name, windowed, settings)).toEqual(
      tableOf(id, name, studyWith({ stimulus: 'right' }), settings),
    );
  expect(tableOf('statistics', 'Means', windowed, { ...settings, stimuli: 'current' }).map(({ mean }) => mean)).toEqual(
    [1, 1],
  );
});
