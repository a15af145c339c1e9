// What the representatives chosen so far leave uncovered, and what a cluster would gain.
import type { Front } from './front';
import type { Stretch, Tracks } from './tracks';

/** A stretch is looked for only where it could reach something uncovered within this many edges. */
const LEAD_EDGES = 24;

/** Part of an edge is worth less than its share, because the rest will need a member too. */
const partWorth = (share: number): number => (share >= 1 ? 1 : share / 2);

export class Uncovered {
  /** Each edge has one uncovered part: a member that lies wholly inside that would split it, and so counts for nothing. */
  private readonly low: Float64Array;
  private readonly high: Float64Array;
  /** The worth of all that is uncovered before each edge. */
  private readonly before: Float64Array;
  /** The edges that are uncovered, and those that a useful member could start on. */
  open = new Int32Array();
  leads = new Int32Array();
  /** For each edge, how far along its track the next uncovered one is. */
  readonly edgesToOpen: Float64Array;

  /** `worth` is what covering the rest of each edge gains. */
  constructor(
    private readonly tracks: Tracks,
    private readonly worth: Float64Array,
    private readonly breakShare: number,
  ) {
    this.low = new Float64Array(worth.length);
    this.high = Float64Array.from(tracks.last, (last, e) => Number(e < last));
    this.before = new Float64Array(worth.length + 1);
    this.edgesToOpen = new Float64Array(worth.length);
    this.cover([]);
  }

  cover(members: readonly Stretch[]): void {
    const { low, high, before, worth, tracks } = this;
    for (const { from, to } of members) {
      for (let e = Math.floor(from); e < to; e++) {
        // Compared as positions, which is how the cover is checked in the end.
        if (from <= e + low[e]) low[e] = Math.max(low[e], Math.min(1, to - e));
        else if (to >= e + high[e]) high[e] = Math.min(high[e], from - e);
      }
    }
    const [open, leads]: number[][] = [[], []];
    for (let e = 0; e < low.length; e++) before[e + 1] = before[e] + (low[e] < high[e] ? worth[e] : 0);
    for (let e = low.length - 1, next = Infinity; e >= 0; e--) {
      if (e === tracks.last[e]) next = Infinity;
      if (low[e] < high[e]) open.push((next = e));
      this.edgesToOpen[e] = next - e;
      if (next - e <= LEAD_EDGES) leads.push(e);
    }
    [this.open, this.leads] = [Int32Array.from(open.reverse()), Int32Array.from(leads.reverse())];
  }

  /** The share of an edge's uncovered part that lies before `t`. */
  private shareOf(e: number, t: number): number {
    return t <= this.low[e] ? 0 : t >= this.high[e] ? 1 : (t - this.low[e]) / (this.high[e] - this.low[e]);
  }

  /** The worth of what the front's stretches would cover. */
  gain({ row: { size, edge, high, start } }: Front): number {
    const { before } = this;
    let total = 0;
    for (let i = 0, reach = 0; i < size; i++) {
      if (i + 1 < size && start[i + 1] <= start[i]) continue;
      const from = Math.max(start[i], reach);
      const last = edge[i];
      const first = Math.min(last, from | 0);
      if (before[last + 1] === before[first]) continue;
      const head = 1 - this.shareOf(first, from - first);
      const tail = this.shareOf(last, high[i]);
      const ofFirst = before[first + 1] - before[first];
      const ofLast = before[last + 1] - before[last];
      const own =
        first === last
          ? head === 1 || tail === 1
            ? ofFirst * partWorth(head + tail - 1)
            : 0
          : ofFirst * partWorth(head) + before[last] - before[first + 1] + ofLast * partWorth(tail);
      const net = own - this.breakShare * this.worth[last];
      if (net <= 0) continue;
      total += net;
      reach = last + high[i];
    }
    return total;
  }
}
