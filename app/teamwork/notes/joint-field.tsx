import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useStudy } from '@/app/model/study';
import { typeInJoint } from '@/collab/notes/joint';
import type { Thread } from '@/collab/notes/notes';
import { NoteField } from './note-field';

/** A joint note's text. What colleagues type appears around my caret without moving it off its word. */
export function JointField({ thread: { id, text, number } }: { thread: Thread }): ReactNode {
  const { session } = useStudy();
  const ref = useRef<HTMLTextAreaElement>(null);
  const [initial] = useState(text);
  useEffect(() => {
    const show = (next: string, moved: (caret: number) => number): void => {
      const field = ref.current;
      if (!field || field.value === next) return;
      const [start, end] = [field.selectionStart, field.selectionEnd].map(moved);
      field.value = next;
      field.setSelectionRange(start, end);
    };
    show(session.threads.get().find((thread) => thread.id === id)?.text ?? '', (caret) => caret);
    return session.watchJoint(id, show);
  }, [session, id]);
  return (
    <NoteField
      ref={ref}
      aria-label={`Joint note ${number}`}
      defaultValue={initial}
      onType={(typed, caret) => session.annotate((doc) => typeInJoint(doc, id, typed, caret), `joint/${id}`)}
      onKeyDown={(event) => {
        // The browser's own undo would take back colleagues' words too.
        if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== 'z') return;
        event.preventDefault();
        if (event.shiftKey) session.history.redo();
        else session.history.undo();
      }}
    />
  );
}
