import { useQuery } from '@tanstack/react-query';
import { isTRPCClientError } from '@trpc/client';
import { useMemo, useState } from 'react';
import { client, messageOf, UNREACHABLE } from '@/app/client/api';
import { useStable } from '@/app/ui/use-stable';
import { inputOf, scopeOf, type Query } from '@/engine/study/scope';
import type { AppRouter } from '@/server/api/router';
import type { Loading } from './loading';
import { useScene } from './scene';
import { useStudy } from './study';
import { useScanpaths } from './use-scanpaths';

/** Runs an analysis on the server, with the study's AOIs and exclusions. A newer request cancels the last. */
export function useAnalysis<Parameters, Result>(
  query: Query<Parameters, Result>,
  enabled = true,
): Loading<Result> & {
  /** The result of this very request, once it is there. */
  fresh: Result | undefined;
  /** Whether the error lies in what was asked, so that trying again is of no use. */
  refused: boolean;
} {
  const { study, version } = useStudy();
  const scene = useScene();
  const { stimulus, dragging } = scene;
  const [done, setDone] = useState<number | null>(null);
  const { analysis } = query;
  const parameters = useStable(query.parameters);
  const scope = useStable(scopeOf(query, scene));
  const input = { studyId: study.id, versionId: version?.id, name: analysis.name, parameters, ...scope };
  const recordings = (analysis.scope === 'study' ? study.stimuli : [stimulus])
    .map(({ recordingUrls, size }) => [recordingUrls, size.width, size.height])
    .join();
  // While I drag an AOI, the same engine function runs here, so that the view follows within the frame.
  const follows = dragging && !analysis.ignoresAois && !analysis.heavy;
  const scanpaths = useScanpaths().data;
  const local = useMemo(
    () => (follows && scanpaths ? analysis.run(inputOf(scanpaths, scope), parameters, () => {}) : undefined),
    [follows, scanpaths, analysis, scope, parameters],
  );
  const asked = useQuery<Result>({
    queryKey: ['analysis', recordings, input],
    async queryFn({ signal }) {
      setDone(null);
      for await (const message of await client.analysis.run.query(input, { signal })) {
        if ('json' in message) return analysis.result.parse(JSON.parse(message.json));
        if (message.done > 0) setDone(message.done);
      }
      throw new Error(UNREACHABLE);
    },
    enabled: enabled && (!dragging || analysis.ignoresAois === true),
    staleTime: Infinity,
    gcTime: 60_000,
    structuralSharing: false,
  });
  const [last, setLast] = useState<{ recordings: string; data: Result }>();
  const data = local ?? asked.data;
  if (data !== undefined && data !== last?.data) setLast({ recordings, data });
  return {
    // Another stimulus's result would be shown under the wrong name.
    data: data ?? (last?.recordings === recordings ? last.data : undefined),
    fresh: data,
    refused: isTRPCClientError<AppRouter>(asked.error) && asked.error.data?.code === 'BAD_REQUEST',
    working: asked.isFetching,
    done,
    error: asked.error && messageOf(asked.error),
    retry: () => void asked.refetch(),
  };
}
