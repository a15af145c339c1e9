// The diagrams that are wanted now and, one after the other, those of the slider's other stops, nearest first.
import { useState } from 'react';
import { useScene } from '@/app/model/scene';
import { useAnalysis } from '@/app/model/use-analysis';
import { useStable } from '@/app/ui/use-stable';
import { useRested } from '@/app/ui/use-throttled';
import { groupDiagramAnalysis, type DiagramResult } from '@/engine/group-diagram/analysis';
import { distanceParameters, type GroupDiagramSettings } from '@/engine/group-diagram/view-model';
import type { TimeWindow } from '@/engine/recording/scanpath';

const REST_MS = 200;

export interface Diagrams {
  /** Each cohort's finished diagrams, by delta. */
  known: Map<number, DiagramResult>[];
  /** Whether one that is wanted now is under way, and how far it is. */
  working: boolean;
  done: number | null;
  error: string | null;
  cancelled: boolean;
  cancel(): void;
  retry(): void;
}

/** `cohorts` are lists of scanpath keys. */
export function useDiagrams(
  cohorts: string[][],
  delta: number,
  stops: readonly number[],
  settings: GroupDiagramSettings,
  timeWindow: TimeWindow | null,
): Diagrams {
  const { stimulus } = useScene();
  const wanted = useStable({
    timeWindow,
    ...distanceParameters(settings),
    cohorts,
    recordings: stimulus.recordingUrls,
  });
  const basis = useRested(wanted, REST_MS);
  const [store, setStore] = useState({ basis, known: new Map<string, DiagramResult>() });
  const [cancelled, setCancelled] = useState<{ basis: typeof basis; delta: number }>();
  const known = store.basis === basis ? store.known : new Map<string, DiagramResult>();

  const apart = (stop: number): number => Math.abs(Math.log(stop / delta));
  const next = [delta, ...stops.toSorted((a, b) => apart(a) - apart(b))]
    .flatMap((own) => basis.cohorts.map((keys, cohort) => ({ id: `${cohort} ${own}`, delta: own, keys })))
    .find(({ id }) => !known.has(id));
  const stopped = cancelled?.basis === basis && cancelled.delta === delta;
  const job = stopped ? undefined : next;
  // Asking for something else is what cancels a request.
  const asked = useAnalysis(
    {
      analysis: groupDiagramAnalysis,
      parameters: { delta: job?.delta ?? 0, distance: basis.distance, goal: basis.goal, windowMs: basis.windowMs },
      timeWindow: basis.timeWindow,
      keys: job?.keys,
    },
    job !== undefined,
  );
  if (job && asked.fresh) setStore({ basis, known: new Map(known).set(job.id, asked.fresh) });

  const isWanted = next?.delta === delta;
  return {
    known: cohorts.map(
      (_, cohort) =>
        new Map(
          [...(basis === wanted ? known : [])].flatMap(([id, diagram]) =>
            id.startsWith(`${cohort} `) ? [[diagram.delta, diagram]] : [],
          ),
        ),
    ),
    working: basis !== wanted || (isWanted && asked.working),
    done: isWanted ? asked.done : null,
    error: isWanted && !asked.working ? asked.error : null,
    cancelled: stopped && isWanted,
    cancel: () => setCancelled({ basis, delta }),
    retry: () => (stopped ? setCancelled(undefined) : asked.retry()),
  };
}
