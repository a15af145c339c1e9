import { z } from 'zod';
import { OTHER } from '@/engine/aoi/aoi';
import { snakeCase, type Cell } from '@/engine/csv';
import { cohortsOf, everyone, ofCohort, type Cohort, type People } from '@/engine/study/cohorts';
import type { ResolvedStudy } from '@/engine/study/resolve';
import { withGroups, type Results } from '@/engine/study/results';
import type { Query } from '@/engine/study/scope';
import { requireAois, type ViewModel } from '@/engine/study/view-model';
import { AOI_METRICS, aoiMetricsAnalysis, type AoiMetricsRow } from './analysis';
import { groupMean, shareWhoLooked } from './summary';

const aoiMetricsSettings = z.object({
  rows: z.enum(['groups', 'participants']).catch('groups'),
  /** The metric whose individual values are plotted. */
  plotted: z.string().catch('dwellMs'),
});

export type AoiMetricsSettings = z.infer<typeof aoiMetricsSettings>;

export const aoiMetricsQuery = ({ timeWindow }: ResolvedStudy): Query<object, AoiMetricsRow[]> => ({
  analysis: aoiMetricsAnalysis,
  parameters: {},
  timeWindow,
  byCondition: true,
});

/** Each group, after everyone if there are several. */
export function meansFor(people: People): Cohort[] {
  const cohorts = cohortsOf(people);
  return cohorts.length > 1 ? [everyone(people), ...cohorts] : cohorts;
}

export function aoiMetricsResults(result: AoiMetricsRow[], study: ResolvedStudy): Results {
  const meansOf = (aoi: string, cohort: Cohort): Cell[] => {
    const { name, members } = cohort;
    const rows = ofCohort(cohort, result).filter((row) => row.aoi === aoi);
    return [aoi, name, members.length, shareWhoLooked(rows), ...AOI_METRICS.map((metric) => groupMean(rows, metric))];
  };
  const aois = [...study.chartAois.map(({ name }) => name), OTHER];
  return {
    tables: {
      Scanpaths: () => withGroups(aoiMetricsAnalysis.toTable(result), result, study),
      Means: () => ({
        columns: ['aoi', 'group', 'n', 'share_who_looked', ...AOI_METRICS.map(snakeCase)],
        rows: aois.flatMap((aoi) => meansFor(study).map((cohort) => meansOf(aoi, cohort))),
      }),
    },
    method: () => 'AOI metrics were averaged within each participant, and then over the participants who have a value.',
  };
}

export const aoiMetricsModel: ViewModel<AoiMetricsSettings> = {
  id: 'aoi-metrics',
  title: 'AOI metrics',
  settings: aoiMetricsSettings,
  pooling: () => 'aois',
  analyses: [aoiMetricsAnalysis],
  results(study) {
    requireAois(study);
    return aoiMetricsResults(study.run(aoiMetricsQuery(study)), study);
  },
};
