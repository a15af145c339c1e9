import { expect, test } from 'vitest';
import { Renaming } from './renaming';

const renamingOf = (names, stimuli = []) => new Renaming(new Map(Object.entries(names)), new Set(stimuli));
const settingsAfter = (renaming, settings) => renaming.contents({ settings }).settings;

test('a name is replaced as a whole word, and a bare number only where it is a name', () => {
  const renaming = renamingOf({ p1: null, 7: 'P2' });
  expect(renaming.prose('p1, P1, p12 and AOI 7')).toBe('[erased], [erased], p12 and AOI 7');
  expect(renaming.within({ participants: ['p1', 'p1 (2)', '7 (3)', 'p12'], stimulus: 'p1' })).toEqual({
    participants: ['P2 (3)', 'p12'],
    stimulus: 'p1',
  });
});

test.each([
  ['田中', '田中さんは地図を見た', 'Xさんは地図を見た'],
  ['p1', '被験者p1はp12より速い', '被験者Xはp12より速い'],
  ['p1', 'ｐ１は迷った', 'Xは迷った'],
  ['被験者1', '被験者1と被験者12', 'Xと被験者12'],
  ['林', '林さんは森林を見た', 'Xさんは森林を見た'],
  ['あい', 'あいさんは、そのあいだ左を見た', 'Xさんは、そのあいだ左を見た'],
  ['王小明', '我觉得王小明没看地图', '我觉得X没看地图'],
  ['민수', '민수는 길을 잃었다', 'X는 길을 잃었다'],
  ['สมชาย', 'คุณสมชายหลงทาง', 'คุณXหลงทาง'],
  ['Zoë', 'Zoe\u0308 and Zoëlle', 'X and Zoëlle'],
])('%s is found in “%s”', (name, text, expected) => {
  expect(renamingOf({ [name]: 'X' }).prose(text)).toBe(expected);
});

test('a reference is found in any setting, and nothing beside it is taken for a name', () => {
  const renaming = renamingOf({ p1: null, 7: 'P2' });
  const sides = (...names) => ({ sides: names.map((participant) => ({ id: { participant, part: 1 } })) });
  expect(
    settingsAfter(renaming, {
      'flow/of': { participant: 'p1' },
      'new/anything': { deep: [{ participant: '7', viewing: 2, stimulus: '7' }, { participant: 'p1' }, '7'] },
      'metrics/removed': [{ participant: '7 on map' }, { participant: '7 (2)' }],
      'a/pair': sides('7', 'p12'),
      'b/pair': sides('7', 'p1'),
    }),
  ).toEqual({
    'new/anything': { deep: [{ participant: 'P2', viewing: 2, stimulus: '7' }, '7'] },
    'metrics/removed': [{ participant: '7 on map' }, { participant: '7 (2)' }],
    'a/pair': sides('P2', 'p12'),
  });
});

test('a name is found within the ids that the first release kept in settings', () => {
  const renaming = renamingOf({ p1: null, 7: 'P2', 'eyes on': 'P3' });
  const sides = (...ids) => ({ stimulus: '7', sides: ids.map((id) => ({ id, ranges: null })) });
  expect(
    settingsAfter(renaming, {
      'flow/of': 'scanpath/p1',
      'flow/against': 'scanpath/7 (2)',
      'a/marked': ['p1/0', '7/1', 'p12/7'],
      'a/pair': sides('7', 'p12'),
      'b/pair': sides('7', 'p1'),
      'c/pair': ['p1', '7'],
      'd/leftOut': { 7: ['7', 'p1'] },
      'metrics/picked': ['p1 (2) on map', '7 on map 7', 'eyes on on map', 'p12 on p1'],
      'metrics/added': ['aoi/dwellMs/Face of p1'],
      'metrics/weights': { 'aoi/dwellMs/Face of p1': 1 },
    }),
  ).toEqual({
    'flow/against': 'scanpath/P2 (2)',
    'a/marked': ['P2/1', 'p12/7'],
    'a/pair': sides('P2', 'p12'),
    'c/pair': ['P2'],
    'd/leftOut': { 7: ['P2'] },
    'metrics/picked': ['P2 on map 7', 'P3 on map', 'p12 on p1'],
    'metrics/added': ['aoi/dwellMs/Face of [erased]'],
    'metrics/weights': { 'aoi/dwellMs/Face of [erased]': 1 },
  });
  expect(renaming.within({ members: ['p1/0'] })).toEqual({ members: ['p1/0'] });
});

test.each([[{ 2: null }], [{ 1: 'P3', 2: 'P1', 3: 'P2' }]])(
  '%j leaves alone the settings that only equal a name',
  (names) => {
    const settings = {
      'metrics/stimuli': ['1', '2'],
      'metrics/unit': 'stimulus',
      'metrics/removed': ['2'],
      'metrics/picked': ['2'],
      'graphs/unit': 'stimulus',
      'graphs/marked': ['2', '3'],
      'tree/length': '2',
      'statistics/aoi': '2',
    };
    const renaming = renamingOf(names, ['1', '2', '3']);
    expect(settingsAfter(renaming, settings)).toEqual(settings);
    expect(renaming.within({ look: { settings } })).toEqual({ look: { settings } });
    expect(settingsAfter(renaming, { 'metrics/removed': ['2'] })).toEqual({
      'metrics/removed': names[2] ? ['P1'] : [],
    });
  },
);

test('erasing a name leaves a longer one that stays', () => {
  const renaming = new Renaming(new Map([['田中', null]]), new Set(), ['田中', '田中太郎']);
  expect(renaming.prose('田中さんと田中太郎さん')).toBe('[erased]さんと田中太郎さん');
});

test('numbers that a label lists as participants are replaced, and a stimulus of the same name is not', () => {
  const renaming = renamingOf({ 1: 'P3', 2: 'P5' }, ['2']);
  const focus = { stimulus: '2', participants: ['2'] };
  expect(renaming.within({ anchor: { label: '2' }, focus }).anchor.label).toBe('P5');
  expect(renaming.within({ label: 'Flow · 2 · 2', view: { focus } }).label).toBe('Flow · 2 · P5');
  expect(renaming.within({ label: 'Flow · 2', view: { focus: { stimulus: '2' } } }).label).toBe('Flow · 2');
  const both = { participants: ['1', '2'] };
  expect(renaming.within({ anchor: { label: '1, 2 and 3 more · AOI 1' }, focus: both }).anchor.label).toBe(
    'P3, P5 and 3 more · AOI 1',
  );
});
