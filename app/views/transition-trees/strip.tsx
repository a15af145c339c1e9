import { useCallback, useEffect, useEffectEvent, useMemo, useRef, useState, type ReactNode } from 'react';
import type { Playback } from '@/app/model/playback';
import { useSize } from '@/app/ui/use-size';
import { useWheel } from '@/app/ui/use-wheel';
import { clamp } from '@/engine/numbers';
import { inWindow } from '@/engine/recording/scanpath';
import type { Forest } from '@/engine/tree/forest';
import type { TreeStyle } from './look';
import { Shot } from './shot';
import { edgesOf } from './strip-layout';

/** Only the shots within `aheadPx` of the view are drawn, so a film's length does not matter. */
export function Strip({
  forest,
  look,
  frames,
  playhead,
  aheadPx = 300,
}: {
  forest: Forest;
  look: TreeStyle;
  frames: boolean;
  /** The strip scrolls to each shot that this enters. */
  playhead?: Playback['time'];
  aheadPx?: number;
}): ReactNode {
  const [ref, { width, height }] = useSize();
  const [left, setLeft] = useState(0);
  const followed = useRef(-1);
  const edges = useMemo(() => edgesOf(forest.spans, look.endMs, width), [forest.spans, look.endMs, width]);
  const [film, setFilm] = useState<HTMLElement | null>(null);
  const refs = useCallback(
    (element: HTMLDivElement) => {
      setFilm(element);
      return ref(element);
    },
    [ref],
  );
  useWheel(film, (event, element) => {
    if (element.scrollWidth <= element.clientWidth || event.ctrlKey || Math.abs(event.deltaX) > Math.abs(event.deltaY))
      return;
    event.preventDefault();
    element.scrollBy(event.deltaY * (event.deltaMode ? 30 : 1), 0);
  });
  const follow = useEffectEvent(() => {
    const shot = forest.spans.findIndex((span) => inWindow(playhead?.get() ?? NaN, span));
    if (!film || shot < 0 || shot === followed.current) return;
    followed.current = shot;
    film.scrollTo(clamp(film.scrollLeft, edges[shot + 1] - width, edges[shot]), 0);
  });
  useEffect(() => playhead?.subscribe(() => follow()), [playhead]);
  const framePx = frames && height > 260 ? Math.min(150, Math.round(height * 0.22)) : 0;
  return (
    <div
      ref={refs}
      className="film"
      tabIndex={0}
      role="group"
      aria-label="Film strip"
      onScroll={({ currentTarget: { scrollLeft } }) => setLeft(scrollLeft - (scrollLeft % 50))}
    >
      <div className="film-band" style={{ width: edges.at(-1) }}>
        {height > 0 &&
          forest.spans.map(
            (_, shot) =>
              edges[shot + 1] > left - aheadPx &&
              edges[shot] < left + width + aheadPx && (
                <Shot key={shot} {...{ forest, look, shot, edges, height, framePx }} />
              ),
          )}
      </div>
    </div>
  );
}
