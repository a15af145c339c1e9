import { expect, test } from 'vitest';
import { attentionOverTime } from '@/engine/dwells/attention';
import { dwellsOf } from '@/engine/dwells/dwells';
import { keyScanpaths } from '@/engine/recording/scanpath';
import { rect, scanpath } from '@/engine/testing/fixtures';
import { aoiMetricsAnalysis } from './analysis';
import { groupMean, shareWhoLooked } from './summary';

const aois = [rect('A', 0, 0, 10, 10), rect('B', 20, 0, 10, 10)];
// prettier-ignore
const scanpaths = keyScanpaths([
  scanpath([[0, 100, 50, 5], [100, 100, 5, 5], [200, 200, 6, 5], [400, 300, 25, 5], [700, 300, 5, 5]]),
  scanpath([[0, 500, 5, 5]], { participant: 'p2' }),
  scanpath([[0, 100, 5, 5]], { participant: 'p2', trial: '2' }),
]);
const rows = aoiMetricsAnalysis.run({ scanpaths, aois, timeWindow: null }, {}, () => {});
const of = (aoi) => rows.filter((row) => row.aoi === aoi);

test('a hand-worked scanpath', () => {
  expect(of('A')[0]).toMatchObject({
    dwellMs: 600,
    dwellShare: 0.6,
    fixations: 3,
    visits: 2,
    revisits: 1,
    meanFixationMs: 200,
    meanVisitMs: 300,
    longestVisitMs: 300,
    firstFixationMs: 100,
  });
});

test('a first fixation at once is zero, and one that never came is missing', () => {
  expect([of('A')[1].firstFixationMs, of('B')[1]]).toMatchObject([
    0,
    { dwellMs: 0, visits: 0, revisits: 0, firstFixationMs: null, meanVisitMs: null },
  ]);
});

test("a group's mean counts each participant once, and leaves out what is missing", () => {
  expect(groupMean(of('A'), 'dwellMs')).toBe((600 + 300) / 2);
  expect(groupMean(of('B'), 'firstFixationMs')).toBe(400);
  expect([shareWhoLooked(of('A')), shareWhoLooked(of('B'))]).toEqual([1, 0.5]);
});

test('attention is the share of scanpaths in an AOI, averaged over each span', () => {
  const shares = attentionOverTime(
    scanpaths.slice(0, 2).map((path) => dwellsOf(path, aois, null)),
    1000,
    2,
  );
  const close = (...values) => values.map((value) => expect.closeTo(value));
  expect([[...shares.get('A')], [...shares.get('B')]]).toEqual([close(0.8, 0.3), close(0.1, 0.2)]);
});
