import { expect, test } from 'vitest';
import { forestOf } from '@/engine/tree/forest';
import { runOf } from '@/engine/tree/tree';
import { icicle, outlinesOf } from './icicle-layout';
import { edgesOf, scaleOf } from './strip-layout';

const forest = (...cohorts) =>
  forestOf(
    cohorts.map((strings) => strings.map((string) => [[...string].map((aoi) => ({ aoi }))])),
    [[0, 1]],
  );
function layOut(strings, minCount) {
  const own = forest(strings);
  const { columns, unitsPx } = scaleOf(own, 0, { minCount, maxLength: Infinity }, 200, 120);
  const boxes = icicle(own.treesOf(0)[0], minCount, { columns, unitPx: unitsPx[0] }, { width: 201, height: 120 });
  return { columns, boxes, named: Object.fromEntries(boxes.map((box) => [runOf(box.node).join(''), box])) };
}

test('height is frequency, and a filter gives the freed space to what remains', () => {
  const [all, frequent] = [1, 2].map((least) => layOut(['ABABAC'], least).named);
  expect(all).toMatchObject({
    A: { y: 0, height: 60 },
    B: { y: 60, height: 40 },
    AB: { y: 0, height: 40 },
    AC: { y: 40, height: 20 },
  });
  expect(frequent).toMatchObject({ A: { height: 72 }, B: { height: 48 } });
  expect(Object.keys(frequent).sort()).toEqual(['A', 'AB', 'ABA', 'B', 'BA']);
  expect(frequent.ABA.x + frequent.ABA.width).toBeCloseTo(200);
});

test('a sequence is outlined once as itself, and wherever it ends a longer one', () => {
  const { boxes, columns, named } = layOut(['CAB'], 1);
  expect(outlinesOf(boxes, columns, [{ aoi: 'A' }, { aoi: 'B' }])).toMatchObject([
    { itself: true, x: 0, y: named.AB.y },
    { itself: false, x: columns[1], y: named.CAB.y },
  ]);
});

test('two cohorts share a scale, of counts or of counts per scanpath', () => {
  const units = (perScanpath) =>
    scaleOf(forest(['AB'], ['AB', 'AB', 'AB']), 0, { minCount: 1, maxLength: 9, perScanpath }, 200, 120).unitsPx;
  expect(units(false)).toEqual([20, 20]);
  expect(units(true)).toEqual([60, 20]);
});

test('each tenfold length adds the same width to a shot', () => {
  const edges = edgesOf(
    [
      [0, 9000],
      [0, 99_000],
      [0, 999_000],
    ],
    1e9,
    0,
  );
  const [a, b, c] = edges.slice(1).map((edge, i) => edge - edges[i]);
  expect(b - a).toBeGreaterThan(50);
  expect(Math.abs(c - b - (b - a))).toBeLessThanOrEqual(2);
});
