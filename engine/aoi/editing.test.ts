import { describe, expect, test } from 'vitest';
import { rect, scanpath } from '@/engine/testing/fixtures';
import { assignAois, reportedAois, shapeAt } from './aoi';
import { gridCells } from './grid';
import { heldFrom, keyframesFor, withKeyframes } from './keyframes';

const at = (...points) => scanpath(points.map(([x, y], i) => [100 * i, 100, x, y]));
const names = (aois) => aois.map(({ name }) => name);

describe('margins', () => {
  test('reach as far round a corner as along an edge', () => {
    const aois = [{ ...rect('A', 0, 0, 10, 10), margin: 5 }];
    expect(assignAois(at([15, 5], [15.1, 5], [13, 14], [14, 14]), aois)).toEqual(['A', 'other', 'A', 'other']);
  });

  test('lose to any shape, and to a nearer margin', () => {
    const aois = [
      { ...rect('Small', 0, 0, 10, 10), margin: 50 },
      { ...rect('Large', 20, 0, 100, 100), margin: 50 },
    ];
    expect(assignAois(at([21, 5], [14, 5], [16, 5]), aois)).toEqual(['Large', 'Small', 'Large']);
  });
});

describe('parents', () => {
  const family = (merged: string[]) =>
    [
      { name: 'Person', region: { children: true as const } },
      { name: 'Face', region: { children: true as const }, parent: 'Person' },
      { ...rect('Eyes', 0, 0, 10, 10), parent: 'Face' },
      { ...rect('Mouth', 0, 20, 10, 10), parent: 'Face' },
      { ...rect('Hand', 0, 40, 10, 10), parent: 'Person' },
    ].map((aoi) => ({ ...aoi, merged: merged.includes(aoi.name) }));

  test.each([
    [[], ['Eyes', 'Mouth', 'Hand']],
    [['Face'], ['Face', 'Face', 'Hand']],
    [
      ['Face', 'Person'],
      ['Person', 'Person', 'Person'],
    ],
  ])('with %j standing in, fixations are in %j', (merged, expected) => {
    expect(assignAois(at([5, 5], [5, 25], [5, 45]), family(merged))).toEqual(expected);
    expect(names(reportedAois(family(merged)))).toEqual([...new Set(expected)]);
  });

  test('a loop made by concurrent edits merges nothing', () => {
    const aois = [
      { ...rect('A', 0, 0, 10, 10), parent: 'B', merged: true },
      { ...rect('B', 20, 0, 10, 10), parent: 'A', merged: true },
    ];
    expect(assignAois(at([5, 5], [25, 5]), aois)).toEqual(['A', 'B']);
  });
});

test('a grid fills its box and is named as a spreadsheet is', () => {
  const cells = gridCells({ x: 10, y: 20, width: 90, height: 40 }, 3, 2);
  expect(names(cells)).toEqual(['A1', 'B1', 'C1', 'A2', 'B2', 'C2']);
  expect(cells[5].shape).toEqual({ type: 'rect', x: 70, y: 40, width: 30, height: 20 });
});

test('an AOI stays where its latest keyframe puts it, whatever is edited before that', () => {
  const box = (x) => rect('', x, 0, 10, 10).region.shape;
  const move = (keyframes, time, x) => withKeyframes(keyframes, keyframesFor(keyframes, time, box(x)));
  const keyframes = move(move(heldFrom(0, box(0)), 1000, 100), 500, 20);
  expect([250, 750, 60_000].map((ms) => shapeAt({ keyframes }, ms))).toEqual([box(10), box(60), box(100)]);
});
