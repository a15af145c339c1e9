import { z } from 'zod';
import type { Analysis } from '@/engine/analysis';
import { aoisHolding, aoisOfTrial, OTHER, type Aoi, type AoiRules } from '@/engine/aoi/aoi';
import { snakeCase } from '@/engine/csv';
import { dwellsIn, trackOf, type Dwell } from '@/engine/dwells/dwells';
import { sum, tidy } from '@/engine/numbers';
import { groupBy, type Scanpath, type TimeWindow } from '@/engine/recording/scanpath';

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

const rowSchema = metricsSchema.extend({
  key: z.string(),
  participant: z.string(),
  condition: z.string().optional(),
  aoi: z.string(),
});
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

export interface AoiLooks {
  aoi: string;
  metrics: AoiMetrics;
  /** Whether the fixation at this index is in the AOI, whatever the time window. */
  holds(fixation: number): boolean;
}

/** One for each AOI that the trial had, and last one for "other". */
export function measureAois(
  path: Scanpath & AoiRules,
  aois: readonly Aoi[],
  timeWindow: TimeWindow | null,
): AoiLooks[] {
  const track = trackOf(path, aois);
  const dwells = dwellsIn(track, timeWindow);
  const totalMs = tidy(sum(dwells.map((dwell) => dwell.dwellMs)));
  const visits = groupBy(dwells, (dwell) => dwell.aoi);
  const holding = path.convention && aoisHolding(path, aois);
  return [...aoisOfTrial(path, aois), OTHER].map((aoi) => {
    if (!holding)
      return { aoi, metrics: metricsOf(visits.get(aoi) ?? [], totalMs), holds: (i) => track.aois[i] === aoi };
    const inOrOut = holding.map((names) => (names.includes(aoi) ? aoi : ''));
    const own = dwellsIn({ path, aois: inOrOut }, timeWindow).filter((dwell) => dwell.aoi === aoi);
    return { aoi, metrics: metricsOf(own, totalMs), holds: (i) => inOrOut[i] === aoi };
  });
}

export const aoiMetricsAnalysis: Analysis<object, AoiMetricsRow[]> = {
  name: 'aoi-metrics',
  summary: 'dwell time, fixations, visits and time to first fixation, for each participant and AOI',
  scope: 'stimulus',
  parameters: z.object({}),
  result: z.array(rowSchema),
  run({ scanpaths, aois, timeWindow }, _, report) {
    return scanpaths.flatMap((path, i) => {
      report(i / scanpaths.length);
      const { key, participant, condition } = path;
      return measureAois(path, aois, timeWindow).map(({ aoi, metrics }) => ({
        key,
        participant,
        ...(condition !== undefined && { condition }),
        aoi,
        ...metrics,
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
