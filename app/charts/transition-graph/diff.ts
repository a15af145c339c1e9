// The diff of two transition graphs: Blascheck et al. 2017, section 4.3.
import type { AoiKey } from '@/app/model/scene';
import { sum } from '@/engine/numbers';
import { edgeKey, type TransitionGraph } from '@/engine/transitions/graph';
import { layoutGraph, type RadialLayout } from './geometry';

/** The rings of a diff, from the inside out, each as its two radii. */
export const DIFF_RINGS = { inner: [70, 75.5], aois: [78, 92], outer: [94.5, 100] } as const;
const ANCHOR_RADIUS = 64;

export interface DiffOptions {
  equal: boolean;
  most: number;
  /** Scales both graphs to the same totals first. */
  normalise: boolean;
}

/** Each key's two values, as they are and as they are compared. */
function sideBySide(
  sides: Map<string, number>[],
  normalise: boolean,
): (key: string) => { own: number[]; scaled: number[] } {
  const totals = sides.map((side) => sum(side.values()));
  const scales = totals.map((total) => (normalise && total > 0 ? Math.max(...totals) / total : 1));
  return (key) => {
    const own = sides.map((side) => side.get(key) ?? 0);
    return { own, scaled: own.map((value, side) => value * scales[side]) };
  };
}

export function layoutDiff(
  inner: TransitionGraph,
  outer: TransitionGraph,
  aois: readonly AoiKey[],
  { equal, most, normalise }: DiffOptions,
): RadialLayout {
  const both = [inner, outer];
  const dwellsOf = sideBySide(
    both.map(({ nodes }) => new Map(nodes.map(({ aoi, dwellMs }) => [aoi, dwellMs]))),
    normalise,
  );
  const countsOf = sideBySide(
    both.map(({ edges }) => new Map(edges.map(({ from, to, count }) => [edgeKey(from, to), count]))),
    normalise,
  );
  const edges = new Map([...inner.edges, ...outer.edges].map((edge) => [edgeKey(edge.from, edge.to), edge]));
  const larger: TransitionGraph = {
    nodes: [...new Set([...inner.nodes, ...outer.nodes].map(({ aoi }) => aoi))].map((aoi) => ({
      aoi,
      dwellMs: Math.max(...dwellsOf(aoi).scaled),
    })),
    edges: [...edges].map(([key, edge]) => ({ ...edge, count: Math.max(...countsOf(key).scaled) })),
  };
  const layout = layoutGraph(
    larger,
    aois,
    equal,
    Math.max(most, ...larger.edges.map(({ count }) => count)),
    ANCHOR_RADIUS,
  );
  for (const sector of layout.sectors) {
    const { own, scaled } = dwellsOf(sector.aoi.name);
    const { startAngle, endAngle, dwellMs } = sector;
    sector.sides = own.map((ms, side) => ({
      dwellMs: ms,
      startAngle,
      endAngle: startAngle + (ms > 0 ? ((endAngle - startAngle) * scaled[side]) / dwellMs : 0),
    }));
  }
  for (const arc of layout.arcs) {
    const { own, scaled } = countsOf(edgeKey(arc.from.aoi.name, arc.to.aoi.name));
    arc.sides = { counts: own, lead: (scaled[0] - scaled[1]) / arc.count };
  }
  return layout;
}
