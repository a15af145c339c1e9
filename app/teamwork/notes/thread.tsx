import { Check, MapPin, RotateCcw } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { linkTo } from '@/app/model/address';
import { useLocal } from '@/app/model/local';
import { navigate } from '@/app/model/navigation';
import { notesOf } from '@/app/model/notes';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { useSavedViews } from '@/app/teamwork/saved-views';
import { IconButton } from '@/app/ui/icon-button';
import { addNote, setResolved, type Thread } from '@/collab/notes/notes';
import { lostAnchor, stimulusOf } from './anchors';
import { Composer } from './composer';
import { mentionsIn } from './markup';
import { NoteView } from './note';

interface ThreadProps {
  thread: Thread;
  /** The notes to mark as new. */
  fresh: ReadonlySet<string>;
  unread: ReadonlySet<string>;
  onSeen(notes: string[]): void;
  onTag(tag: string): void;
}

export function ThreadView({ thread, fresh, unread, onSeen, onTag }: ThreadProps): ReactNode {
  const { study, session, me, version } = useStudy();
  const local = useLocal();
  const views = useSavedViews();
  const active = useStore(local.activeThread) === thread.id;
  const [replying, setReplying] = useState(false);
  const lost = lostAnchor(thread, study, useScene().boards, useStore(session.aois), useStore(session.groupings));
  const ref = useRef<HTMLLIElement>(null);
  useEffect(() => void (active && ref.current?.scrollIntoView({ block: 'nearest' })), [active]);

  const waiting = notesOf(thread).flatMap(({ id }) => (unread.has(id) ? [id] : []));
  const seen = useEffectEvent(() => onSeen(waiting));
  const waitingKey = waiting.join();
  useEffect(() => {
    if (!waitingKey || !ref.current) return;
    const observer = new IntersectionObserver(([{ isIntersecting }]) => isIntersecting && seen());
    observer.observe(ref.current);
    return () => observer.disconnect();
  }, [waitingKey]);

  const { focus, look } = thread;
  const where = study.stimuli.length > 1 && stimulusOf(thread);
  const label = thread.anchor?.label ?? 'A reply to a deleted note';
  const open = async (): Promise<void> => {
    local.activeThread.set(thread.id);
    const moment = thread.anchor?.walkthrough;
    if (moment && (await local.player.open(moment.id, moment.ms))) return;
    if (focus && look) views.show({ focus, ...look });
    else if (focus) navigate(session, focus);
  };
  return (
    <li ref={ref} className="thread" data-active={active}>
      <div className="row">
        <button
          className="anchor row grow"
          title={`${label}. Click to open the view that this note was written in.`}
          onClick={() => void open()}
        >
          <MapPin />
          <strong>{thread.number}</strong>
          <span className="clip">{label}</span>
        </button>
        {lost && <span className="badge warn">{lost === 'AOI' ? lost : `Its ${lost}`} deleted</span>}
        {thread.resolved && <span className="badge good">Resolved</span>}
        {study.can.comment && (
          <IconButton
            icon={thread.resolved ? RotateCcw : Check}
            label={thread.resolved ? 'Reopen' : 'Resolve'}
            onClick={() => session.annotate((doc) => setResolved(doc, thread.id, !thread.resolved))}
          />
        )}
      </div>
      {where && (
        <small className="clip muted" title={where}>
          On {where}
        </small>
      )}
      {notesOf(thread).map((note) => (
        <NoteView key={note.id} note={note} thread={thread} isNew={fresh.has(note.id)} onTag={onTag} />
      ))}
      {replying ? (
        <Composer
          keptAs={`reply/${thread.id}`}
          label="Write a reply"
          action="Send"
          focusKey="reply"
          onCancel={() => setReplying(false)}
          onSend={(text) => {
            session.annotate((doc) =>
              addNote(doc, { author: me, text, replyTo: thread.id, mentions: mentionsIn(text, study.people) }),
            );
            setReplying(false);
          }}
        />
      ) : (
        <div className="thread-links row">
          {study.can.comment && (
            <button className="link" onClick={() => setReplying(true)}>
              Reply
            </button>
          )}
          {thread.version && thread.version !== version?.id && focus && look && (
            <a className="link" href={`${linkTo(study.id, thread.version, { focus, ...look })}#notes/${thread.id}`}>
              Open its version
            </a>
          )}
        </div>
      )}
    </li>
  );
}
