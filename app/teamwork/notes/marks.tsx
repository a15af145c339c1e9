// Signs, beside the data, of the open notes that are pinned to it.
import type { ScaleLinear } from 'd3-scale';
import { MessageSquare } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLocal } from '@/app/model/local';
import { useThreads } from '@/app/model/notes';
import { personOf } from '@/app/model/people';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import type { Thread } from '@/collab/notes/notes';
import { count } from '@/engine/words';
import { aoisOf, selectionOf } from './anchors';

const IS_ABOUT = {
  aoi: (thread: Thread, id: string) => aoisOf(thread).includes(id),
  group: (thread: Thread, id: string) => thread.anchor?.group === id,
  participant: (thread: Thread, id: string) =>
    !thread.anchor?.group && !!selectionOf(thread)?.participants.includes(id),
};

export function NoteMark({ kind, id, name }: { kind: keyof typeof IS_ABOUT; id: string; name: string }): ReactNode {
  const local = useLocal();
  const threads = useThreads().filter((thread) => !thread.resolved && IS_ABOUT[kind](thread, id));
  if (threads.length === 0) return null;
  const label = `${count(threads.length, 'note')} on ${name}`;
  return (
    <button
      className="note-mark"
      aria-label={label}
      title={label}
      onClick={() => local.showThread(threads[threads.length - 1].id)}
    >
      <MessageSquare />
    </button>
  );
}

export function TimeRangeMarks({ x }: { x: ScaleLinear<number, number> }): ReactNode {
  const { study } = useStudy();
  const { stimulus } = useScene();
  const local = useLocal();
  return useThreads().map((thread) => {
    const focus = thread.resolved ? undefined : selectionOf(thread);
    if (!focus?.timeWindow || focus.stimulus !== stimulus.name) return null;
    const [from, to] = focus.timeWindow;
    const author = personOf(study, thread.author.id);
    return (
      <button
        key={thread.id}
        className="range-mark"
        aria-label={`Note ${thread.number} by ${author.name}`}
        title={`${author.name}: ${thread.text.slice(0, 140)}`}
        style={{ left: x(from), width: Math.max(8, x(to) - x(from)), background: author.color }}
        onPointerDown={(event) => event.stopPropagation()}
        onClick={() => local.showThread(thread.id)}
      />
    );
  });
}
