// Dimensional stacking, Kumar et al. 2018, figure 6: where each metric lies in a cell, and how alike two are in it.
import type { Point } from '@/engine/aoi/shape';
import type { Merge } from '@/engine/clustering/linkage';
import { quantile } from '@/engine/numbers';
import { byCorrelation, present, rangeOf } from './columns';
import { hilbertGrid } from './hilbert';
import type { MetricColumn } from './table';

export interface StackedMetric {
  column: MetricColumn;
  place: Point;
  hue: number;
  /** The difference at which two are not alike at all. */
  spread: number;
}

export interface Stacking {
  side: number;
  /** Along the Hilbert curve. */
  parts: StackedMetric[];
  merges: Merge[];
  order: number[];
}

/** The middle 90% of the values, so that one outlier does not make all the others look alike. */
function spreadOf(values: Float64Array): number {
  const known = present(values);
  const [low, high] = rangeOf(known);
  return quantile(known, 0.95) - quantile(known, 0.05) || high - low || 1;
}

export function stack(columns: readonly MetricColumn[], items: number): Stacking {
  const rows = Array.from({ length: items }, (_, row) => row);
  const { merges, order } = byCorrelation(
    columns.map(({ values }) => values),
    rows,
  );
  const { side, places } = hilbertGrid(columns.length);
  // 20° apart for 16 metrics, as in the paper, which keeps the last hue from meeting the first.
  const parts = order.map((index, i) => ({
    column: columns[index],
    place: places[i],
    hue: 20 + (320 * i) / order.length,
    spread: spreadOf(columns[index].values),
  }));
  return { side, parts, merges, order };
}

/** From 1 for equal values to 0. NaN where one is missing. */
export const similarityIn = ({ column: { values }, spread }: StackedMetric, p: number, q: number): number =>
  Math.max(0, 1 - Math.abs(values[p] - values[q]) / spread);

/** The mean over the metrics that both have. */
export function meanSimilarityIn(parts: readonly StackedMetric[], p: number, q: number): number {
  let total = 0;
  let known = 0;
  for (const part of parts) {
    const similarity = similarityIn(part, p, q);
    if (Number.isNaN(similarity)) continue;
    total += similarity;
    known++;
  }
  return total / known;
}
