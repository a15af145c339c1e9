import { keepPreviousData, useQuery, useQueryClient } from '@tanstack/react-query';
import { useMemo } from 'react';
import { useScene } from '@/app/model/scene';
import { recordedQuery, trialsOf } from '@/app/model/use-scanpaths';
import { aoiAxesOf, aoiColumnsOf, type ExtraColumn } from '@/engine/metrics/table';
import { isScanpath } from '@/engine/study/scope';

const NONE: ExtraColumn[] = [];

/** The AOI metrics among `added`. */
export function useAoiColumns(
  added: readonly string[],
  chosen: readonly string[],
): { columns: ExtraColumn[]; aoiNames: string[]; error: Error | null; working: boolean } {
  const { stimuli, aoisOn, timeWindow, plan } = useScene();
  const client = useQueryClient();
  const axes = useMemo(() => aoiAxesOf(added, chosen, { stimuli, aoisOn }), [added, chosen, stimuli, aoisOn]);
  const { names: aoiNames, wanted, needed } = axes;
  const { data, error, isFetching } = useQuery({
    queryKey: [
      'aoi-columns',
      wanted,
      needed.map(({ stimulus, aois }) => [stimulus.recordingUrls, aois]),
      timeWindow,
      plan,
    ],
    async queryFn() {
      const scanpaths = await Promise.all(
        needed.map(async ({ stimulus }) =>
          trialsOf(await client.ensureQueryData(recordedQuery(stimulus)), { stimulus, pool: null, plan }).filter(
            isScanpath,
          ),
        ),
      );
      return aoiColumnsOf(axes, scanpaths, timeWindow);
    },
    enabled: wanted.length > 0,
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    gcTime: 10_000,
    structuralSharing: false,
  });
  return { columns: (wanted.length > 0 && data) || NONE, aoiNames, error, working: isFetching };
}
