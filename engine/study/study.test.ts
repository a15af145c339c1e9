import { expect, test } from 'vitest';
import { dwellsAnalysis } from '@/engine/dwells/analysis';
import { metricsAnalysis } from '@/engine/metrics/analysis';
import { qualityAnalysis } from '@/engine/quality/analysis';
import { outlineOf } from '@/engine/recording/summary';
import { analyses, viewModels } from '@/engine/registry';
import { NOTHING_DECIDED, rect, scanpath } from '@/engine/testing/fixtures';
import { describeCatalog } from './catalog';
import { studyResolver } from './resolve';
import { inputOf, scopeOf } from './scope';
import { resultsOf } from './view-model';
import { idOf, referenceTo } from './references';

const viewing = (participant, stimulus) => scanpath([[0, 100, 5, 5]], { participant, stimulus });
const recorded = [...['c', 'a', 'b', 'a'].map((name) => viewing(name, 'map')), viewing('d', 'plan')];
const catalog = describeCatalog(
  () => '',
  ['map', 'plan'].map((stimulus) => ({
    stimulus,
    hash: stimulus,
    outline: outlineOf(recorded.filter((path) => path.stimulus === stimulus)),
  })),
  [],
  [],
);

const aoi = (id, more = {}) => ({
  ...rect(id, 0, 0, 9, 9),
  id,
  stimulus: 'map',
  color: '',
  hidden: false,
  parent: null,
  ...more,
});
const group = { id: 'g', grouping: 'main', name: 'G', color: '', order: '', members: ['a', 'b'] };
const focus = {
  stimulus: null,
  grouping: null,
  only: null,
  timeWindow: null,
  participants: [],
  selected: null,
  condition: null,
  pooled: false,
  trial: null,
};
const decisions = {
  aois: [aoi('Z'), aoi('A'), aoi('Hidden', { hidden: true }), aoi('Elsewhere', { stimulus: 'plan' })],
  cuts: [],
  experiment: NOTHING_DECIDED,
  participants: ['d', 'c', 'b', 'a', 'removed'].map((id) => ({ id, excluded: id === 'b' })),
  groupings: [{ id: 'main', name: 'By hand', order: '', origin: null, groups: [group] }],
  focus,
};
const studyWith = (change = {}) => studyResolver()(catalog, { ...decisions, focus: { ...focus, ...change } });
const keysFor = (query, study) => inputOf(recorded, scopeOf(query, study)).scanpaths.map(({ key }) => key);

test('an analysis takes neither the excluded nor those outside the one group, unless it is about them', () => {
  expect([...studyWith().shown.keys()]).toEqual(['c', 'a']);
  expect(keysFor({ analysis: dwellsAnalysis }, studyWith())).toEqual(['a', 'a (2)', 'c']);
  expect(keysFor({ analysis: metricsAnalysis }, studyWith())).toEqual(['a', 'a (2)', 'c', 'd']);
  expect(keysFor({ analysis: metricsAnalysis }, studyWith({ only: 'g' }))).toEqual(['a', 'a (2)']);
  expect(keysFor({ analysis: qualityAnalysis }, studyWith({ only: 'g' }))).toEqual(['a', 'a (2)', 'b', 'c', 'd']);
});

test('a query narrows the input, and a repeat keeps its key', () => {
  expect(keysFor({ analysis: dwellsAnalysis, keys: ['a (2)'] }, studyWith())).toEqual(['a (2)']);
  expect(keysFor({ analysis: metricsAnalysis, stimuli: ['plan'] }, studyWith())).toEqual(['d']);
});

test('a scope has the shown AOIs of the open stimulus, in an order that dragging them does not change', () => {
  const { aois } = scopeOf({ analysis: dwellsAnalysis, parameters: {} }, studyWith());
  expect(aois.map(({ name }) => name)).toEqual(['A', 'Z']);
});

test('the selection loses what is not shown', () => {
  const shown = (selected) => studyWith({ participants: ['d', 'b', 'a'], selected }).selection;
  expect(shown({ kind: 'aois', ids: ['Hidden', 'other'] })).toMatchObject({ participants: ['a'], aois: ['other'] });
  expect(shown({ kind: 'transition', from: 'A', to: 'Z' }).transition).toEqual(['A', 'Z']);
  expect(shown({ kind: 'transition', from: 'A', to: 'Elsewhere' }).transition).toBeNull();
  expect(shown({ kind: 'sequence', steps: ['A', '*', 'Hidden'] }).sequence).toBeNull();
});

test('moving the time window leaves every other part the same object', () => {
  const resolve = studyResolver();
  const before = resolve(catalog, decisions);
  const after = resolve(catalog, { ...decisions, focus: { ...focus, timeWindow: [0, 50] } });
  expect(Object.keys(after).filter((part) => after[part] !== before[part])).toEqual(['timeWindow']);
});

test('every view reads missing and malformed settings as its defaults, and ids and commands are unique', () => {
  for (const { settings } of viewModels) {
    const malformed = Object.fromEntries(Object.keys(settings.parse({})).map((name) => [name, [[{}]]]));
    expect(settings.parse(malformed)).toEqual(settings.parse({}));
  }
  expect(new Set(viewModels.map(({ id }) => id)).size).toBe(viewModels.length);
  expect(new Set(analyses.map(({ name }) => name)).size).toBe(analyses.length);
});

test('a view of nobody says so', () => {
  const study = studyWith({ stimulus: 'plan', only: 'g' });
  const scarfPlot = viewModels.find(({ id }) => id === 'scarf');
  expect(() => resultsOf(scarfPlot, {}, study, recorded, {})).toThrow(/No trial in this view counts: all are excluded/);
});

test('a reference has the id that the first release stored', () => {
  const again = referenceTo({ participant: 'p (1)', key: 'p (1) (12)' });
  expect(again).toEqual({ participant: 'p (1)', viewing: 12 });
  expect(idOf({ ...again, stimulus: 'map' })).toBe('p (1) (12) on map');
  expect(idOf({ ...referenceTo({ participant: '0', key: '0' }), part: 0 })).toBe('0/0');
});

test('a replay that was left running rests at the end of the time window', () => {
  const restOf = (since) => studyWith({ timeWindow: [10, 60], playhead: { ms: 20, since } }).playheadMs;
  expect([studyWith().playheadMs, restOf(null), restOf(1)]).toEqual([null, 20, 60]);
});
