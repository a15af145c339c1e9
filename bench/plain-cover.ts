// The baseline for Group Diagrams: a greedy cover over all vertex-to-vertex candidates that takes whichever covers most,
// and so minimises representatives. It borrows the engine's sweep of the free space, so only the method differs.
import { edgesOf, Front } from '@/engine/group-diagram/front';
import { tracksOf, vertexAt, type Stretch, type Vertex } from '@/engine/group-diagram/tracks';

/** Without a limit, large distances take minutes. */
const MAX_EDGES = 12;

const without = (gaps: readonly Stretch[], { from, to }: Stretch): Stretch[] =>
  gaps.flatMap((gap) =>
    [
      { from: gap.from, to: Math.min(gap.to, from) },
      { from: Math.max(gap.from, to), to: gap.to },
    ].filter((part) => part.to > part.from),
  );

/** A member is only looked for from this many edges before something uncovered. */
const LEAD_EDGES = 12;

/** How much of the gaps the front's stretches cover. Both are in ascending order, and stretches may overlap. */
function overlap({ row: { size, edge, high, start } }: Front, gaps: readonly Stretch[]): number {
  let total = 0;
  for (let i = 0, reach = 0, g = 0; i < size; i++) {
    if (i + 1 < size && start[i + 1] <= start[i]) continue;
    const from = Math.max(reach, start[i]);
    reach = edge[i] + high[i];
    while (g < gaps.length && gaps[g].to <= from) g++;
    for (let k = g; k < gaps.length && gaps[k].from < reach; k++)
      total += Math.min(gaps[k].to, reach) - Math.max(gaps[k].from, from);
  }
  return total;
}

export function plainCover(curves: readonly Vertex[][], delta: number): { representatives: number; points: number } {
  const tracks = tracksOf(curves);
  const front = new Front(tracks, { delta, windowMs: Infinity });
  const edges = edgesOf(tracks);
  let gaps = [...new Set(tracks.first)].map((from) => ({ from, to: tracks.last[from] }));
  // Gains only fall, so a start is looked at again only while it could still be the best.
  const starts = Array.from(edges, (first) => ({ first, bound: Infinity }));
  const size = { representatives: 0, points: 0 };
  while (gaps.length > 0) {
    const open = gaps;
    const leads = edges.filter((e) =>
      open.some(({ from, to }) => e < to && e + LEAD_EDGES >= from && tracks.first[e] <= from && from < tracks.last[e]),
    );
    let best = { gain: 0, points: 0, members: new Array<Stretch>() };
    for (const start of starts.sort((a, b) => b.bound - a.bound || 0)) {
      if (start.bound <= best.gain) break;
      start.bound = 0;
      front.begin(vertexAt(tracks, start.first), leads);
      for (
        let last = start.first + 1;
        last <= Math.min(tracks.last[start.first], start.first + MAX_EDGES) && front.row.size > 0;
        last++
      ) {
        front.advance(vertexAt(tracks, last));
        const gain = overlap(front, gaps);
        start.bound = Math.max(start.bound, gain);
        if (gain > best.gain) best = { gain, points: last - start.first + 1, members: front.stretches() };
      }
    }
    gaps = best.members.reduce(without, gaps);
    size.representatives++;
    size.points += best.points;
  }
  return size;
}
