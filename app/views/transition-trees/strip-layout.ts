// The shots side by side, each with a tree for each cohort.
import type { TimeWindow } from '@/engine/recording/scanpath';
import { minCountsOf, type Forest } from '@/engine/tree/forest';
import { columnsFor, totalOf } from './icicle-layout';

export interface TreeFilter {
  minCount: number;
  maxLength: number;
  /** Heights and the least count stand for occurrences per scanpath, so that groups of different size compare. */
  perScanpath: boolean;
}

/** One set of columns and one scale for all of a span's trees. The tallest fills the height. */
export function scaleOf(
  forest: Forest,
  span: number,
  { minCount, maxLength, perScanpath }: TreeFilter,
  width: number,
  height: number,
  zoom = 1,
): { columns: number[]; unitsPx: number[]; minCounts: number[]; hiddenLevels: number } {
  const trees = forest.treesOf(span);
  const weights = forest.sizes.map((size) => (perScanpath ? 1 / Math.max(1, size) : 1));
  const minCounts = minCountsOf({ minCount, perScanpath }, forest.sizes);
  const tallest = Math.max(1e-9, ...trees.map((tree, i) => totalOf(tree, minCounts[i]) * weights[i]));
  const levels = Math.min(maxLength, Math.max(1, ...trees.map((tree, i) => tree.depth(minCounts[i]))));
  const columns = columnsFor(levels, width, zoom);
  return {
    columns,
    minCounts,
    unitsPx: weights.map((weight) => (zoom * height * weight) / tallest),
    hiddenLevels: levels - (columns.length - 1),
  };
}

/** A span's part of the recording. The first and the last are open-ended. */
export const within = ([from, to]: TimeWindow, endMs: number): TimeWindow => [
  Math.max(0, from),
  Math.max(from, Math.min(to, endMs)),
];

/** The left edge of each shot, then the strip's end. Widths are logarithmic in length, and fill the view if they can. */
export function edgesOf(shots: readonly TimeWindow[], endMs: number, viewPx: number): number[] {
  const widths = shots
    .map((shot) => within(shot, endMs))
    .map(([from, to]) => 130 + 35 * Math.log1p((to - from) / 1000));
  const stretch = Math.max(1, viewPx / widths.reduce((sum, width) => sum + width, 0));
  let edge = 0;
  return [0, ...widths.map((width) => Math.floor((edge += width * stretch)))];
}
