import { expect, test } from 'vitest';
import { flowParameters, runFlow } from '@/engine/flow/analysis';
import { keyScanpaths } from '@/engine/recording/scanpath';
import { scanpath } from '@/engine/testing/fixtures';
import { arrowsOn } from './arrows';
import { bundleAt, spread, strandsAt } from './geometry';
import { paintStrands } from './look';
import { layerOf, mapsOf } from './maps';

// Three go right, and one of them comes back. A fourth goes down, far away.
const scanpaths = keyScanpaths(
  [
    [
      [100, 90],
      [500, 90],
    ],
    [
      [100, 100],
      [500, 100],
    ],
    [
      [100, 110],
      [500, 110],
      [100, 110],
    ],
    [
      [700, 200],
      [700, 500],
    ],
  ].map((points, p) =>
    scanpath(
      points.map(([x, y], i) => [1000 * i, 200, x, y]),
      { participant: `p${p}` },
    ),
  ),
);
const flow = runFlow({ scanpaths, aois: [], timeWindow: null }, flowParameters.parse({ size: '800x600' }), false);
const bundled = strandsAt(flow, 2);
const middleOf = ({ curves: { starts } }, c) => (starts[c] + starts[c + 1]) >> 1;
const placeOf = (strands, c) => [strands.curves.x[middleOf(strands, c)], strands.curves.y[middleOf(strands, c)]];

test('the stages morph from the raw saccades to the bundles', () => {
  const heights = [0, 0.5, 1, 2].map((stage) => placeOf(strandsAt(flow, stage), 0)[1]);
  expect(heights).toEqual(
    [90, (90 + heights[2]) / 2, expect.closeTo(102, -1), flow.curves.y[middleOf(bundled, 0)]].map((y) =>
      typeof y === 'number' ? expect.closeTo(y) : y,
    ),
  );
  expect(spread(strandsAt(flow, 0), [0, 1, 0, 1, 0], 0, 1).offsets.every((offset) => offset === 0)).toBe(true);
});

test('a bundle is those that pass one spot the same way', () => {
  const at = (point) =>
    bundleAt(
      bundled,
      point,
      () => 4,
      6,
      () => true,
    );
  expect([at(placeOf(bundled, 0)), at(placeOf(bundled, 3)), at([300, 400])]).toEqual([[0, 1, 2], [3], []]);
});

test('filters by direction, time and density', () => {
  const shown = (filter) => {
    const { bytes, order } = paintStrands(
      flow,
      bundled,
      { colors: null },
      { leastLoad: 1, sectors: [], times: null, ...filter },
      null,
      true,
    );
    return order.filter((c) => bytes[4 * middleOf(bundled, c) + 3] > 0);
  };
  expect([shown({ sectors: [2, 4] }), shown({ times: [1000, 2000] }), shown({ leastLoad: 3 })]).toEqual([
    [3, 4],
    [3],
    [0, 1, 2],
  ]);
});

test('a map reads as saccades across 100 px', () => {
  const { values, lattice } = layerOf(mapsOf(flow, 0), 'vertical');
  const row = values.subarray(88 * lattice.columns, 89 * lattice.columns);
  expect((row.reduce((a, b) => a + b) * lattice.cellSize) / 100).toBeCloseTo(1, 2);
});

test('each bundle has one arrowhead, which points its way', () => {
  const quarters = (isShown) => arrowsOn(bundled, 0.4, isShown).map(({ turn }) => Math.round(4 * turn) % 4);
  expect(quarters(() => true).sort()).toEqual([0, 1, 2]);
  expect(quarters(() => false)).toEqual([]);
});
