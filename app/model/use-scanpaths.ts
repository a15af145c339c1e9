import { useQuery, type UseQueryOptions } from '@tanstack/react-query';
import { useMemo } from 'react';
import { messageOf, UNREACHABLE } from '@/app/client/api';
import { decodeScanpaths } from '@/engine/recording/codec';
import { keyScanpaths, type KeyedScanpath, type Scanpath } from '@/engine/recording/scanpath';
import type { Stimulus } from '@/engine/study/catalog';
import type { Loading } from './loading';
import { useScene } from './scene';

async function fetchRecording(url: string, signal: AbortSignal): Promise<Scanpath[]> {
  const response = await fetch(url, { signal }).catch(() => Promise.reject(new Error(UNREACHABLE)));
  if (!response.ok) throw new Error(await response.text());
  return decodeScanpaths(new Uint8Array(await response.arrayBuffer()));
}

export const scanpathsQuery = ({ recordingUrls }: Stimulus): UseQueryOptions<KeyedScanpath[]> => ({
  queryKey: ['scanpaths', recordingUrls],
  queryFn: async ({ signal }) =>
    keyScanpaths((await Promise.all(recordingUrls.map((url) => fetchRecording(url, signal)))).flat()),
  staleTime: Infinity,
  structuralSharing: false,
});

/** The fixations of the current stimulus, without those of excluded participants. */
export function useScanpaths(): Loading<KeyedScanpath[]> {
  const { stimulus, shown } = useScene();
  const query = useQuery(scanpathsQuery(stimulus));
  // Keyed by the names alone, so that reordering or regrouping people rebuilds no geometry.
  const names = [...shown.keys()].sort().join('\n');
  const data = useMemo(() => {
    const wanted = new Set(names.split('\n'));
    return query.data?.filter((path) => wanted.has(path.participant));
  }, [query.data, names]);
  return {
    data,
    working: query.isFetching,
    done: null,
    error: query.error && messageOf(query.error),
    retry: () => void query.refetch(),
  };
}
