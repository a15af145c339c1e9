import type { CSSProperties, ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { withTip } from '@/app/ui/tip';
import { authorOf } from '@/app/workspace/notes/author';
import { useLocal } from '@/app/workspace/state/local';
import { useScene } from '@/app/workspace/state/scene';
import { useStudy } from '@/app/workspace/state/study';
import type { Anchor } from '@/collab/notes/notes';
import type { Viewport } from './viewport';

/** The open notes that are pinned to points of this stimulus, and the one being written. */
export function Pins({ viewport }: { viewport: Viewport }): ReactNode {
  const { study, session, me } = useStudy();
  const { stimulus } = useScene();
  const local = useLocal();
  const threads = useStore(session.threads);
  const place = (anchor: Anchor | null | undefined, background: string): CSSProperties | null => {
    if (!anchor?.point || anchor.stimulus !== stimulus.name) return null;
    const [left, top] = viewport.toScreen(anchor.point);
    return { left, top, background };
  };
  const pending = place(useStore(local.noteAnchor), me.color);
  return (
    <>
      {threads.map((thread) => {
        const author = authorOf(thread, study);
        const style = thread.resolved ? null : place(thread.anchor, author.color);
        return (
          style && (
            <button
              key={thread.id}
              className="pin"
              style={style}
              aria-label={`Note ${thread.number} by ${author.name}`}
              onClick={() => local.showThread(thread.id)}
              {...withTip(() => ({ title: `${author.name}: ${thread.text.slice(0, 140)}`, rows: [] }))}
            >
              {thread.number}
            </button>
          )
        );
      })}
      {pending && (
        <span className="pin" style={pending}>
          …
        </span>
      )}
    </>
  );
}
