import { useQuery } from '@tanstack/react-query';
import { isTRPCClientError } from '@trpc/client';
import { useMemo, useState } from 'react';
import { client, messageOf, UNREACHABLE } from '@/app/client/api';
import type { Analysis } from '@/engine/analysis';
import type { TimeWindow } from '@/engine/recording/scanpath';
import { compareNames } from '@/engine/words';
import type { AppRouter } from '@/server/api/router';
import { isAnalysed, useScene } from './scene';
import { useStudy } from './study';
import { useScanpaths } from './use-scanpaths';
import type { Loading } from './loading';

type AnalysisRequest = Parameters<typeof client.analysis.run.query>[0];

interface Scope {
  timeWindow?: TimeWindow | null;
  /** For an analysis of the whole study that needs them. */
  context?: Pick<AnalysisRequest, 'aoisByStimulus' | 'participants' | 'origins'>;
  /** Narrows an analysis of the whole study. */
  stimuli?: string[];
  /** Narrows it to some scanpaths. */
  keys?: string[];
  enabled?: boolean;
}

/** Runs an analysis on the server, for the current stimulus (or the whole study), AOIs and exclusions. A newer request cancels the last. */
export function useAnalysis<Parameters, Result>(
  analysis: Analysis<Parameters, Result>,
  parameters: Parameters,
  { timeWindow = null, context, stimuli, keys, enabled = true }: Scope = {},
): Loading<Result> & {
  /** The result of this very request, once it is there. */
  fresh: Result | undefined;
  /** Whether the error lies in what was asked, so that trying again is of no use. */
  refused: boolean;
} {
  const { study, version } = useStudy();
  const { stimulus, activeAois, participants, dragging } = useScene();
  const [done, setDone] = useState<number | null>(null);
  const whole = analysis.scope === 'study';
  const input = {
    studyId: study.id,
    versionId: version?.id,
    name: analysis.name,
    parameters,
    stimulus: whole ? undefined : stimulus.name,
    stimuli,
    keys,
    ...context,
    aois: (analysis.ignoresAois || whole ? [] : activeAois)
      .map(({ name, region, margin, parent, merged }) => ({ name, region, margin, parent, merged }))
      .sort((a, b) => compareNames(a.name, b.name)),
    excluded: participants
      .flatMap((p) => (!isAnalysed(p) && !analysis.withExcluded && (whole || p.present) ? [p.name] : []))
      .sort(),
  };
  const recordings = (whole ? study.stimuli : [stimulus])
    .map(({ recordingUrls, size }) => [recordingUrls, size.width, size.height])
    .join();
  // While I drag an AOI, the same engine function runs here, so that the view follows within the frame.
  const follows = dragging && !analysis.ignoresAois && !analysis.heavy;
  const scanpaths = useScanpaths().data;
  const parametersJson = JSON.stringify(parameters);
  const local = useMemo(
    () =>
      follows && scanpaths
        ? analysis.run(
            { scanpaths, aois: activeAois, timeWindow },
            analysis.parameters.parse(JSON.parse(parametersJson)),
            () => {},
          )
        : undefined,
    [follows, scanpaths, analysis, activeAois, timeWindow, parametersJson],
  );
  const query = useQuery<Result>({
    queryKey: ['analysis', recordings, input, timeWindow],
    async queryFn({ signal }) {
      setDone(null);
      for await (const message of await client.analysis.run.query(
        { ...input, timeWindow: timeWindow && [...timeWindow] },
        { signal },
      )) {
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
  const data = local ?? query.data;
  if (data !== undefined && data !== last?.data) setLast({ recordings, data });
  return {
    // Another stimulus's result would be shown under the wrong name.
    data: data ?? (last?.recordings === recordings ? last.data : undefined),
    fresh: data,
    refused: isTRPCClientError<AppRouter>(query.error) && query.error.data?.code === 'BAD_REQUEST',
    working: query.isFetching,
    done,
    error: query.error && messageOf(query.error),
    retry: () => void query.refetch(),
  };
}
