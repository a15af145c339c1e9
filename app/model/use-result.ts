import { useQuery } from '@tanstack/react-query';
import { isTRPCClientError } from '@trpc/client';
import { useState } from 'react';
import { client, messageOf, UNREACHABLE } from '@/app/client/api';
import type { Analysis } from '@/engine/analysis';
import type { Stimulus } from '@/engine/study/catalog';
import type { Scope } from '@/engine/study/scope';
import type { AppRouter } from '@/server/api/router';
import type { Loading } from './loading';
import { useStudy } from './study';

/** Each new step draws the view again, which in a large study competes with the work itself. */
const PROGRESS_STEPS = 20;

export interface AnalysisState<Result> extends Loading<Result> {
  /** The result of this very request, once it is there. */
  fresh: Result | undefined;
  /** Whether the error lies in what was asked, so that trying again is of no use. */
  refused: boolean;
}

interface Request<Parameters, Result> {
  analysis: Analysis<Parameters, Result>;
  parameters: Parameters;
  scope: Scope;
  /** Those that the result is about. */
  stimuli: readonly Stimulus[];
  enabled: boolean;
  /** A result that the page has computed itself. */
  local?: Result;
}

export async function askServer<Parameters, Result>(
  { name, result }: Analysis<Parameters, Result>,
  input: Scope & { studyId: string; versionId: string | undefined; parameters: Parameters },
  signal?: AbortSignal,
  onProgress?: (share: number) => void,
): Promise<Result> {
  for await (const message of await client.analysis.run.query({ ...input, name }, { signal })) {
    if ('json' in message) return result.parse(JSON.parse(message.json));
    if (message.done > 0) onProgress?.(message.done);
  }
  throw new Error(UNREACHABLE);
}

/** Asks the server for a result, and keeps the last one meanwhile. A newer request cancels the one before. */
export function useResult<Parameters, Result>({
  analysis,
  parameters,
  scope,
  stimuli,
  enabled,
  local,
}: Request<Parameters, Result>): AnalysisState<Result> {
  const { study, version } = useStudy();
  const [done, setDone] = useState<number | null>(null);
  const input = { studyId: study.id, versionId: version?.id, name: analysis.name, parameters, ...scope };
  const recordings = stimuli.map(({ recordingUrls, size }) => [recordingUrls, size.width, size.height]).join();
  const asked = useQuery<Result>({
    queryKey: ['analysis', recordings, input],
    queryFn({ signal }) {
      setDone(null);
      return askServer(analysis, input, signal, (share) =>
        setDone(Math.floor(PROGRESS_STEPS * share) / PROGRESS_STEPS),
      );
    },
    enabled,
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
