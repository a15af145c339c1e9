import './notes.css';
import { MapPin, MessageSquare, PanelRightClose } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { toast } from 'sonner';
import { useStore } from '@/app/client/use-store';
import { Empty } from '@/app/ui/feedback';
import { IconButton } from '@/app/ui/icon-button';
import { useLocal } from '@/app/workspace/state/local';
import { useScene } from '@/app/workspace/state/scene';
import { describeSelection } from '@/app/workspace/state/selection';
import { useStudy } from '@/app/workspace/state/study';
import { addNote, type Note, type Thread } from '@/collab/notes/notes';
import type { Focus } from '@/collab/study/focus';
import { authorOf } from './author';
import { Composer } from './composer';
import { ThreadView } from './thread';

function NewNote(): ReactNode {
  const { session, me } = useStudy();
  const scene = useScene();
  const local = useLocal();
  const pinned = useStore(local.noteAnchor);
  const draft = useStore(local.noteDraft);
  const anchor = pinned ?? draft?.anchor ?? { label: describeSelection(scene).join(' · ') || scene.stimulus.name };
  const focusNow = (): Focus =>
    draft?.focus ?? {
      ...session.focus.get(),
      playhead: local.playback.paused,
      stimulus: scene.stimulus.name,
      board: scene.board?.id ?? null,
    };
  const clear = (): void => {
    local.noteAnchor.set(null);
    local.noteDraft.set(null);
  };
  const send = (text: string): void => {
    const focus = focusNow();
    const note = { author: me, text, anchor, focus: { ...focus, stimulus: anchor.stimulus ?? focus.stimulus } };
    local.activeThread.set(session.annotate((doc) => addNote(doc, note)));
    clear();
  };
  return (
    <Composer
      label="Write a note"
      action="Add note"
      initial={draft?.text}
      focusKey={pinned ? JSON.stringify(pinned) : false}
      onType={(text) => local.noteDraft.set(text ? { text, anchor, focus: focusNow() } : null)}
      onSend={send}
      onCancel={pinned ? clear : undefined}
    >
      <span className="anchor row grow" title={`The note will be pinned to: ${anchor.label}`}>
        <MapPin />
        <span className="clip">{anchor.label}</span>
      </span>
    </Composer>
  );
}

/** Tells of colleagues' new notes while the drawer is closed. */
function useNoteToasts(): void {
  const { study, session, me } = useStudy();
  const local = useLocal();
  const announce = useEffectEvent((note: Note, thread: Thread) => {
    if (note.author.id === me.id || local.notesOpen.get()) return;
    toast(`${authorOf(note, study).name} wrote a note`, {
      description: note.text.length > 120 ? `${note.text.slice(0, 120)}…` : note.text,
      action: { label: 'Open', onClick: () => local.showThread(thread.id) },
    });
  });
  useEffect(() => {
    const all = (): [Note, Thread][] =>
      session.threads
        .get()
        .flatMap((thread) => [thread, ...thread.replies].map((note): [Note, Thread] => [note, thread]));
    const seen = new Set(all().map(([note]) => note.id));
    return session.threads.subscribe(() => {
      for (const [note, thread] of all()) {
        if (!seen.has(note.id)) announce(note, thread);
        seen.add(note.id);
      }
    });
  }, [session]);
}

export function NotesDrawer(): ReactNode {
  const { study, session } = useStudy();
  const local = useLocal();
  const open = useStore(local.notesOpen);
  const threads = useStore(session.threads);
  const [withResolved, setWithResolved] = useState(false);
  useNoteToasts();
  if (!open) return null;
  const resolved = threads.filter((thread) => thread.resolved).length;
  const listed = threads.filter((thread) => withResolved || !thread.resolved).toReversed();
  return (
    <aside className="notes" aria-label="Notes">
      <header className="row">
        <h2 className="grow">Notes</h2>
        {resolved > 0 && (
          <button className="button quiet small" onClick={() => setWithResolved(!withResolved)}>
            {withResolved ? 'Hide' : 'Show'} {resolved} resolved
          </button>
        )}
        <IconButton icon={PanelRightClose} label="Close the notes" onClick={() => local.notesOpen.set(false)} />
      </header>
      {study.can.comment && <NewNote />}
      {listed.length === 0 && (
        <Empty
          icon={MessageSquare}
          title="No open notes"
          text={
            study.can.comment
              ? 'A note is pinned to what is selected. The pin tool puts one on a point of the stimulus.'
              : 'Notes that others write will appear here.'
          }
        />
      )}
      <ul className="threads">
        {listed.map((thread) => (
          <ThreadView key={thread.id} thread={thread} />
        ))}
      </ul>
    </aside>
  );
}
