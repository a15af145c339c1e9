import { keepPreviousData, useQuery, useQueryClient } from '@tanstack/react-query';
import { useMemo } from 'react';
import { useStore } from '@/app/client/use-store';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { scanpathsQuery } from '@/app/model/use-scanpaths';
import { reportedAois } from '@/engine/aoi/aoi';
import { resolveAois, withoutHidden } from '@/engine/aoi/resolve';
import { AOI_METRICS, aoiMetricsAnalysis, type AoiMetricsRow } from '@/engine/aoi-metrics/analysis';
import { AOI_METRIC_NAMES } from '@/engine/metrics/names';
import { aoiKey } from './names';
import type { Source } from './table';

const NONE: Source[] = [];

/** The AOI metrics among `added`. An AOI is known by its name, and its metrics are missing on a stimulus that lacks it. */
export function useAoiSources(
  added: readonly string[],
  stimuli: readonly string[],
): { sources: Source[]; aoiNames: string[]; error: Error | null; working: boolean } {
  const { study, session } = useStudy();
  const { timeWindow } = useScene();
  const client = useQueryClient();
  const stored = useStore(session.aois);
  const placed = useMemo(
    () =>
      study.stimuli
        .filter(({ name }) => stimuli.includes(name))
        .map((stimulus) => {
          const aois = withoutHidden(resolveAois(stored, stimulus.name));
          return { stimulus, aois, names: reportedAois(aois).map(({ name }) => name) };
        }),
    [study.stimuli, stimuli, stored],
  );
  const aoiNames = [...new Set(placed.flatMap(({ names }) => names))];
  const wanted = aoiNames.flatMap((aoi) =>
    AOI_METRICS.flatMap((metric) => (added.includes(aoiKey(metric, aoi)) ? [{ aoi, metric }] : [])),
  );
  const needed = placed.filter(({ names }) => wanted.some(({ aoi }) => names.includes(aoi)));
  const { data, error, isFetching } = useQuery({
    queryKey: ['aoi-sources', wanted, needed.map(({ stimulus, aois }) => [stimulus.recordingUrls, aois]), timeWindow],
    async queryFn(): Promise<Source[]> {
      const rows = new Map<string, AoiMetricsRow>();
      await Promise.all(
        needed.map(async ({ stimulus, aois }) => {
          const scanpaths = await client.ensureQueryData(scanpathsQuery(stimulus));
          for (const row of aoiMetricsAnalysis.run({ scanpaths, aois, timeWindow }, {}, () => {}))
            rows.set([stimulus.name, row.key, row.aoi].join('\n'), row);
        }),
      );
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
    },
    enabled: wanted.length > 0,
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    gcTime: 10_000,
    structuralSharing: false,
  });
  return { sources: (wanted.length > 0 && data) || NONE, aoiNames, error, working: isFetching };
}
