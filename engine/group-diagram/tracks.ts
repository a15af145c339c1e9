// Scanpaths laid end to end, as the free-space diagram of Schäfer et al. has them along one axis.
import { distanceToSegment } from '@/engine/aoi/distance';
import { inWindow, midpointMs, type Scanpath, type TimeWindow } from '@/engine/recording/scanpath';

/** Edge e leads from vertex e to vertex e + 1, unless e is the last of its track. A position is a fractional vertex. */
export interface Tracks {
  x: Float64Array;
  y: Float64Array;
  ms: Float64Array;
  /** For each vertex, the first and the last vertex of its track. */
  first: Int32Array;
  last: Int32Array;
}

export interface Vertex {
  x: number;
  y: number;
  ms: number;
}

/** Each curve needs a vertex. One that has no more gets an edge of no length. */
export function tracksOf(curves: readonly (readonly Vertex[])[]): Tracks {
  const whole = curves.map((curve) => (curve.length > 1 ? curve : [curve[0], curve[0]]));
  const all = whole.flat();
  const [first, last] = [0, 1].map(() => new Int32Array(all.length));
  let start = 0;
  for (const { length } of whole) {
    first.fill(start, start, start + length);
    last.fill(start + length - 1, start, (start += length));
  }
  const column = (key: keyof Vertex): Float64Array => Float64Array.from(all, (vertex) => vertex[key]);
  return { x: column('x'), y: column('y'), ms: column('ms'), first, last };
}

/** The fixations that have a position and are in the time window, each with its index, at its midpoint in time. */
export function verticesOf(path: Scanpath, timeWindow: TimeWindow | null): (Vertex & { index: number })[] {
  let ms = -Infinity;
  return Array.from(path.x).flatMap((x, index) => {
    // Overlapping fixations must not turn time back.
    ms = Math.max(ms, midpointMs(path, index));
    return Number.isNaN(x + path.y[index]) || !inWindow(midpointMs(path, index), timeWindow)
      ? []
      : [{ x, y: path.y[index], ms, index }];
  });
}

export function vertexAt({ x, y, ms }: Tracks, position: number): Vertex {
  const [i, t] = [Math.floor(position), position % 1];
  const along = (values: Float64Array): number => (t === 0 ? values[i] : values[i] + t * (values[i + 1] - values[i]));
  return { x: along(x), y: along(y), ms: along(ms) };
}

export interface Stretch {
  from: number;
  to: number;
}

/** The positions of a stretch's points: its ends, and the vertices between them. */
export function positionsIn({ from, to }: Stretch): number[] {
  const inner = Array.from(
    { length: Math.max(0, Math.ceil(to) - Math.floor(from) - 1) },
    (_, i) => Math.floor(from) + 1 + i,
  );
  return to > from ? [from, ...inner, to] : [from];
}

export const curveOf = (tracks: Tracks, stretch: Stretch): Vertex[] =>
  positionsIn(stretch).map((position) => vertexAt(tracks, position));

export const isWithin = (inner: Stretch, outer: Stretch): boolean => inner.from >= outer.from && inner.to <= outer.to;

type Place = Pick<Vertex, 'x' | 'y'>;

/** Infinite where there is no line. */
export function distanceToLines({ x, y }: Place, lines: readonly (readonly Place[])[]): number {
  let least = Infinity;
  for (const line of lines)
    for (let i = 1; i < line.length; i++)
      least = Math.min(least, distanceToSegment([x, y], [line[i - 1].x, line[i - 1].y], [line[i].x, line[i].y]));
  return least;
}

/** Stretches that overlap or meet become one, which is how they are drawn. */
export function merged(stretches: Iterable<Stretch>): Stretch[] {
  const all: Stretch[] = [];
  for (const { from, to } of [...stretches].sort((a, b) => a.from - b.from)) {
    const before = all.at(-1);
    if (before && from <= before.to) before.to = Math.max(before.to, to);
    else all.push({ from, to });
  }
  return all;
}

export const drawnPoints = (stretches: Iterable<Stretch>): number =>
  merged(stretches).reduce((total, each) => total + positionsIn(each).length, 0);
