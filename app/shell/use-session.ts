import { useEffect, useEffectEvent, useState } from 'react';
import { toast } from 'sonner';
import { api, queryClient } from '@/app/client/api';
import { followAddress, openAddress } from '@/app/model/navigation';
import type { OpenedStudy } from '@/app/model/study';
import { hasUnsavedEdits, type ServerAddress } from '@/collab/client/connection';
import { StudySession, type SessionOptions } from '@/collab/client/session';
import type { Topic } from '@/collab/sync/protocol';

const STALE_AFTER = {
  history: () => [api.history.list.pathFilter(), api.history.compare.pathFilter()],
  reviews: () => [api.reviews.pathFilter()],
  rounds: () => [api.rounds.list.pathFilter()],
  evaluations: () => [api.evaluations.pathFilter()],
  progress: () => [api.rounds.progress.pathFilter(), api.evaluations.results.pathFilter()],
  walkthroughs: () => [api.walkthroughs.list.pathFilter()],
} satisfies Record<Topic, unknown>;

function refetch(topic: Topic): void {
  for (const { queryKey } of STALE_AFTER[topic]()) void queryClient.invalidateQueries({ queryKey });
}

function keepFor(userId: string): ServerAddress['keep'] {
  try {
    return { storage: localStorage, userId };
  } catch {
    // The browser is set to store nothing.
    return undefined;
  }
}

type Opening = Pick<SessionOptions, 'can' | 'version' | 'withNotes'> & { userId: string };

/** Connects to the study's documents, once `opening` is known. The first result is null until they have loaded. */
export function useSession(
  studyId: string,
  opening: Opening | undefined,
): [Pick<OpenedStudy, 'session' | 'entry'> | null, refusal: string | null, progress: number | null] {
  const [opened, setOpened] = useState<Pick<OpenedStudy, 'session' | 'entry'> | null>(null);
  const [refusal, setRefusal] = useState<string | null>(null);
  const [progress, setProgress] = useState<number | null>(null);
  const ready = opening !== undefined;
  const connect = useEffectEvent(
    () =>
      opening &&
      new StudySession({ url: location.origin.replace(/^http/, 'ws'), keep: keepFor(opening.userId) }, studyId, {
        ...opening,
        onNudge: refetch,
      }),
  );

  useEffect(() => {
    const session = connect();
    if (!session) return;
    const refresh = (): void => void queryClient.invalidateQueries(api.studies.get.queryFilter({ studyId }));
    let stopFollowing = (): void => {};
    let wasOffline = false;
    session.loaded.subscribe(() => {
      setOpened({ session, entry: { search: location.search, hash: location.hash } });
      openAddress(session);
      stopFollowing = followAddress(session);
    });
    session.progress.subscribe(() => session.loaded.get() || setProgress(session.progress.get()));
    session.revision.subscribe(refresh);
    session.history.passedOver.subscribe(() =>
      toast('Some or all of that step stays as it is.', { description: 'It has been changed or built on since.' }),
    );
    session.status.subscribe(() => {
      const status = session.status.get();
      // What this page holds of an erased participant goes with it.
      if (status.state === 'refused' && status.rebuilt) return location.reload();
      if (status.state === 'refused') {
        setRefusal(status.reason);
        refresh();
      }
      if (wasOffline && status.state !== 'offline') {
        void queryClient.refetchQueries({ type: 'active', predicate: ({ state }) => state.status === 'error' });
        // The server may have been upgraded.
        void queryClient.invalidateQueries(api.session.me.queryFilter());
      }
      wasOffline = status.state === 'offline';
    });
    const listening = new AbortController();
    const wouldLoseEdits = (): boolean => {
      const status = session.status.get();
      return status.state === 'refused'
        ? status.unsaved && !status.rebuilt && !session.keepsEdits
        : hasUnsavedEdits(status);
    };
    addEventListener('beforeunload', (event) => wouldLoseEdits() && event.preventDefault(), {
      signal: listening.signal,
    });
    for (const type of ['online', 'offline'])
      addEventListener(type, () => session.reconnect(), { signal: listening.signal });
    return () => {
      listening.abort();
      stopFollowing();
      session.closeWhenSaved();
    };
  }, [studyId, ready]);

  return [opened, refusal, progress];
}
