import './notes.css';
import { MessageSquare, SearchX } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { markRead, notesOf, useThreads, useUnread } from '@/app/model/notes';
import { personOf } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import { Drawer } from '@/app/teamwork/drawer';
import { Empty } from '@/app/ui/feedback';
import { matchesSearch, SearchField, Select } from '@/app/ui/fields';
import type { Thread } from '@/collab/notes/notes';
import { mentionsIn, tagsIn } from './markup';
import { NewNote } from './new-note';
import { ThreadView } from './thread';

const FILTERS = ['Open', 'Unread', 'Mentioning me', 'Resolved', 'All'] as const;

export function NotesDrawer(): ReactNode {
  const { study, me } = useStudy();
  const threads = useThreads();
  const unread = useUnread();
  const active = useStore(useLocal().activeThread);
  const [filter, setFilter] = useState<(typeof FILTERS)[number]>('Open');
  const [search, setSearch] = useState('');
  // What I read keeps its mark until the drawer closes, or I could not tell what was new.
  const [justRead, setJustRead] = useState<string[]>([]);
  const fresh = new Set([...unread, ...justRead]);
  const passes: Record<typeof filter, (thread: Thread) => boolean> = {
    Open: ({ resolved }) => !resolved,
    Unread: (thread) => notesOf(thread).some(({ id }) => fresh.has(id)),
    'Mentioning me': (thread) =>
      notesOf(thread).some(({ mentions, text }) =>
        [...(mentions ?? []), ...mentionsIn(text, study.people)].includes(me.id),
      ),
    Resolved: ({ resolved }) => resolved,
    All: () => true,
  };
  const wordsOf = (thread: Thread): string =>
    [
      thread.anchor?.label,
      thread.anchor?.stimulus ?? thread.focus?.stimulus,
      ...notesOf(thread).flatMap(({ text, author }) => [text, personOf(study, author.id).name]),
    ].join('\n');
  const listed = threads
    .filter(
      (thread) => passes[filter](thread) && search.split(/\s+/).every((word) => matchesSearch(wordsOf(thread), word)),
    )
    .toReversed();
  // A note that a pin or a link opens must not be hidden by an earlier search.
  const [shown, setShown] = useState(active);
  if (shown !== active) {
    setShown(active);
    if (active && !listed.some(({ id }) => id === active)) {
      setSearch('');
      setFilter(threads.find(({ id }) => id === active)?.resolved ? 'All' : 'Open');
    }
  }
  const tags = [
    ...new Set(
      threads
        .filter(passes[filter])
        .flatMap(notesOf)
        .flatMap(({ text }) => tagsIn(text)),
    ),
  ].sort();
  const onSeen = (ids: string[]): void => {
    markRead(study.id, ids);
    setJustRead((before) => [...before, ...ids]);
  };
  return (
    <Drawer
      title="Notes"
      actions={
        threads.length > 0 && (
          <span>
            <Select
              bare
              small
              label="Which notes"
              value={filter}
              options={FILTERS.map((name) => [name, `${name} (${threads.filter(passes[name]).length})`])}
              onChange={setFilter}
            />
          </span>
        )
      }
    >
      {study.can.comment && <NewNote />}
      {threads.length > 0 && (
        <div className="notes-search">
          <SearchField label="Search notes" value={search} onChange={setSearch} />
          {tags.slice(0, 12).map((tag) => (
            <button
              key={tag}
              className={`badge ${search === tag ? 'accent' : ''}`}
              aria-pressed={search === tag}
              onClick={() => setSearch(search === tag ? '' : tag)}
            >
              {tag}
            </button>
          ))}
        </div>
      )}
      {threads.length === 0 ? (
        <Empty
          icon={MessageSquare}
          title="No notes yet"
          text={
            study.can.comment
              ? 'A note is pinned to what is selected. The pin tool puts one on a point or a region of the stimulus.'
              : 'Notes that others write will appear here.'
          }
        />
      ) : (
        listed.length === 0 && (
          <Empty icon={SearchX} title="No such notes" text="Change the search, or choose All above." />
        )
      )}
      <ul className="drawer-list">
        {listed.map((thread) => (
          <ThreadView key={thread.id} thread={thread} fresh={fresh} unread={unread} onSeen={onSeen} onTag={setSearch} />
        ))}
      </ul>
    </Drawer>
  );
}
