import { clamp } from '@/engine/numbers';
import { outlinePoints, type Point, type Shape } from './shape';

export function distanceToSegment([x, y]: Point, [ax, ay]: Point, [bx, by]: Point): number {
  const t = clamp(((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1), 0, 1);
  return Math.hypot(x - ax - t * (bx - ax), y - ay - t * (by - ay));
}

/** The nearest point is (a²x / (t + a²), b²y / (t + b²)) for the t that puts it on the ellipse, found by halving. */
function distanceToEllipse(a: number, b: number, x: number, y: number): number {
  let [low, high] = [0, Math.hypot(a * x, b * y)];
  for (let step = 0; step < 50; step++) {
    const t = (low + high) / 2;
    if (((a * x) / (t + a * a)) ** 2 + ((b * y) / (t + b * b)) ** 2 > 1) low = t;
    else high = t;
  }
  return Math.hypot((x * low) / (low + a * a), (y * low) / (low + b * b));
}

/** From a point outside a shape to its edge. */
export function distanceTo(shape: Shape, point: Point): number {
  if (shape.type === 'ellipse') return distanceToEllipse(shape.rx, shape.ry, point[0] - shape.cx, point[1] - shape.cy);
  const corners = outlinePoints(shape);
  return corners.reduce(
    (nearest, corner, i) => Math.min(nearest, distanceToSegment(point, corner, corners[(i + 1) % corners.length])),
    Infinity,
  );
}
