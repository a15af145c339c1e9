import { z } from 'zod';

const coordinate = z.number().min(-1e9).max(1e9);
const length = coordinate.positive();

export const shapeSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('rect'), x: coordinate, y: coordinate, width: length, height: length }),
  z.object({ type: z.literal('ellipse'), cx: coordinate, cy: coordinate, rx: length, ry: length }),
  z.object({
    type: z.literal('polygon'),
    points: z
      .array(z.tuple([coordinate, coordinate]))
      .min(3)
      .max(10_000),
  }),
]);

export type Shape = z.infer<typeof shapeSchema>;
export type Point = [x: number, y: number];

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

// Rounding must not push a point that is on an edge outside it.
const EDGE_TOLERANCE = 1e-9;

function polygonContains(points: readonly Point[], x: number, y: number): boolean {
  let inside = false;
  for (let i = 0, j = points.length - 1; i < points.length; j = i++) {
    const [ax, ay] = points[j];
    const [bx, by] = points[i];
    const cross = (bx - ax) * (y - ay) - (by - ay) * (x - ax);
    if (Math.abs(cross) <= EDGE_TOLERANCE && (x - ax) * (x - bx) + (y - ay) * (y - by) <= 0) return true;
    if (ay > y !== by > y && cross > 0 === by > ay) inside = !inside;
  }
  return inside;
}

/** Edges count as inside. A missing (NaN) position is in no shape. */
export function contains(shape: Shape, x: number, y: number): boolean {
  switch (shape.type) {
    case 'rect':
      return (
        x >= shape.x &&
        y >= shape.y &&
        x <= shape.x + shape.width + EDGE_TOLERANCE &&
        y <= shape.y + shape.height + EDGE_TOLERANCE
      );
    case 'ellipse':
      return ((x - shape.cx) / shape.rx) ** 2 + ((y - shape.cy) / shape.ry) ** 2 <= 1 + EDGE_TOLERANCE;
    case 'polygon':
      return polygonContains(shape.points, x, y);
  }
}

/** In Data Viewer, a box holds its left and top edges only, so that neighbours share no point. */
export const containsAsDataViewer = (shape: Shape, x: number, y: number): boolean =>
  shape.type === 'rect'
    ? x >= shape.x && y >= shape.y && x < shape.x + shape.width && y < shape.y + shape.height
    : contains(shape, x, y);

export function area(shape: Shape): number {
  if (shape.type === 'rect') return shape.width * shape.height;
  if (shape.type === 'ellipse') return Math.PI * shape.rx * shape.ry;
  const { points } = shape;
  let twice = 0;
  for (let i = 0, j = points.length - 1; i < points.length; j = i++) {
    twice += points[j][0] * points[i][1] - points[i][0] * points[j][1];
  }
  return Math.abs(twice) / 2;
}

export function boundsOf(shape: Shape): Box {
  if (shape.type === 'rect') return { x: shape.x, y: shape.y, width: shape.width, height: shape.height };
  if (shape.type === 'ellipse') {
    return { x: shape.cx - shape.rx, y: shape.cy - shape.ry, width: 2 * shape.rx, height: 2 * shape.ry };
  }
  const xs = shape.points.map(([x]) => x);
  const ys = shape.points.map(([, y]) => y);
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

export const shapeInBox = (type: 'rect' | 'ellipse', { x, y, width, height }: Box): Shape =>
  type === 'rect'
    ? { type, x, y, width, height }
    : { type, cx: x + width / 2, cy: y + height / 2, rx: width / 2, ry: height / 2 };

/** Moves and stretches a shape so that `box` bounds it. */
export function fitToBox(shape: Shape, box: Box): Shape {
  if (shape.type !== 'polygon') return shapeInBox(shape.type, box);
  const from = boundsOf(shape);
  const points = shape.points.map(([x, y]): Point => [
    box.x + ((x - from.x) * box.width) / (from.width || 1),
    box.y + ((y - from.y) * box.height) / (from.height || 1),
  ]);
  return { type: 'polygon', points };
}

export function translate(shape: Shape, dx: number, dy: number): Shape {
  if (shape.type === 'rect') return { ...shape, x: shape.x + dx, y: shape.y + dy };
  if (shape.type === 'ellipse') return { ...shape, cx: shape.cx + dx, cy: shape.cy + dy };
  return { ...shape, points: shape.points.map(([x, y]) => [x + dx, y + dy]) };
}

/** The boundary as a polygon, for drawing. */
export function outlinePoints(shape: Shape): Point[] {
  if (shape.type === 'polygon') return shape.points;
  if (shape.type === 'rect') {
    const { x, y, width, height } = shape;
    return [
      [x, y],
      [x + width, y],
      [x + width, y + height],
      [x, y + height],
    ];
  }
  const steps = 48;
  return Array.from({ length: steps }, (_, i) => {
    const angle = (2 * Math.PI * i) / steps;
    return [shape.cx + shape.rx * Math.cos(angle), shape.cy + shape.ry * Math.sin(angle)];
  });
}

/** The shape a fraction `t` of the way from `a` to `b`. Shapes of different kinds cannot blend, so `a` holds. */
export function blend(a: Shape, b: Shape, t: number): Shape {
  const mix = (from: number, to: number): number => from + (to - from) * t;
  if (a.type === 'rect' && b.type === 'rect') {
    return { ...a, x: mix(a.x, b.x), y: mix(a.y, b.y), width: mix(a.width, b.width), height: mix(a.height, b.height) };
  }
  if (a.type === 'ellipse' && b.type === 'ellipse') {
    return { ...a, cx: mix(a.cx, b.cx), cy: mix(a.cy, b.cy), rx: mix(a.rx, b.rx), ry: mix(a.ry, b.ry) };
  }
  if (a.type === 'polygon' && b.type === 'polygon' && a.points.length === b.points.length) {
    return { ...a, points: a.points.map(([x, y], i) => [mix(x, b.points[i][0]), mix(y, b.points[i][1])]) };
  }
  return a;
}
