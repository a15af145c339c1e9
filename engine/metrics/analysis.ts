import { z } from 'zod';
import type { Analysis } from '@/engine/analysis';
import { snakeCase, type Cell } from '@/engine/csv';
import { numberIn } from '@/engine/recording/attributes';
import { groupBy } from '@/engine/recording/scanpath';
import { compareNames } from '@/engine/words';
import { caveatsOf } from './caveats';
import { meansOver } from './columns';
import { eventsOf, METRICS, metricsOf } from './scanpath-metrics';

export const UNITS = ['scanpath', 'participant', 'stimulus'] as const;
export type Unit = (typeof UNITS)[number];

export const zScoresParameter = z
  .enum(['pooled', 'scanpath'])
  .default('pooled')
  .describe('whether the z-scores in k are taken over all scanpaths, or within each');

const parameters = z.object({
  zScores: zScoresParameter,
  per: z.enum(UNITS).default('scanpath').describe('what a row of the CSV is'),
});

const column = z.array(z.number().nullable());

const result = z.object({
  per: z.enum(UNITS),
  scanpaths: z.array(z.object({ stimulus: z.string(), key: z.string(), participant: z.string() })),
  /** In the order of `METRICS`, each with a value for each scanpath. */
  columns: z.array(column),
  /** The files' other columns that hold numbers. */
  attributes: z.array(z.object({ name: z.string(), values: column })),
  caveats: z.array(z.object({ metrics: z.array(z.enum(METRICS)), text: z.string() })),
});

export type MetricsResult = z.infer<typeof result>;

export const orNull = (value: number): number | null => (Number.isFinite(value) ? value : null);
export const toColumn = (values: readonly (number | null)[]): Float64Array =>
  Float64Array.from(values, (value) => value ?? NaN);

/** The participants, stimuli or single scanpaths, by name, each with its rows among the scanpaths. */
export function itemsOf(
  { scanpaths }: Pick<MetricsResult, 'scanpaths'>,
  unit: Unit,
): { name: string; rows: number[] }[] {
  if (unit === 'scanpath')
    return scanpaths.map(({ key, stimulus }, row) => ({ name: `${key} on ${stimulus}`, rows: [row] }));
  return [...groupBy([...scanpaths.keys()], (row) => scanpaths[row][unit])]
    .map(([name, rows]) => ({ name, rows }))
    .sort((a, b) => compareNames(a.name, b.name));
}

function meansPer(found: MetricsResult, unit: Unit): { name: string; values: (number | null)[] }[] {
  const items = itemsOf(found, unit);
  const means = found.columns.map((values) =>
    meansOver(
      toColumn(values),
      items.map(({ rows }) => rows),
    ),
  );
  return items.map(({ name }, i) => ({ name, values: means.map((values) => orNull(values[i])) }));
}

export const metricsAnalysis: Analysis<z.infer<typeof parameters>, MetricsResult> = {
  name: 'metrics',
  summary: 'the 16 metrics of each scanpath, and their means for each participant and stimulus',
  scope: 'study',
  ignoresAois: true,
  parameters,
  result,
  run({ scanpaths, timeWindow }, { zScores, per }, report) {
    const events = scanpaths.map((path, i) => {
      report(i / scanpaths.length);
      return eventsOf(path, timeWindow);
    });
    const metrics = metricsOf(events, zScores);
    const names = new Set(scanpaths.flatMap(({ attributes = [] }) => attributes.map(([name]) => name)));
    return {
      per,
      scanpaths: scanpaths.map(({ stimulus, key, participant }) => ({ stimulus, key, participant })),
      columns: METRICS.map((metric) => metrics.map((own) => orNull(own[metric]))),
      attributes: [...names].flatMap((name) => {
        const texts = scanpaths.map(({ attributes }) => attributes?.find(([own]) => own === name)?.[1] ?? '');
        const values = texts.map((text) => orNull(numberIn(text)));
        return texts.some(Boolean) && texts.every((text, i) => !text || values[i] !== null) ? [{ name, values }] : [];
      }),
      caveats: caveatsOf(events),
    };
  },
  warnings: ({ caveats }) => caveats.map(({ text }) => text),
  toJson(found) {
    const named = (values: readonly (number | null)[]): object =>
      Object.fromEntries(METRICS.map((metric, m) => [metric, values[m]]));
    const per = (unit: Unit): object =>
      Object.fromEntries(meansPer(found, unit).map(({ name, values }) => [name, named(values)]));
    const ofRows = (rows: number[]): object =>
      Object.fromEntries(
        rows.map((row) => [found.scanpaths[row].key, named(found.columns.map((values) => values[row]))]),
      );
    return {
      metrics: Object.fromEntries(itemsOf(found, 'stimulus').map(({ name, rows }) => [name, ofRows(rows)])),
      participants: per('participant'),
      stimuli: per('stimulus'),
    };
  },
  toTable(found) {
    const { per, scanpaths } = found;
    return {
      columns: [...(per === 'scanpath' ? ['stimulus', 'participant'] : [per]), ...METRICS.map(snakeCase)],
      rows: meansPer(found, per).map(({ name, values }, row): Cell[] => [
        ...(per === 'scanpath' ? [scanpaths[row].stimulus, scanpaths[row].key] : [name]),
        ...values,
      ]),
    };
  },
};
