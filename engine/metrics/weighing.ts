// From the table and the settings to what is brushed and what is to be clustered.
import { cluster, type Clustering } from '@/engine/clustering/clustering';
import type { Linkage } from '@/engine/clustering/linkage';
import { count } from '@/engine/words';
import { combine, euclidean, pickRows, type Combination } from './columns';
import { NOUNS, type MetricSettings } from './settings';
import type { MetricColumn, MetricTable } from './table';
import { evidenceFor, type Evidence } from '@/engine/clustering/evidence';

/** The distances of this many items take 200 MB. */
export const MAX_ITEMS = 5000;

export const COMBINED = 'combined';

export interface Weighing extends Combination {
  /** The table's columns, and the combined metric if any has a weight. */
  columns: MetricColumn[];
  weighted: { column: MetricColumn; weight: number }[];
}

export function weigh(table: MetricTable, { weights, scaling }: Pick<MetricSettings, 'weights' | 'scaling'>): Weighing {
  const weighted = table.columns.flatMap((column) =>
    weights[column.key] > 0 ? [{ column, weight: weights[column.key] }] : [],
  );
  const combination = combine(
    weighted.map(({ column, weight }) => ({ values: column.relative ?? column.values, weight })),
    table.items.length,
    scaling,
  );
  const combined = { key: COMBINED, name: 'Combined', unit: '', values: combination.combined };
  return { ...combination, weighted, columns: weighted.length > 0 ? [...table.columns, combined] : table.columns };
}

/** The axes that are shown, from left to right. Those that nobody has placed come last. */
export function axesOf(
  { columns }: Weighing,
  { order, hidden }: Pick<MetricSettings, 'order' | 'hidden'>,
): MetricColumn[] {
  const rank = ({ key }: MetricColumn): number => (order.includes(key) ? order.indexOf(key) : order.length);
  return columns.filter(({ key }) => !hidden.includes(key)).sort((a, b) => rank(a) - rank(b));
}

export interface Brush {
  column: MetricColumn;
  range: [low: number, high: number];
}

export interface Brushing {
  brushes: Brush[];
  /** The rows inside every brush. */
  rows: number[];
}

/** A brush on a hidden axis does not count. */
export function brushRows(
  { unit, items }: MetricTable,
  axes: readonly MetricColumn[],
  stored: MetricSettings['brushes'],
): Brushing {
  const brushes = axes.flatMap((column): Brush[] => {
    const range = stored[`${unit}/${column.key}`];
    return range ? [{ column, range: [range[0] ?? -Infinity, range[1] ?? Infinity] }] : [];
  });
  let rows = items.map((_, row) => row);
  for (const {
    column: { values },
    range: [low, high],
  } of brushes)
    rows = rows.filter((row) => values[row] >= low && values[row] <= high);
  return { brushes, rows };
}

export interface ClusterJob {
  coordinates: Float64Array[];
  linkage: Linkage;
}

export const runClusterJob = ({ coordinates, linkage }: ClusterJob): Clustering =>
  cluster(euclidean(coordinates), linkage);

export const evidenceOfJob = ({ coordinates }: Pick<ClusterJob, 'coordinates'>): Evidence =>
  evidenceFor(euclidean(coordinates));

export interface ClusterRequest extends ClusterJob {
  table: MetricTable;
  /** The table's rows that are clustered. The clustering numbers them from 0. */
  rows: number[];
}

export const coordinatesOf = (
  { combined, coordinates }: Weighing,
  rows: readonly number[],
  on: MetricSettings['on'],
): Float64Array[] => (on === 'combined' ? [combined] : coordinates).map((along) => pickRows(along, rows));

/** What to cluster, or why nothing can be. */
export function requestFor(
  table: MetricTable,
  weighing: Weighing,
  brushed: readonly number[],
  { on, linkage }: Pick<MetricSettings, 'on' | 'linkage'>,
): ClusterRequest | string {
  const { weighted, combined } = weighing;
  const [noun, nouns] = NOUNS[table.unit];
  const rows = brushed.filter((row) => !Number.isNaN(combined[row]));
  if (weighted.length === 0) return 'Every weight is 0. Raise the slider under an axis, to cluster by that metric.';
  if (brushed.length === 0) return `No ${noun} is inside every brush. Widen or clear one.`;
  if (rows.length === 0) return `No ${noun} has all of the weighted metrics. Set the weight of a missing one to 0.`;
  if (rows.length > MAX_ITEMS)
    return `Up to ${count(MAX_ITEMS, noun, nouns)} can be clustered. Brush an axis to narrow them down.`;
  return { table, rows, linkage, coordinates: coordinatesOf(weighing, rows, on) };
}

/** A clustering, cut into some number of clusters. */
export interface ClusterCut {
  request: ClusterRequest;
  clustering: Clustering;
  /** Positions in `request.rows`. */
  clusters: number[][];
  /** Undefined on a page while it is worked out. */
  evidence: Evidence | undefined;
}

/** All that the four metric views show. */
export interface WeighedMetrics {
  settings: MetricSettings;
  stimuli: string[];
  table: MetricTable;
  weighing: Weighing;
  axes: MetricColumn[];
  brushing: Brushing;
  /** Undefined where nothing can be clustered. */
  cut: ClusterCut | undefined;
}
