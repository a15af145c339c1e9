// The radial transition graph of Blascheck et al. 2017, section 4.1, on a circle of radius 100.
import type { AoiKey } from '@/app/model/scene';
import type { Point } from '@/engine/aoi/shape';
import { clamp, sum } from '@/engine/numbers';
import type { Size } from '@/engine/recording/scanpath';
import type { TransitionGraph } from '@/engine/transitions/graph';

export const RADIUS = 100;
export const INNER_RADIUS = 81;
const ANCHOR_RADIUS = 76;
/** The furthest that an anchor sits from the middle of its sector, in radians. */
const ANCHOR_SPREAD = 0.2;

/** Radians, clockwise from the top. */
export interface AngleSpan {
  startAngle: number;
  endAngle: number;
}

export interface Sector extends AngleSpan {
  aoi: AoiKey;
  dwellMs: number;
  share: number;
  /** In a diff, the inner and the outer ring. */
  sides?: (AngleSpan & { dwellMs: number })[];
  outgoing: Point;
  incoming: Point;
}

export interface Arc {
  from: Sector;
  to: Sector;
  count: number;
  width: number;
  path: string;
  /** In a diff, the inner and the outer count. `lead` is from 1, only inside, to −1, only outside. */
  sides?: { counts: number[]; lead: number };
}

export interface RadialLayout {
  sectors: Sector[];
  arcs: Arc[];
  totalMs: number;
  /** Shrinks arcs and anchors where there are too many sectors for their full size. */
  thinning: number;
}

export const onCircle = (angle: number, radius: number): Point => [radius * Math.sin(angle), -radius * Math.cos(angle)];

/** Logarithmic, and on one scale for all graphs, whose highest count is `most`. */
export const arcWidth = (count: number, most: number): number =>
  1.6 + (7.4 * Math.log(count)) / Math.log(Math.max(most, 4));

/** The nearer its ends, the less an arc dips towards the centre. */
function arcPath([ax, ay]: Point, [bx, by]: Point): string {
  const pull = 0.72 - (0.5 * Math.hypot(bx - ax, by - ay)) / (2 * Math.hypot(ax, ay));
  return `M${ax} ${ay}C${ax * pull} ${ay * pull} ${bx * pull} ${by * pull} ${bx} ${by}`;
}

export function layoutGraph(
  { nodes, edges }: TransitionGraph,
  aois: readonly AoiKey[],
  equal: boolean,
  most: number,
  anchorRadius = ANCHOR_RADIUS,
): RadialLayout {
  const dwellOf = new Map(nodes.map((node) => [node.aoi, node.dwellMs]));
  const totalMs = sum(aois.map((aoi) => dwellOf.get(aoi.name) ?? 0));
  let angle = 0;
  const sectors = aois
    .filter((aoi) => equal || dwellOf.has(aoi.name))
    .map((aoi): Sector => {
      const dwellMs = dwellOf.get(aoi.name) ?? 0;
      const share = totalMs > 0 ? dwellMs / totalMs : 0;
      const span = 2 * Math.PI * (equal ? 1 / aois.length : share);
      const middle = angle + span / 2;
      const spread = Math.min(span / 4, ANCHOR_SPREAD);
      return {
        aoi,
        dwellMs,
        share,
        startAngle: angle,
        endAngle: (angle += span),
        incoming: onCircle(middle - spread, anchorRadius),
        outgoing: onCircle(middle + spread, anchorRadius),
      };
    });
  const byName = new Map(sectors.map((sector) => [sector.aoi.name, sector]));
  const arcs = edges.flatMap((edge): Arc[] => {
    const [from, to] = [byName.get(edge.from), byName.get(edge.to)];
    return from && to
      ? [{ from, to, count: edge.count, width: arcWidth(edge.count, most), path: arcPath(from.outgoing, to.incoming) }]
      : [];
  });
  // Thin arcs last, so that thick ones do not hide them.
  return {
    sectors,
    arcs: arcs.sort((a, b) => b.count - a.count),
    totalMs,
    thinning: clamp(10 / sectors.length, 0.4, 1),
  };
}

export const CARD_GAP = 5;
export const CAPTION_PX = 17;
const MIN_CARD_PX = 66;
const MAX_CARD_PX = 190;

/** The fewest columns, so the largest cards, with which all fit; if they cannot, as many as stay readable. */
export function columnsFor(cards: number, { width, height }: Size): number {
  const most = Math.max(1, Math.floor((width + CARD_GAP) / (MIN_CARD_PX + CARD_GAP)));
  for (let columns = Math.max(1, Math.ceil(width / MAX_CARD_PX)); columns < most; columns++) {
    const side = (width + CARD_GAP) / columns - CARD_GAP;
    if (Math.ceil(cards / columns) * (side + CAPTION_PX + CARD_GAP) - CARD_GAP <= height) return columns;
  }
  return most;
}
