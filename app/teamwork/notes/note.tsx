import { Ellipsis, Pencil, Trash2, Users } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { personOf } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import { formatMoment } from '@/app/ui/format';
import { IconButton } from '@/app/ui/icon-button';
import { Avatar } from '@/app/ui/marks';
import { Menu, MenuItem } from '@/app/ui/menu';
import { deleteNote, editNote, type Note, type Thread } from '@/collab/notes/notes';
import { Composer } from './composer';
import { JointField } from './joint-field';
import { mentionsIn, piecesOf } from './markup';

export function NoteView({
  note,
  thread,
  isNew,
  onTag,
}: {
  note: Note;
  thread: Thread;
  isNew: boolean;
  onTag(tag: string): void;
}): ReactNode {
  const { study, session, me } = useStudy();
  const [editing, setEditing] = useState(false);
  const author = personOf(study, note.author.id);
  const joint = note === thread && thread.joint;
  return (
    <div className="note">
      <Avatar person={author} />
      <div className="row">
        <strong className="clip">{author.name}</strong>
        <time className="muted">{formatMoment(note.createdAt)}</time>
        {isNew && <span className="unread" role="img" aria-label="Unread" title="Unread" />}
        {author.id === me.id && study.can.comment && (
          <Menu trigger={<IconButton icon={Ellipsis} label="Note actions" hint="More" />}>
            {!joint && (
              <MenuItem icon={Pencil} onSelect={() => setEditing(true)}>
                Edit
              </MenuItem>
            )}
            {!joint && note === thread && (
              <MenuItem icon={Users} onSelect={() => session.makeJoint(note.id)}>
                Let colleagues type in it
              </MenuItem>
            )}
            <MenuItem icon={Trash2} onSelect={() => session.annotate((doc) => deleteNote(doc, note.id))}>
              Delete
            </MenuItem>
          </Menu>
        )}
      </div>
      {joint && study.can.comment ? (
        <div className="composer">
          <JointField thread={thread} />
        </div>
      ) : editing ? (
        <Composer
          label="Edit the note"
          action="Save"
          initial={note.text}
          focusKey="edit"
          onCancel={() => setEditing(false)}
          onSend={(text) => {
            session.annotate((doc) => editNote(doc, note.id, text, mentionsIn(text, study.people)));
            setEditing(false);
          }}
        />
      ) : (
        <p className="prose">
          {piecesOf(note.text, study.people).map(({ text, tag, person }, i) =>
            tag ? (
              <button key={i} className="link" onClick={() => onTag(tag)}>
                {text}
              </button>
            ) : person ? (
              <mark key={i} data-me={person.id === me.id}>
                {text}
              </mark>
            ) : (
              text
            ),
          )}
        </p>
      )}
      {joint && <small className="muted">Joint note: others may have written in it.</small>}
    </div>
  );
}
