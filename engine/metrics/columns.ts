// Arithmetic on metrics as columns, with one value for each item. NaN is a missing value.
import { distancesOf, link, type Distances, type Merge } from '@/engine/clustering/linkage';
import { leafOrder } from '@/engine/clustering/tree';
import { deviation, mean, sum } from '@/engine/numbers';

export const SCALINGS = ['max', 'z', 'min-max'] as const;
export type Scaling = (typeof SCALINGS)[number];

export const present = (values: Float64Array): Float64Array => values.filter((value) => !Number.isNaN(value));

/** The lowest and the highest value; NaN for both where there is none. */
export function rangeOf(values: Float64Array): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return low <= high ? [low, high] : [NaN, NaN];
}

export const pickRows = (values: Float64Array, rows: readonly number[]): Float64Array => {
  const picked = new Float64Array(rows.length);
  rows.forEach((row, i) => (picked[i] = values[row]));
  return picked;
};

/** For each list of rows, the mean of the values that it has. */
export const meansOver = (values: Float64Array, lists: readonly (readonly number[])[]): Float64Array =>
  Float64Array.from(lists, (rows) => (rows.length === 1 ? values[rows[0]] : mean(present(pickRows(values, rows)))));

function scaled(values: Float64Array, scaling: Scaling): Float64Array {
  const [low, high] = rangeOf(values);
  const [origin, unit] =
    scaling === 'max'
      ? [0, Math.max(-low, high)]
      : scaling === 'z'
        ? [mean(values), high > low ? deviation(values) : 0]
        : [low, high - low];
  return values.map((value) => (unit > 0 ? (value - origin) / unit : 0));
}

export interface Weighted {
  values: Float64Array;
  weight: number;
}

export interface Combination {
  /** The items that have every weighted metric. None if no metric has a weight. */
  rows: number[];
  /** Σ w · scaled value / Σ w, for every item. */
  combined: Float64Array;
  /** Coordinates for every item, in which the Euclidean distance is √(Σ w · difference² / Σ w). */
  coordinates: Float64Array[];
}

export function combine(columns: readonly Weighted[], items: number, scaling: Scaling): Combination {
  const weighted = columns.filter(({ weight }) => weight > 0);
  const total = sum(weighted.map(({ weight }) => weight));
  const rows = Array.from({ length: total > 0 ? items : 0 }, (_, row) => row).filter((row) =>
    weighted.every(({ values }) => !Number.isNaN(values[row])),
  );
  const combined = new Float64Array(items).fill(NaN);
  for (const row of rows) combined[row] = 0;
  const coordinates = weighted.map(({ values, weight }) => {
    const along = new Float64Array(items).fill(NaN);
    scaled(pickRows(values, rows), scaling).forEach((value, i) => {
      combined[rows[i]] += (weight * value) / total;
      along[rows[i]] = Math.sqrt(weight / total) * value;
    });
    return along;
  });
  return { rows, combined, coordinates };
}

/** There must be at least one coordinate. */
export function euclidean(coordinates: readonly Float64Array[]): Distances {
  const size = coordinates[0].length;
  const values = new Float64Array(size * size);
  for (let p = 0; p < size; p++) {
    const row = values.subarray(p * size, (p + 1) * size);
    for (const along of coordinates)
      for (let q = 0; q < size; q++) row[q] += (along[p] - along[q]) * (along[p] - along[q]);
    for (let q = 0; q < size; q++) row[q] = Math.sqrt(row[q]);
  }
  return { size, values };
}

/** Pearson's r over those of `rows` that have both values. NaN where either does not vary. */
export function correlation(a: Float64Array, b: Float64Array, rows: readonly number[]): number {
  // Sums are taken from the first pair, which keeps them small, and exactly 0 for a constant.
  const first = rows.find((row) => !Number.isNaN(a[row] + b[row])) ?? 0;
  let n = 0;
  let x = 0;
  let y = 0;
  let xx = 0;
  let yy = 0;
  let xy = 0;
  for (const row of rows) {
    const dx = a[row] - a[first];
    const dy = b[row] - b[first];
    if (Number.isNaN(dx + dy)) continue;
    n++;
    x += dx;
    y += dy;
    xx += dx * dx;
    yy += dy * dy;
    xy += dx * dy;
  }
  return Math.max(-1, Math.min(1, (n * xy - x * y) / Math.sqrt((n * xx - x * x) * (n * yy - y * y))));
}

/** Clusters metrics by 1 − |r|, so that those which say the same, or just the opposite, lie together. */
export function byCorrelation(
  columns: readonly Float64Array[],
  rows: readonly number[],
): { merges: Merge[]; order: number[] } {
  const distances = distancesOf(
    columns.length,
    (p, q) => 1 - (Math.abs(correlation(columns[p], columns[q], rows)) || 0),
  );
  const merges = link(distances);
  return { merges, order: leafOrder(merges, distances) };
}

/**
 * Each value as a z-score among those of the same stimulus, so that a hard stimulus does not set apart those who saw it.
 * If most stimuli were seen only once, there is nothing to compare with, and the values stand.
 */
export function withinStimuli(values: Float64Array, stimuli: readonly (readonly number[])[]): Float64Array {
  if (sum(stimuli.map(({ length }) => (length > 1 ? length : 0))) < values.length / 2) return values;
  const relative = new Float64Array(values.length).fill(NaN);
  for (const rows of stimuli.filter(({ length }) => length > 1)) {
    const known = present(pickRows(values, rows));
    const [middle, spread] = [mean(known), deviation(known)];
    for (const row of rows) relative[row] = spread > 0 ? (values[row] - middle) / spread : values[row] * 0;
  }
  return relative;
}
