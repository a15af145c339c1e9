// A flow at any stage between raw and bundled.
import { distanceToSegment } from '@/engine/aoi/distance';
import type { Point } from '@/engine/aoi/shape';
import type { FlowResult } from '@/engine/flow/analysis';
import { resample, straightCurves, type Curves } from '@/engine/flow/curves';
import { loadsOf, turnAt } from '@/engine/flow/loads';
import { clustersAmong, type FixationCluster } from '@/engine/flow/mean-shift';
import { latticeFor, STEP_CELLS, withRoomFor, type Lattice } from '@/engine/flow/options';
import type { Points } from '@/engine/flow/saccades';

const scaled = ({ x, y }: Record<'x' | 'y', ArrayLike<number>>, unit: number): Points => ({
  x: new Float64Array(x).map((value) => value / unit),
  y: new Float64Array(y).map((value) => value / unit),
});

export const latticeOf = ({ size, parameters, fixations }: FlowResult): Lattice => {
  const lattice = latticeFor(size, parameters);
  return withRoomFor(scaled(fixations, lattice.cellSize), lattice);
};

/** The fixations and saccades of a whole stage in cells, as the maps need them. */
export function stageInCells(
  flow: FlowResult,
  stage: number,
  { cellSize }: Lattice,
): { fixations: Points; curves: Curves } {
  const fixations = scaled(stage > 0 ? flow.clustered : flow.fixations, cellSize);
  const curves =
    stage > 1
      ? { ...scaled(flow.curves, cellSize), starts: Uint32Array.from(flow.curves.starts) }
      : resample(straightCurves(fixations, Uint32Array.from(flow.from)), STEP_CELLS);
  return { fixations, curves };
}

export interface Strands {
  /** In stimulus pixels. */
  curves: Curves;
  fixations: Points;
  clusters: FixationCluster[];
  /** For each point of the curves: about how many pass it going its way, and that way in turns. */
  loads: Float32Array;
  turns: Float32Array;
}

export function strandsAt(flow: FlowResult, stage: number): Strands {
  const clustering = Math.min(1, stage);
  const bundling = Math.max(0, stage - 1);
  const starts = Uint32Array.from(flow.curves.starts);
  const [[fixationX, x], [fixationY, y]] = (['x', 'y'] as const).map((axis) => {
    const at = Float64Array.from(flow.fixations[axis], (raw, f) => raw + clustering * (flow.clustered[axis][f] - raw));
    const along = new Float64Array(flow.curves[axis]);
    flow.from.forEach((f, c) => {
      for (let i = starts[c]; i < starts[c + 1]; i++) {
        const straight = at[f] + ((at[f + 1] - at[f]) * (i - starts[c])) / (starts[c + 1] - starts[c] - 1);
        along[i] = straight + bundling * (along[i] - straight);
      }
    });
    return [at, along];
  });
  const curves = { x, y, starts };
  const lattice = latticeOf(flow);
  const turns = new Float32Array(x.length);
  for (let c = 0; c + 1 < starts.length; c++)
    for (let i = starts[c]; i < starts[c + 1]; i++) turns[i] = turnAt(curves, c, i);
  return {
    curves,
    turns,
    fixations: { x: fixationX, y: fixationY },
    clusters: clustersAmong(scaled(flow.clustered, 1), STEP_CELLS * lattice.cellSize),
    loads: loadsOf({ ...scaled(curves, lattice.cellSize), starts }, lattice),
  };
}

/** A bundle's width in screen pixels, at a scale of 1. */
export const bundleWidth = (load: number): number => 1.15 * (load ** 0.62 - 1);

/**
 * Strands are drawn side by side across their bundle, in the order of `ranks` (from 0 to 1), so that each can be seen.
 * They gather again at their ends. Raw saccades stay exactly where they are.
 */
export function spread(
  { curves: { starts }, loads }: Strands,
  ranks: ArrayLike<number>,
  stage: number,
  scale: number,
): { widths: Float32Array; offsets: Float32Array } {
  const offsets = new Float32Array(loads.length);
  for (let c = 0; c + 1 < starts.length; c++) {
    for (let i = starts[c]; i < starts[c + 1]; i++) {
      const fromEnd = Math.min(1, Math.min(i - starts[c], starts[c + 1] - 1 - i) / 5);
      offsets[i] = Math.min(1, stage) * scale * bundleWidth(loads[i]) * (ranks[c] - 0.5) * fromEnd * (2 - fromEnd);
    }
  }
  return { offsets, widths: loads.map((load) => 1 + Math.min(1, scale) * Math.min(0.9, 0.3 * Math.log2(load))) };
}

/** The distance from a point to the piece that ends at point i. */
const distanceToPiece = ({ x, y }: Curves, i: number, point: Point): number =>
  distanceToSegment(point, [x[i - 1], y[i - 1]], [x[i], y[i]]);

/** Directions within this share of a turn count as one way. */
const SAME_WAY = 1 / 10;

/**
 * The saccades of the bundle at a point: the nearest strand that is within `reachOf` its load, and those that run within
 * `together` of it there, the same way. `isShown` is asked about a point of the curves.
 */
export function bundleAt(
  { curves, loads, turns }: Strands,
  point: Point,
  reachOf: (load: number) => number,
  together: number,
  isShown: (i: number) => boolean,
): number[] {
  const { starts, x, y } = curves;
  const passing: { curve: number; i: number; distance: number }[] = [];
  const furthest = reachOf(loads.reduce((a, b) => Math.max(a, b), 1)) + together;
  for (let curve = 0; curve + 1 < starts.length; curve++) {
    let nearest = { curve, i: -1, distance: furthest };
    for (let i = starts[curve] + 1; i < starts[curve + 1]; i++) {
      const distance = distanceToPiece(curves, i, point);
      if (distance < nearest.distance && isShown(i) && (x[i] !== x[i - 1] || y[i] !== y[i - 1]))
        nearest = { curve, i, distance };
    }
    if (nearest.i >= 0) passing.push(nearest);
  }
  const share = ({ distance, i }: (typeof passing)[number]): number => distance / reachOf(loads[i]);
  const reached = passing.filter((each) => share(each) <= 1).sort((a, b) => share(a) - share(b));
  if (reached.length === 0) return [];
  const goTogether = (i: number, j: number): boolean => Math.abs(((turns[i] - turns[j] + 1.5) % 1) - 0.5) <= SAME_WAY;
  // At the edge of a wide bundle, a lone strand that joins it can be nearer than the bundle's middle.
  const hit = reached
    .filter(({ i }) => goTogether(i, reached[0].i))
    .reduce((widest, each) => (loads[each.i] > loads[widest.i] ? each : widest));
  const spot: Point = [(x[hit.i] + x[hit.i - 1]) / 2, (y[hit.i] + y[hit.i - 1]) / 2];
  const isAlongside = ({ curve, i }: typeof hit): boolean =>
    [i - 1, i, i + 1].some(
      (k) => k > starts[curve] && k < starts[curve + 1] && distanceToPiece(curves, k, spot) <= together,
    );
  return passing.filter((each) => goTogether(each.i, hit.i) && isAlongside(each)).map(({ curve }) => curve);
}
