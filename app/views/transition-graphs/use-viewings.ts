import { useQueries, type UseQueryResult } from '@tanstack/react-query';
import { useMemo } from 'react';
import { messageOf } from '@/app/client/api';
import type { Loading } from '@/app/model/loading';
import { useScene } from '@/app/model/scene';
import { recordedQuery, trialsOf } from '@/app/model/use-scanpaths';
import type { Scanpath } from '@/engine/recording/scanpath';
import { relatedStimuli } from '@/engine/study/pool';
import { isScanpath } from '@/engine/study/scope';
import { viewingsOf, type Viewing } from '@/engine/transitions/subjects';

type ScanpathsQuery = UseQueryResult<Scanpath[]>;

const combine = (
  queries: ScanpathsQuery[],
): { paths: ScanpathsQuery['data'][]; failed: ScanpathsQuery[]; working: boolean } => ({
  paths: queries.map(({ data }) => data),
  failed: queries.filter(({ error }) => error),
  working: queries.some(({ isFetching }) => isFetching),
});

/** The scanpaths in view, or with `related` those of all related stimuli, with the AOI of each fixation. */
export function useViewings(related: boolean): Loading<Viewing[]> {
  const { stimuli, stimulus, activeAois, chartAois, aoisOn, pool, plan } = useScene();
  const sources = useMemo(
    () =>
      related && !pool
        ? relatedStimuli({ stimuli, stimulus, activeAois, chartAois, aoisOn }, 'aois')
        : [{ stimulus, aois: activeAois }],
    [stimuli, stimulus, activeAois, chartAois, aoisOn, related, pool],
  );
  const { paths, failed, working } = useQueries({
    queries: sources.map((each) => recordedQuery(each.stimulus)),
    combine,
  });
  const data = useMemo(
    () =>
      paths.includes(undefined)
        ? undefined
        : sources.flatMap(({ stimulus, aois }, i) =>
            viewingsOf(trialsOf(paths[i] ?? [], { stimulus, pool, plan }).filter(isScanpath), aois, chartAois),
          ),
    [paths, sources, chartAois, pool, plan],
  );
  return {
    data,
    working,
    done: paths.length > 1 ? paths.filter(Boolean).length / paths.length : null,
    error: failed.length > 0 ? messageOf(failed[0].error) : null,
    retry: () => failed.forEach((query) => void query.refetch()),
  };
}
