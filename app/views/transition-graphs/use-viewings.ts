import { useQueries, type UseQueryResult } from '@tanstack/react-query';
import { useMemo } from 'react';
import { messageOf } from '@/app/client/api';
import type { Loading } from '@/app/model/loading';
import { useScene } from '@/app/model/scene';
import { scanpathsQuery } from '@/app/model/use-scanpaths';
import type { KeyedScanpath } from '@/engine/recording/scanpath';
import { viewedStimuli, viewingsOf, type Viewing } from '@/engine/transitions/subjects';

type ScanpathsQuery = UseQueryResult<KeyedScanpath[]>;

const combine = (
  queries: ScanpathsQuery[],
): { paths: ScanpathsQuery['data'][]; failed: ScanpathsQuery[]; working: boolean } => ({
  paths: queries.map(({ data }) => data),
  failed: queries.filter(({ error }) => error),
  working: queries.some(({ isFetching }) => isFetching),
});

/** The scanpaths of `viewedStimuli`, with the AOI of each fixation. */
export function useViewings(related: boolean): Loading<Viewing[]> {
  const { stimuli, stimulus, activeAois, chartAois, aoisOn } = useScene();
  const sources = useMemo(
    () => viewedStimuli({ stimuli, stimulus, activeAois, chartAois, aoisOn }, related),
    [stimuli, stimulus, activeAois, chartAois, aoisOn, related],
  );
  const { paths, failed, working } = useQueries({
    queries: sources.map((each) => scanpathsQuery(each.stimulus)),
    combine,
  });
  const data = useMemo(
    () =>
      paths.includes(undefined)
        ? undefined
        : sources.flatMap(({ aois }, i) => viewingsOf(paths[i] ?? [], aois, chartAois)),
    [paths, sources, chartAois],
  );
  return {
    data,
    working,
    done: paths.length > 1 ? paths.filter(Boolean).length / paths.length : null,
    error: failed.length > 0 ? messageOf(failed[0].error) : null,
    retry: () => failed.forEach((query) => void query.refetch()),
  };
}
