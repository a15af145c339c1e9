import { useQuery } from '@tanstack/react-query';
import { api, client, queryClient } from '@/app/client/api';
import { useStore } from '@/app/client/use-store';
import type { Note, Thread } from '@/collab/notes/notes';
import { useStudy } from './study';

export const notesOf = (thread: Thread): Note[] => [thread, ...thread.replies];

export const useThreads = (): Thread[] => useStore(useStudy().session.threads);

/** The ids of other people's notes, in open threads, that I have not had on my screen. */
export function useUnread(): Set<string> {
  const { study, me, evaluationId } = useStudy();
  const { data } = useQuery(
    api.inbox.readNotes.queryOptions({ studyId: study.id }, { staleTime: 60_000, enabled: !evaluationId }),
  );
  const read = new Set(data);
  const notes = useThreads().flatMap((thread) => (data && !thread.resolved ? notesOf(thread) : []));
  return new Set(notes.flatMap(({ id, author }) => (author.id === me.id || read.has(id) ? [] : [id])));
}

export function markRead(studyId: string, notes: string[]): void {
  queryClient.setQueryData(api.inbox.readNotes.queryKey({ studyId }), (read = []) => [...read, ...notes]);
  // If it fails, they are unread again after a reload.
  client.inbox.markRead.mutate({ studyId, notes }).catch(() => {});
}
