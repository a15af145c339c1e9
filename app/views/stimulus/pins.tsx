import type { CSSProperties, ReactNode } from 'react';
import type { Viewport } from '@/app/charts/stimulus/viewport';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { useThreads } from '@/app/model/notes';
import { personOf } from '@/app/model/people';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { withTip } from '@/app/ui/tip';
import type { Anchor } from '@/collab/notes/notes';

/** The open notes that are pinned to points and regions of this stimulus, and the one being written. */
export function Pins({ viewport }: { viewport: Viewport }): ReactNode {
  const { study, me } = useStudy();
  const { stimulus } = useScene();
  const local = useLocal();
  const threads = useThreads();
  const place = (anchor: Anchor | null | undefined, background: string): CSSProperties | null => {
    if (!anchor?.point || anchor.stimulus !== stimulus.name) return null;
    const [left, top] = viewport.toScreen(anchor.point);
    return { left, top, background };
  };
  const begun = useStore(local.noteAnchor);
  const pending = place(begun, me.color);
  const regions = [...threads.filter(({ resolved }) => !resolved), { id: '', anchor: begun, author: me }];
  return (
    <>
      {regions.map(({ id, anchor, author }) => {
        const corner = place(anchor, 'none');
        const size = anchor?.size?.map((side) => side * viewport.scale);
        return (
          corner &&
          size && (
            <span
              key={id}
              className="pin-region"
              style={{ ...corner, width: size[0], height: size[1], color: personOf(study, author.id).color }}
            />
          )
        );
      })}
      {threads.map((thread) => {
        const author = personOf(study, thread.author.id);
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
