import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { client, messageOf, UNREACHABLE } from '@/app/client/api';
import type { Analysis } from '@/engine/analysis';
import type { TimeWindow } from '@/engine/recording/scanpath';
import { compareNames } from '@/engine/words';
import { useScene } from './scene';
import { useStudy } from './study';

/** The life cycle that all data in a panel shares. While new data is on its way, `data` is the previous. */
export interface Loading<T> {
  data: T | undefined;
  working: boolean;
  done: number | null;
  error: string | null;
  retry(): void;
}

/** Runs an analysis on the server, for the current stimulus (or the whole study), AOIs and exclusions. A newer request cancels the last. */
export function useAnalysis<Parameters, Result>(
  analysis: Analysis<Parameters, Result>,
  parameters: Parameters,
  { timeWindow = null, withExcluded = false }: { timeWindow?: TimeWindow | null; withExcluded?: boolean } = {},
): Loading<Result> {
  const { study } = useStudy();
  const { stimulus, activeAois, participants } = useScene();
  const [done, setDone] = useState<number | null>(null);
  const whole = analysis.scope === 'study';
  const input = {
    studyId: study.id,
    name: analysis.name,
    parameters,
    stimulus: whole ? undefined : stimulus.name,
    aois: (whole ? [] : activeAois)
      .map(({ name, region }) => ({ name, region }))
      .sort((a, b) => compareNames(a.name, b.name)),
    excluded: participants.flatMap((p) => (p.excluded && !withExcluded && (whole || p.present) ? [p.name] : [])).sort(),
  };
  const recordings = (whole ? study.stimuli : [stimulus])
    .map(({ recordingUrls, size }) => [recordingUrls, size.width, size.height])
    .join();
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

    staleTime: Infinity,
    gcTime: 60_000,
    structuralSharing: false,
  });
  const [last, setLast] = useState<{ recordings: string; data: Result }>();
  if (query.data !== undefined && query.data !== last?.data) setLast({ recordings, data: query.data });
  return {
    // Another stimulus's result would be shown under the wrong name.
    data: query.data ?? (last?.recordings === recordings ? last.data : undefined),
    working: query.isFetching,
    done,
    error: query.error && messageOf(query.error),
    retry: () => void query.refetch(),
  };
}
