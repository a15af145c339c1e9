import { edgesOf, Front, type Leash } from './front';
import { curveOf, positionsIn, tracksOf, type Stretch, type Tracks, type Vertex } from './tracks';

/** For each edge of `route`, the part that can be matched to the end of `curve` when both set out together. */
function reachable(route: readonly Vertex[], curve: readonly Vertex[], leash: Leash): Map<number, [number, number]> {
  const front = new Front(tracksOf([route]), leash);
  front.begin(curve[0], edgesOf(front.tracks));
  let together = 0;
  while (together < front.row.size && front.row.start[together] === 0) together++;
  front.row.size = together;
  for (const vertex of curve.slice(1)) front.advance(vertex);
  const { size, edge, low, high } = front.row;
  return new Map(Array.from({ length: size }, (_, i) => [edge[i], [low[i], high[i]]]));
}

const backwards = (curve: readonly Vertex[]): Vertex[] =>
  curve.map((vertex) => ({ ...vertex, ms: -vertex.ms })).reverse();

/** The first position on a representative that its member's point at `handover` is matched to. */
export function matchedTo(
  tracks: Tracks,
  representative: Stretch,
  member: Stretch,
  handover: number,
  leash: Leash,
): number {
  if (handover <= member.from) return representative.from;
  const route = curveOf(tracks, representative);
  const positions = positionsIn(representative);
  const ahead = reachable(route, curveOf(tracks, { from: member.from, to: handover }), leash);
  const behind = reachable(backwards(route), backwards(curveOf(tracks, { from: handover, to: member.to })), leash);
  for (const [edge, [low, high]] of ahead) {
    const [lowBack = 1, highBack = -1] = behind.get(route.length - 2 - edge) ?? [];
    const [from, to] = [Math.max(low, 1 - highBack), Math.min(high, 1 - lowBack)];
    if (from <= to) return positions[edge] + from * (positions[edge + 1] - positions[edge]);
  }
  throw new Error('A member does not match its representative');
}
