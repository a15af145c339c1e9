// The metrics as a table: a row for each participant, scanpath or stimulus, and a column for each axis.
import { itemsOf, toColumn, type MetricsResult, type Unit } from '@/engine/metrics/analysis';
import { meansOver } from '@/engine/metrics/columns';
import { METRICS } from '@/engine/metrics/scanpath-metrics';
import { numberIn, type StudyAttribute } from '@/engine/recording/attributes';
import { attributeKey } from './names';
import { METRIC_NAMES } from '@/engine/metrics/names';

export type Recorded = MetricsResult['scanpaths'][number];

export interface Item {
  name: string;
  /** Undefined for a stimulus. */
  participant: string | undefined;
  scanpaths: Recorded[];
}

export interface Column {
  key: string;
  name: string;
  unit: string;
  values: Float64Array;
  /** Why the data cannot support it. */
  caveat?: string;
}

export interface MetricTable {
  unit: Unit;
  items: Item[];
  columns: Column[];
  /** The names of the items that were taken out. */
  removed: string[];
  /** The names of the attributes that could join. */
  attributes: string[];
}

/** A further column, with NaN where a scanpath has no value. */
export interface Source extends Omit<Column, 'values'> {
  valueOf(scanpath: Recorded, row: number): number;
}

function attributeSources(result: MetricsResult, attributes: readonly StudyAttribute[]): Source[] {
  return attributes.flatMap(({ name, of, values, levels }): Source[] => {
    if (!levels.every((level) => Number.isFinite(numberIn(level)))) return [];
    const byOwner = new Map(values);
    const byTrial = result.attributes.find((attribute) => attribute.name === name)?.values;
    const valueOf: Source['valueOf'] = (scanpath, row) =>
      of === 'trial' ? (byTrial?.[row] ?? NaN) : numberIn(byOwner.get(scanpath[of]) ?? '');
    return [{ key: attributeKey(name), name, unit: '', valueOf }];
  });
}

export interface TableOptions {
  unit: Unit;
  added: readonly string[];
  removed: readonly string[];
  lengthUnit: string;
}

export function buildTable(
  result: MetricsResult,
  attributes: readonly StudyAttribute[],
  aoiSources: readonly Source[],
  { unit, added, removed, lengthUnit }: TableOptions,
): MetricTable {
  const gone = new Set(removed);
  const all = itemsOf(result, unit);
  const items = all.filter(({ name }) => !gone.has(name));
  const lists = items.map(({ rows }) => rows);
  const numeric = attributeSources(result, attributes);
  return {
    unit,
    removed: all.flatMap(({ name }) => (gone.has(name) ? [name] : [])),
    attributes: numeric.map(({ name }) => name),
    items: items.map(({ name, rows }) => ({
      name,
      participant: unit === 'stimulus' ? undefined : result.scanpaths[rows[0]].participant,
      scanpaths: rows.map((row) => result.scanpaths[row]),
    })),
    columns: [
      ...METRICS.map((key, m) => ({
        key,
        name: METRIC_NAMES[key][0],
        unit: METRIC_NAMES[key][1].replace('px', lengthUnit),
        values: meansOver(toColumn(result.columns[m]), lists),
        caveat: result.caveats.find(({ metrics }) => metrics.includes(key))?.text,
      })),
      ...[...aoiSources, ...numeric]
        .filter(({ key }) => added.includes(key))
        .map(({ valueOf, ...column }) => ({
          ...column,
          values: meansOver(Float64Array.from(result.scanpaths, valueOf), lists),
        })),
    ],
  };
}
