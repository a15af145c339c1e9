import { useEffect, useEffectEvent } from 'react';
import { toast } from 'sonner';
import type { LocalState } from '@/app/model/local';
import { notesOf } from '@/app/model/notes';
import { personOf } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import type { Note, Thread } from '@/collab/notes/notes';

/** Tells of colleagues' new notes while the drawer is closed. */
export function useNoteToasts(local: LocalState): void {
  const { study, session, me, evaluationId } = useStudy();
  const announce = useEffectEvent((note: Note, thread: Thread) => {
    if (note.author.id === me.id || local.drawer.get() === 'notes' || local.desk.get() || evaluationId) return;
    toast(
      `${personOf(study, note.author.id).name} ${note.mentions?.includes(me.id) ? 'mentioned you' : 'wrote a note'}`,
      {
        description: note.text.length > 120 ? `${note.text.slice(0, 120)}…` : note.text,
        action: { label: 'Open', onClick: () => local.showThread(thread.id) },
      },
    );
  });
  useEffect(() => {
    const seen = new Set(
      session.threads
        .get()
        .flatMap(notesOf)
        .map(({ id }) => id),
    );
    return session.threads.subscribe(() => {
      for (const thread of session.threads.get())
        for (const note of notesOf(thread)) {
          if (!seen.has(note.id)) announce(note, thread);
          seen.add(note.id);
        }
    });
  }, [session]);
}
