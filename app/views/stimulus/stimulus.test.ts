import { expect, test } from 'vitest';
import { clickPolygon, shapeOf } from '@/app/charts/stimulus/gestures';
import { Viewport, WHOLE } from '@/app/charts/stimulus/viewport';

const shape = { type: 'rect', x: 10, y: 10, width: 20, height: 20 };

test('a shape can be drawn in any direction, and resized past its opposite side', () => {
  expect(shapeOf({ type: 'box', kind: 'ellipse', from: [30, 50], to: [10, 10] })).toEqual({
    type: 'ellipse',
    cx: 20,
    cy: 30,
    rx: 10,
    ry: 20,
  });
  expect(shapeOf({ type: 'resize', aoi: 'a', shape, handle: [1, 0], from: [30, 20], to: [4, 99] })).toEqual({
    ...shape,
    x: 4,
    width: 6,
  });
});

test('a polygon closes on its first corner, but not before it has an area', () => {
  const two = [
    [0, 0],
    [50, 0],
  ];
  expect(clickPolygon(two, [1, 1], 5)).toEqual({ points: two });
  const { points } = clickPolygon(two, [50, 50], 5);
  expect(clickPolygon(points, [1, 1], 5)).toEqual({ shape: { type: 'polygon', points: [...two, [50, 50]] } });
});

test('zooming keeps the point under the pointer in place', () => {
  const [panel, stimulus] = [
    { width: 420, height: 420 },
    { width: 800, height: 400 },
  ];
  const whole = new Viewport(panel, stimulus, WHOLE);
  expect([whole.toScreen([0, 0]), whole.toData([110, 160])]).toEqual([
    [10, 110],
    [200, 100],
  ]);
  const zoomed = new Viewport(panel, stimulus, whole.zoomed(4, [110, 160]));
  expect([zoomed.scale, zoomed.toData([110, 160])]).toEqual([2, [200, 100]]);
});
