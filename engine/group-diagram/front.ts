// The free-space diagram of one curve against all tracks (Alt and Godau 1995), a row at a time and only where it is reached.
import type { Stretch, Tracks, Vertex } from './tracks';

export interface Leash {
  delta: number;
  /** How far apart in time two matched points may be: infinite for the Fréchet distance, next to 0 for equal time. */
  windowMs: number;
}

// The interval that `within` last found. Returning an object would be most of the cost of a cell.
const found = new Float64Array(2);

/** Which part of the segment from a to b, as shares of it, lies within `delta` of p. Offsets are from p. */
function within(ax: number, ay: number, bx: number, by: number, squared: number): boolean {
  const fromA = ax * ax + ay * ay - squared;
  const fromB = bx * bx + by * by - squared;
  found[0] = 0;
  found[1] = 1;
  if (fromA <= 0 && fromB <= 0) return true;
  const dx = bx - ax;
  const dy = by - ay;
  const length = dx * dx + dy * dy;
  const towards = -(ax * dx + ay * dy);
  const outside = fromA > 0 && fromB > 0;
  if (outside && (towards <= 0 || towards >= length)) return false;
  const discriminant = towards * towards - length * fromA;
  if (outside && discriminant < 0) return false;
  const root = Math.sqrt(Math.max(0, discriminant));
  if (fromA > 0) found[0] = Math.min(1, (towards - root) / length);
  if (fromB > 0) found[1] = Math.max(0, (towards + root) / length);
  return true;
}

/** Narrows that interval to where a time that runs from a to b is within `windowMs` of 0. */
function inTime(a: number, b: number, windowMs: number): boolean {
  if (a === b) return Math.abs(a) <= windowMs;
  found[0] = Math.max(found[0], (-windowMs - a) / (b - a));
  found[1] = Math.min(found[1], (windowMs - a) / (b - a));
  return found[0] <= found[1];
}

/** A row of the diagram: in ascending order, each edge that is reached, the part of it, and the earliest start that leads there. */
class FrontRow {
  size = 0;
  readonly edge: Int32Array;
  readonly low: Float64Array;
  readonly high: Float64Array;
  readonly start: Float64Array;

  constructor(most: number) {
    this.edge = new Int32Array(most);
    [this.low, this.high, this.start] = [0, 1, 2].map(() => new Float64Array(most));
  }

  push(edge: number, low: number, high: number, start: number): void {
    this.edge[this.size] = edge;
    this.low[this.size] = low;
    this.high[this.size] = high;
    this.start[this.size++] = start;
  }
}

/** Follows a curve vertex by vertex, and knows at each which stretches of the tracks are within the leash of it so far. */
export class Front {
  row: FrontRow;
  private spare: FrontRow;
  private at: Vertex = { x: 0, y: 0, ms: 0 };
  /** The cells visited so far, as a measure of work that is the same on every machine. */
  cells = 0;

  constructor(
    readonly tracks: Tracks,
    private readonly leash: Leash,
  ) {
    [this.row, this.spare] = [new FrontRow(tracks.x.length), new FrontRow(tracks.x.length)];
  }

  /** Stretches may start on any of `edges`, which are ascending. */
  begin(vertex: Vertex, edges: Int32Array): void {
    const { x, y, ms } = this.tracks;
    const { row, leash } = this;
    const squared = leash.delta * leash.delta;
    row.size = 0;
    for (let i = 0; i < edges.length; i++) {
      const e = edges[i];
      if (!within(x[e] - vertex.x, y[e] - vertex.y, x[e + 1] - vertex.x, y[e + 1] - vertex.y, squared)) continue;
      if (leash.windowMs < Infinity && !inTime(ms[e] - vertex.ms, ms[e + 1] - vertex.ms, leash.windowMs)) continue;
      const before = row.size - 1;
      const goesOn = before >= 0 && found[0] === 0 && row.edge[before] === e - 1 && row.high[before] === 1;
      row.push(e, found[0], found[1], goesOn ? row.start[before] : e + found[0]);
    }
    this.cells += edges.length / 2;
    this.at = vertex;
  }

  advance(to: Vertex): void {
    const { x, y, ms, last } = this.tracks;
    const { row, spare: next, at: from } = this;
    const { delta, windowMs } = this.leash;
    const squared = delta * delta;
    const timed = windowMs < Infinity;
    let cells = 0;
    next.size = 0;
    for (let i = 0; i < row.size;) {
      // Two ways into a cell from the left are kept, each with how far up it enters: that of the earliest start, and the
      // latest, which enters lowest. Dropping those between can shorten a stretch, but never admits a wrong one.
      let open = false;
      let earlyHeight = 0;
      let earlyStart = 0;
      let lateHeight = 0;
      let lateStart = 0;
      for (let e = row.edge[i]; ; e++) {
        const below = i < row.size && row.edge[i] === e;
        if (!below && !open) break;
        cells++;
        if (
          within(x[e] - to.x, y[e] - to.y, x[e + 1] - to.x, y[e + 1] - to.y, squared) &&
          (!timed || inTime(ms[e] - to.ms, ms[e + 1] - to.ms, windowMs))
        ) {
          if (open) next.push(e, found[0], found[1], earlyStart);
          else if (row.low[i] <= found[1]) next.push(e, Math.max(found[0], row.low[i]), found[1], row.start[i]);
        }
        const v = e + 1;
        if (
          v === last[e] ||
          !within(from.x - x[v], from.y - y[v], to.x - x[v], to.y - y[v], squared) ||
          (timed && !inTime(from.ms - ms[v], to.ms - ms[v], windowMs))
        )
          open = false;
        else {
          if (below) {
            lateHeight = 0;
            lateStart = row.start[i];
          }
          lateHeight = Math.max(lateHeight, found[0]);
          if (open && earlyHeight <= found[1]) earlyHeight = Math.max(earlyHeight, found[0]);
          else {
            open = lateHeight <= found[1];
            earlyHeight = lateHeight;
            earlyStart = lateStart;
          }
        }
        if (below) i++;
      }
    }
    this.cells += cells;
    this.row = next;
    this.spare = row;
    this.at = to;
  }

  /** The longest stretches that are within the leash of a whole curve, in the order of their ends. */
  match(curve: readonly Vertex[], edges: Int32Array): Stretch[] {
    this.begin(curve[0], edges);
    for (let k = 1; k < curve.length; k++) this.advance(curve[k]);
    return this.stretches();
  }

  stretches(): Stretch[] {
    const { size, edge, high, start } = this.row;
    const all: Stretch[] = [];
    for (let i = 0; i < size; i++)
      if (i + 1 === size || start[i + 1] > start[i]) all.push({ from: start[i], to: edge[i] + high[i] });
    return all;
  }
}

export const edgesOf = ({ last }: Tracks): Int32Array => last.map((_, e) => e).filter((e) => e < last[e]);
