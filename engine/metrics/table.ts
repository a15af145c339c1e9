// The metrics as a table: a row for each participant, scanpath or stimulus, and a column for each axis.
import { reportedAois, type Aoi } from '@/engine/aoi/aoi';
import type { ResolvedAoi } from '@/engine/aoi/resolve';
import { AOI_METRICS, aoiMetricsAnalysis, type AoiMetrics, type AoiMetricsRow } from '@/engine/aoi-metrics/analysis';
import { numberIn, type StudyAttribute } from '@/engine/recording/attributes';
import type { KeyedScanpath, TimeWindow } from '@/engine/recording/scanpath';
import type { Stimulus } from '@/engine/study/catalog';
import type { ResolvedStudy } from '@/engine/study/resolve';
import { itemsOf, toColumn, type MetricsResult, type Unit } from './analysis';
import { meansOver, withinStimuli } from './columns';
import { AOI_METRIC_NAMES, METRIC_NAMES } from './names';
import { METRICS } from './scanpath-metrics';
import { idOf, referenceTo, type Choice } from '@/engine/study/references';

export const aoiKey = (metric: string, aoi: string): string => `aoi/${metric}/${aoi}`;
export const attributeKey = (name: string): string => `attribute/${name}`;

export type Recorded = MetricsResult['scanpaths'][number];

export interface Item {
  name: string;
  /** Undefined for a stimulus. */
  participant: string | undefined;
  scanpaths: Recorded[];
}

/** How settings point at an item. */
export function choiceOf({ name, scanpaths: [first] }: Item, unit: Unit): Choice {
  if (unit === 'stimulus') return name;
  return unit === 'participant' ? { participant: name } : { ...referenceTo(first), stimulus: first.stimulus };
}

export interface MetricColumn {
  key: string;
  name: string;
  unit: string;
  values: Float64Array;
  /** What is clustered in place of `values`, where items are compared within each stimulus. */
  relative?: Float64Array;
  /** Why the data cannot support it. */
  caveat?: string;
}

export interface MetricTable {
  unit: Unit;
  items: Item[];
  columns: MetricColumn[];
  /** The names of the items that were taken out. */
  removed: string[];
  /** The names of the attributes that could join. */
  attributes: string[];
}

/** A further column, with NaN where a scanpath has no value. */
export interface ExtraColumn extends Omit<MetricColumn, 'values'> {
  valueOf(scanpath: Recorded, row: number): number;
}

function attributeColumns(result: MetricsResult, attributes: readonly StudyAttribute[]): ExtraColumn[] {
  return attributes.flatMap(({ name, of, values, levels }): ExtraColumn[] => {
    if (!levels.every((level) => Number.isFinite(numberIn(level)))) return [];
    const byOwner = new Map(values);
    const byTrial = result.attributes.find((attribute) => attribute.name === name)?.values;
    const valueOf: ExtraColumn['valueOf'] = (scanpath, row) =>
      of === 'trial' ? (byTrial?.[row] ?? NaN) : numberIn(byOwner.get(scanpath[of]) ?? '');
    return [{ key: attributeKey(name), name, unit: '', valueOf }];
  });
}

export interface TableOptions {
  unit: Unit;
  added: readonly string[];
  removed: readonly Choice[];
  lengthUnit: string;
  /** Whether scanpaths are compared with the others on their stimulus. */
  within?: boolean;
}

export function buildTable(
  result: MetricsResult,
  attributes: readonly StudyAttribute[],
  aoiColumns: readonly ExtraColumn[],
  { unit, added, removed, lengthUnit, within }: TableOptions,
): MetricTable {
  const gone = new Set(removed.map(idOf));
  const all = itemsOf(result, unit);
  const items = all.filter(({ name }) => !gone.has(name));
  const lists = items.map(({ rows }) => rows);
  const numeric = attributeColumns(result, attributes);
  const stimuli = within && unit !== 'stimulus' ? itemsOf(result, 'stimulus').map(({ rows }) => rows) : [];
  const valuesOf = (all: Float64Array): Pick<MetricColumn, 'values' | 'relative'> => ({
    values: meansOver(all, lists),
    ...(stimuli.length > 1 && { relative: meansOver(withinStimuli(all, stimuli), lists) }),
  });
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
        ...valuesOf(toColumn(result.columns[m])),
        caveat: result.caveats.find(({ metrics }) => metrics.includes(key))?.text,
      })),
      ...[...aoiColumns, ...numeric]
        .filter(({ key }) => added.includes(key))
        .map(({ valueOf, ...column }) => ({
          ...column,
          ...valuesOf(Float64Array.from(result.scanpaths, valueOf)),
        })),
    ],
  };
}

/** The AOIs of some stimuli, and the metrics of them that are among `added`. */
export interface AoiAxes {
  /** The names of the AOIs that could join. */
  names: string[];
  wanted: { aoi: string; metric: keyof AoiMetrics }[];
  /** The stimuli on which the wanted ones must be measured. */
  needed: { stimulus: Stimulus; aois: ResolvedAoi[] }[];
}

/** An AOI is known by its name, and its metrics are missing on a stimulus that lacks it. */
export function aoiAxesOf(
  added: readonly string[],
  chosen: readonly string[],
  { stimuli, aoisOn }: Pick<ResolvedStudy, 'stimuli' | 'aoisOn'>,
): AoiAxes {
  const placed = stimuli
    .filter(({ name }) => chosen.includes(name))
    .map((stimulus) => ({ stimulus, aois: aoisOn(stimulus.name) }));
  const namesOf = ({ aois }: { aois: Aoi[] }): string[] => reportedAois(aois).map(({ name }) => name);
  const names = [...new Set(placed.flatMap(namesOf))];
  const wanted = names.flatMap((aoi) =>
    AOI_METRICS.flatMap((metric) => (added.includes(aoiKey(metric, aoi)) ? [{ aoi, metric }] : [])),
  );
  return { names, wanted, needed: placed.filter((each) => wanted.some(({ aoi }) => namesOf(each).includes(aoi))) };
}

/** `scanpaths` has those of each stimulus in `needed`. */
export function aoiColumnsOf(
  { wanted, needed }: AoiAxes,
  scanpaths: readonly KeyedScanpath[][],
  timeWindow: TimeWindow | null,
): ExtraColumn[] {
  const rows = new Map<string, AoiMetricsRow>();
  needed.forEach(({ stimulus, aois }, i) => {
    for (const row of aoiMetricsAnalysis.run({ scanpaths: scanpaths[i], aois, timeWindow }, {}, () => {}))
      rows.set([stimulus.name, row.key, row.aoi].join('\n'), row);
  });
  return wanted.map(({ aoi, metric }) => {
    const [name, unit] = AOI_METRIC_NAMES[metric];
    return {
      key: aoiKey(metric, aoi),
      name: `${name}: ${aoi}`,
      unit: unit === 'count' ? '' : unit,
      valueOf: ({ stimulus, key }) =>
        (rows.get([stimulus, key, aoi].join('\n'))?.[metric] ?? NaN) * (unit === '%' ? 100 : 1),
    };
  });
}
