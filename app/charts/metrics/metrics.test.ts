import { expect, test } from 'vitest';
import { metricsAnalysis } from '@/engine/metrics/analysis';
import { metricSettings } from '@/engine/metrics/settings';
import { similarityIn, stack } from '@/engine/metrics/stacking';
import { buildTable } from '@/engine/metrics/table';
import { axesOf, brushRows, requestFor, weigh } from '@/engine/metrics/weighing';
import { studyAttributes } from '@/engine/recording/attributes';
import { keyScanpaths } from '@/engine/recording/scanpath';
import { looks } from '@/engine/testing/fixtures';
import { bracketsOf, countAt, heightOfCut } from './dendrogram';

const scanpaths = keyScanpaths(
  [
    ['a', 'AB', 'x', '1'],
    ['a', 'ABAB', 'y', '3'],
    ['b', 'A', 'x', '5'],
    ['c', 'ABABAB', 'x', '7'],
  ].map(([name, letters, stimulus, rating]) => ({
    ...looks(name, letters),
    stimulus,
    attributes: [['rating', rating]],
  })),
);
const result = metricsAnalysis.run(
  { scanpaths, aois: [], timeWindow: null },
  { zScores: 'pooled', per: 'scanpath' },
  () => {},
);
const attributes = studyAttributes(scanpaths, [
  {
    participant: 'b',
    attributes: [
      ['age', '31,5'],
      ['hand', 'left'],
    ],
  },
]);

function model(stored) {
  const settings = metricSettings.parse(stored);
  const table = buildTable(result, attributes, [], { ...settings, lengthUnit: 'px' });
  const weighing = weigh(table, settings);
  const { rows } = brushRows(table, axesOf(weighing, settings), settings.brushes);
  return { table, rows, request: requestFor(table, weighing, rows, settings) };
}

test('numeric attributes of trials and of participants join the metrics', () => {
  const { table } = model({ added: ['attribute/rating', 'attribute/age'] });
  expect(table.attributes).toEqual(['rating', 'age']);
  expect(table.columns.slice(16).map(({ values }) => [...values])).toEqual([
    [2, 5, 7],
    [NaN, 31.5, NaN],
  ]);
});

test('what is clustered is inside every shown brush, not removed, and has each weighted metric', () => {
  const brushes = { 'participant/fixationCount': [1, 3], 'scanpath/fixationCount': [9, 9] };
  expect(model({ brushes, weights: { sdX: 1 } })).toMatchObject({ rows: [0, 1], request: { rows: [0] } });
  expect(model({ brushes, hidden: ['fixationCount'], removed: ['a'] }).rows).toEqual([0, 1]);
  expect(model({ brushes, unit: 'scanpath' }).request).toMatch(/^No scanpath is inside/);
  expect(model({ weights: { sdX: 0 } }).request).toMatch(/^Every weight is 0/);
  expect(model({ weights: { skewY: 1 } }).request).toMatch(/^No participant has all/);
});

test('stacking works for any number of metrics, constant ones too', () => {
  const { columns } = model({}).table;
  expect([1, 5, 16].map((n) => stack(columns.slice(0, n), 3).side)).toEqual([1, 3, 4]);
  const similarity = (key, p, q) =>
    similarityIn(
      stack(columns, 3).parts.find(({ column }) => column.key === key),
      p,
      q,
    );
  // The counts are 3, 1 and 6, whose middle 90% span 4.5.
  expect([similarity('fixationCount', 0, 1), similarity('meanFixationMs', 0, 1), similarity('sdX', 0, 1)]).toEqual([
    expect.closeTo(1 - 2 / 4.5),
    1,
    NaN,
  ]);
});

test('a dendrogram and its cut', () => {
  const merges = [
    { left: 0, right: 2, height: 1, size: 2 },
    { left: 1, right: 3, height: 5, size: 3 },
  ];
  expect(bracketsOf(merges, [1, 2, 0])[1]).toEqual({ places: [0.5, 2], feet: [0, 1], height: 5, span: [0, 2] });
  expect([1, 2, 3].map((count) => countAt(merges, heightOfCut(merges, count)))).toEqual([1, 2, 3]);
});
