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

export function stack(columns: readonly MetricColumn[], items: number, hues: 'distinct' | 'paper' = 'paper'): Stacking {
  const rows = Array.from({ length: items }, (_, row) => row);
  const { merges, order } = byCorrelation(
    columns.map(({ values }) => values),
    rows,
  );
  const { side, places } = hilbertGrid(columns.length);
  // The paper's are 20° apart for 16 metrics. Steps of the golden angle set neighbours far apart, for any number.
  const parts = order.map((index, i) => ({
    column: columns[index],
    place: places[i],
    hue: hues === 'paper' ? 20 + (320 * i) / order.length : (20 + 137.5 * i) % 360,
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

/** Returns the similarity by the distance that is clustered: 1 for equal items, and 0 from the 95th percentile of some pairs on. */
function similarityBy(coordinates: readonly Float64Array[]): (p: number, q: number) => number {
  const between = (p: number, q: number): number =>
    Math.sqrt(coordinates.reduce((total, along) => total + (along[p] - along[q]) ** 2, 0));
  const n = coordinates.at(0)?.length ?? 0;
  const some = Array.from({ length: Math.min(n, 100) }, (_, i) => Math.floor((i * n) / Math.min(n, 100)));
  const spread =
    quantile(
      some.flatMap((p) => some.map((q) => between(p, q))).filter((distance) => distance > 0),
      0.95,
    ) || 1;
  return (p, q) => Math.max(0, 1 - between(p, q) / spread);
}

/** What the matrix shows in place of the stack: "combined", or the metric with this key. Undefined for anything else. */
export function singleSimilarity(
  cells: string,
  { parts }: Stacking,
  coordinates: readonly Float64Array[],
): { part?: StackedMetric; between(p: number, q: number): number } | undefined {
  if (cells === 'combined') return { between: similarityBy(coordinates) };
  const part = parts.find(({ column }) => column.key === cells);
  return part && { part, between: (p, q) => similarityIn(part, p, q) };
}
