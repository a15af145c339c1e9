import { useQueries, type UseQueryResult } from '@tanstack/react-query';
import { useMemo } from 'react';
import { messageOf } from '@/app/client/api';
import { useStore } from '@/app/client/use-store';
import type { Loading } from '@/app/model/loading';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { scanpathsQuery } from '@/app/model/use-scanpaths';
import { OTHER, reportedAois } from '@/engine/aoi/aoi';
import { resolveAois, withoutHidden } from '@/engine/aoi/resolve';
import { trackOf } from '@/engine/dwells/dwells';
import type { KeyedScanpath } from '@/engine/recording/scanpath';
import type { Viewing } from './subjects';

type Query = UseQueryResult<KeyedScanpath[]>;

const combine = (queries: Query[]): { paths: Query['data'][]; failed: Query[]; working: boolean } => ({
  paths: queries.map(({ data }) => data),
  failed: queries.filter(({ error }) => error),
  working: queries.some(({ isFetching }) => isFetching),
});

/**
 * The current stimulus's scanpaths with their AOIs, and with `related` also those of every stimulus that has an AOI of
 * the same name. There, an AOI that this stimulus lacks counts as "other".
 */
export function useViewings(related: boolean): Loading<Viewing[]> {
  const { study, session } = useStudy();
  const { stimulus, activeAois, chartAois } = useScene();
  const stored = useStore(session.aois);
  const sources = useMemo(() => {
    const names = new Set(chartAois.map(({ name }) => name));
    return study.stimuli.flatMap((each) => {
      if (each.name === stimulus.name) return [{ stimulus: each, aois: activeAois, names }];
      const aois = related ? withoutHidden(resolveAois(stored, each.name)) : [];
      return reportedAois(aois).some(({ name }) => names.has(name)) ? [{ stimulus: each, aois, names }] : [];
    });
  }, [study.stimuli, stimulus.name, activeAois, chartAois, related, stored]);
  const { paths, failed, working } = useQueries({
    queries: sources.map((each) => scanpathsQuery(each.stimulus)),
    combine,
  });
  const data = useMemo(
    () =>
      paths.includes(undefined)
        ? undefined
        : sources.flatMap(({ aois, names }, i) =>
            (paths[i] ?? []).map((path) => ({
              path,
              aois: trackOf(path, aois).aois.map((name) => (names.has(name) ? name : OTHER)),
            })),
          ),
    [paths, sources],
  );
  return {
    data,
    working,
    done: paths.length > 1 ? paths.filter(Boolean).length / paths.length : null,
    error: failed.length > 0 ? messageOf(failed[0].error) : null,
    retry: () => failed.forEach((query) => void query.refetch()),
  };
}
