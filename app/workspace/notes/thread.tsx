import { Check, Ellipsis, MapPin, Pencil, RotateCcw, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { formatMoment } from '@/app/ui/format';
import { IconButton } from '@/app/ui/icon-button';
import { Avatar } from '@/app/ui/marks';
import { Menu, MenuItem } from '@/app/ui/menu';
import { reveal } from '@/app/ui/reveal';
import { useLocal } from '@/app/workspace/state/local';
import { navigate } from '@/app/workspace/state/navigation';
import { useStudy } from '@/app/workspace/state/study';
import { addNote, deleteNote, editNote, setResolved, type Note, type Thread } from '@/collab/notes/notes';
import { authorOf } from './author';
import { Composer } from './composer';

function NoteView({ note }: { note: Note }): ReactNode {
  const { study, session, me } = useStudy();
  const [editing, setEditing] = useState(false);
  const author = authorOf(note, study);
  return (
    <div className="note">
      <Avatar person={author} />
      <div className="row">
        <strong className="clip">{author.name}</strong>
        <time className="muted">{formatMoment(note.createdAt)}</time>
        {author.id === me.id && study.can.comment && (
          <Menu trigger={<IconButton icon={Ellipsis} label="Note actions" hint="Edit or delete" />}>
            <MenuItem icon={Pencil} onSelect={() => setEditing(true)}>
              Edit
            </MenuItem>
            <MenuItem icon={Trash2} onSelect={() => session.annotate((doc) => deleteNote(doc, note.id))}>
              Delete
            </MenuItem>
          </Menu>
        )}
      </div>
      {editing ? (
        <Composer
          label="Edit the note"
          action="Save"
          initial={note.text}
          focusKey="edit"
          onCancel={() => setEditing(false)}
          onSend={(text) => {
            session.annotate((doc) => editNote(doc, note.id, text));
            setEditing(false);
          }}
        />
      ) : (
        <p>{note.text}</p>
      )}
    </div>
  );
}

export function ThreadView({ thread }: { thread: Thread }): ReactNode {
  const { study, session, me } = useStudy();
  const local = useLocal();
  const active = useStore(local.activeThread) === thread.id;
  const [replying, setReplying] = useState(false);
  const label = thread.anchor?.label ?? 'A reply to a deleted note';
  const open = (): void => {
    local.activeThread.set(thread.id);
    if (thread.focus) navigate(session, thread.focus);
  };
  return (
    <li ref={active ? reveal : undefined} className="thread" data-active={active}>
      <div className="row">
        <button
          className="anchor row grow"
          title={`${label}. Click to open the view that this note was written in.`}
          onClick={open}
        >
          <MapPin />
          <strong>{thread.number}</strong>
          <span className="clip">{label}</span>
        </button>
        {study.can.comment && (
          <IconButton
            icon={thread.resolved ? RotateCcw : Check}
            label={thread.resolved ? 'Reopen' : 'Resolve'}
            onClick={() => session.annotate((doc) => setResolved(doc, thread.id, !thread.resolved))}
          />
        )}
      </div>
      {[thread, ...thread.replies].map((note) => (
        <NoteView key={note.id} note={note} />
      ))}
      {study.can.comment &&
        (replying ? (
          <Composer
            label="Write a reply"
            action="Send"
            focusKey="reply"
            onCancel={() => setReplying(false)}
            onSend={(text) => {
              session.annotate((doc) => addNote(doc, { author: me, text, replyTo: thread.id }));
              setReplying(false);
            }}
          />
        ) : (
          <button className="link" onClick={() => setReplying(true)}>
            Reply
          </button>
        ))}
    </li>
  );
}
