import { z } from 'zod';
import type { Analysis } from '@/engine/analysis';
import { OTHER, reportedAois } from '@/engine/aoi/aoi';
import { snakeCase } from '@/engine/csv';
import { dwellsOf, type Dwell } from '@/engine/dwells/dwells';
import { sum, tidy } from '@/engine/numbers';
import { groupBy } from '@/engine/recording/scanpath';

/** Null where there was no look to measure. */
const metricsSchema = z.object({
  dwellMs: z.number(),
  /** The share of the scanpath's whole dwell time, "other" included. */
  dwellShare: z.number().nullable(),
  fixations: z.number(),
  visits: z.number(),
  revisits: z.number(),
  meanFixationMs: z.number().nullable(),
  meanVisitMs: z.number().nullable(),
  longestVisitMs: z.number().nullable(),
  /** From time zero to the onset of the first fixation in the AOI. */
  firstFixationMs: z.number().nullable(),
});

export const AOI_METRICS = metricsSchema.keyof().options;
export type AoiMetrics = z.infer<typeof metricsSchema>;

const rowSchema = metricsSchema.extend({ key: z.string(), participant: z.string(), aoi: z.string() });
export type AoiMetricsRow = z.infer<typeof rowSchema>;

function metricsOf(visits: readonly Dwell[], totalMs: number): AoiMetrics {
  const dwellMs = tidy(sum(visits.map((visit) => visit.dwellMs)));
  const fixations = sum(visits.map((visit) => visit.fixations));
  const looked = visits.length > 0;
  return {
    dwellMs,
    dwellShare: totalMs > 0 ? dwellMs / totalMs : null,
    fixations,
    visits: visits.length,
    revisits: Math.max(0, visits.length - 1),
    meanFixationMs: looked ? sum(visits.map((visit) => visit.fixationMs)) / fixations : null,
    meanVisitMs: looked ? dwellMs / visits.length : null,
    longestVisitMs: looked ? visits.reduce((longest, visit) => Math.max(longest, visit.dwellMs), 0) : null,
    firstFixationMs: visits.at(0)?.startMs ?? null,
  };
}

export const aoiMetricsAnalysis: Analysis<object, AoiMetricsRow[]> = {
  name: 'aoi-metrics',
  summary: 'dwell time, fixations, visits and time to first fixation, for each participant and AOI',
  scope: 'stimulus',
  parameters: z.object({}),
  result: z.array(rowSchema),
  run({ scanpaths, aois, timeWindow }, _, report) {
    const names = [...reportedAois(aois).map(({ name }) => name), OTHER];
    return scanpaths.flatMap((path, i) => {
      report(i / scanpaths.length);
      const dwells = dwellsOf(path, aois, timeWindow);
      const totalMs = tidy(sum(dwells.map((dwell) => dwell.dwellMs)));
      const visits = groupBy(dwells, (dwell) => dwell.aoi);
      return names.map((aoi) => ({
        key: path.key,
        participant: path.participant,
        aoi,
        ...metricsOf(visits.get(aoi) ?? [], totalMs),
      }));
    });
  },
  toJson: (rows) => ({
    metrics: Object.fromEntries(
      [...groupBy(rows, (row) => row.key)].map(([key, own]) => [
        key,
        Object.fromEntries(own.map((row) => [row.aoi, metricsSchema.parse(row)])),
      ]),
    ),
  }),
  toTable: (rows) => ({
    columns: ['participant', 'aoi', ...AOI_METRICS.map(snakeCase)],
    rows: rows.map((row) => [row.key, row.aoi, ...AOI_METRICS.map((metric) => row[metric])]),
  }),
};
