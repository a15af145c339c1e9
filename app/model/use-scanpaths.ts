// Recordings are fetched once, and prepared by the same engine function as on the server.
import { useQuery, type UseQueryOptions } from '@tanstack/react-query';
import { useMemo } from 'react';
import { messageOf, queryClient, UNREACHABLE } from '@/app/client/api';
import { decodeScanpaths } from '@/engine/recording/codec';
import type { Scanpath } from '@/engine/recording/scanpath';
import type { Stimulus } from '@/engine/study/catalog';
import type { ResolvedStudy } from '@/engine/study/resolve';
import { isScanpath, openScope, trialsIn } from '@/engine/study/scope';
import type { Trial } from '@/engine/trials/trials';
import type { Loading } from './loading';
import { useScene } from './scene';

const KEPT = { staleTime: Infinity, structuralSharing: false };

const fetchRecording = (url: string): Promise<Scanpath[]> =>
  queryClient.ensureQueryData({
    ...KEPT,
    queryKey: ['recording', url],
    async queryFn() {
      const response = await fetch(url).catch(() => Promise.reject(new Error(UNREACHABLE)));
      if (!response.ok) throw new Error(await response.text());
      return decodeScanpaths(new Uint8Array(await response.arrayBuffer()));
    },
  });

export const recordedQuery = ({ recordingUrls }: Stimulus): UseQueryOptions<Scanpath[]> => ({
  ...KEPT,
  queryKey: ['recorded', recordingUrls],
  queryFn: async () => (await Promise.all(recordingUrls.map(fetchRecording))).flat(),
});

const prepared = new WeakMap<Scanpath[], { key: string; trials: Trial[] }>();

/** Panels share the result, and it stays the same object while the part of the plan that bears on it does. */
export function trialsOf(recorded: Scanpath[], study: Pick<ResolvedStudy, 'stimulus' | 'pool' | 'plan'>): Trial[] {
  const scope = openScope(study);
  const key = JSON.stringify(scope);
  const known = prepared.get(recorded);
  const trials = known?.key === key ? known.trials : trialsIn(recorded, scope);
  prepared.set(recorded, { key, trials });
  return trials;
}

/** Everyone's trials on a stimulus, those that are left out too. By default it is the one that this view shows. */
export function useTrials(other?: Stimulus): Loading<Trial[]> {
  const scene = useScene();
  const { plan } = scene;
  const stimulus = other ?? scene.stimulus;
  const pool = other ? null : scene.pool;
  const query = useQuery(recordedQuery(stimulus));
  const recorded = query.data;
  return {
    data: useMemo(() => recorded && trialsOf(recorded, { stimulus, pool, plan }), [recorded, stimulus, pool, plan]),
    working: query.isFetching,
    done: null,
    error: query.error && messageOf(query.error),
    retry: () => void query.refetch(),
  };
}

/** The scanpaths that count in this view. */
export function useScanpaths(): Loading<Trial[]> {
  const loading = useTrials();
  const trials = loading.data;
  // Keyed by the names alone, so that reordering or regrouping people rebuilds no geometry.
  const names = [...useScene().shown.keys()].sort().join('\n');
  const data = useMemo(() => {
    const wanted = new Set(names.split('\n'));
    return trials?.filter((trial) => isScanpath(trial) && wanted.has(trial.participant));
  }, [trials, names]);
  return { ...loading, data };
}
