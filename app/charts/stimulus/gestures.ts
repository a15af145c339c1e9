// Drawing and editing AOIs, as a state machine in stimulus pixels.
import { area, boundsOf, fitToBox, shapeInBox, translate, type Box, type Point, type Shape } from '@/engine/aoi/shape';

/** A corner or side of the bounds: -1, 0 or 1 on each axis. */
export type Handle = Point;

export type Gesture = { from: Point; to: Point } & (
  | { type: 'box'; kind: 'rect' | 'ellipse' | 'grid' }
  | { type: 'polygon'; points: Point[] }
  | { type: 'move'; aoi: string; shape: Shape }
  | { type: 'resize'; aoi: string; shape: Shape; handle: Handle }
  | { type: 'vertex'; aoi: string; shape: Shape; index: number }
);

function boxBetween([ax, ay]: Point, [bx, by]: Point): Box {
  return {
    x: Math.min(ax, bx),
    y: Math.min(ay, by),
    width: Math.max(1, Math.abs(bx - ax)),
    height: Math.max(1, Math.abs(by - ay)),
  };
}

export function resized(shape: Shape, [hx, hy]: Handle, dx: number, dy: number): Shape {
  const { x, y, width, height } = boundsOf(shape);
  return fitToBox(
    shape,
    boxBetween(
      [x + (hx < 0 ? dx : 0), y + (hy < 0 ? dy : 0)],
      [x + width + (hx > 0 ? dx : 0), y + height + (hy > 0 ? dy : 0)],
    ),
  );
}

/** The shape as it stands at this point of the gesture. A polygon being drawn may have too few corners to be valid. */
export function shapeOf(gesture: Gesture): Shape {
  const [dx, dy] = [gesture.to[0] - gesture.from[0], gesture.to[1] - gesture.from[1]];
  switch (gesture.type) {
    case 'box':
      return shapeInBox(gesture.kind === 'ellipse' ? 'ellipse' : 'rect', boxBetween(gesture.from, gesture.to));
    case 'polygon':
      return { type: 'polygon', points: [...gesture.points, gesture.to] };
    case 'move':
      return translate(gesture.shape, dx, dy);
    case 'resize':
      return resized(gesture.shape, gesture.handle, dx, dy);
    case 'vertex': {
      const { shape, index } = gesture;
      return shape.type === 'polygon'
        ? { ...shape, points: shape.points.map(([x, y], i) => (i === index ? [x + dx, y + dy] : [x, y])) }
        : shape;
    }
  }
}

export const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export const closePolygon = (points: Point[]): Shape | null =>
  area({ type: 'polygon', points }) > 0 ? { type: 'polygon', points } : null;

/** A click while drawing a polygon adds a corner, or on its first or last corner closes it. `reach` is how near counts as on. */
export function clickPolygon(points: Point[], at: Point, reach: number): { points: Point[] } | { shape: Shape } {
  const onEnd =
    points.length > 0 && [points[0], points[points.length - 1]].some((corner) => distance(corner, at) <= reach);
  if (!onEnd) return { points: [...points, at] };
  const shape = closePolygon(points);
  return shape ? { shape } : { points };
}

/** What the keyboard places, to be moved and resized from there. */
export function shapeAround(kind: 'rect' | 'ellipse' | 'polygon', [x, y]: Point, radius: number): Shape {
  const box = {
    x: Math.round(x - radius),
    y: Math.round(y - radius),
    width: Math.ceil(2 * radius),
    height: Math.ceil(2 * radius),
  };
  // prettier-ignore
  return kind === 'polygon' ? fitToBox({ type: kind, points: [[1, 0], [2, 1], [1, 2], [0, 1]] }, box) : shapeInBox(kind, box);
}

/** With a new corner half way along the side that follows corner `index`. */
export function withCorner(shape: Shape, index: number): Shape {
  if (shape.type !== 'polygon') return shape;
  const [a, b] = [shape.points[index], shape.points[(index + 1) % shape.points.length]];
  return { ...shape, points: shape.points.toSpliced(index + 1, 0, [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]) };
}

/** A triangle stays as it is. */
export const withoutCorner = (shape: Shape, index: number): Shape =>
  shape.type === 'polygon' && shape.points.length > 3 ? { ...shape, points: shape.points.toSpliced(index, 1) } : shape;
