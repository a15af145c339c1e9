import { use, useEffect, useEffectEvent, useRef } from 'react';
import { pointIn } from '@/app/charts/cursors/cursors';
import { useLocal } from '@/app/model/local';
import { useCamera, type Camera } from '@/app/model/use-camera';
import { PaperContext } from '@/app/ui/paper';
import { useScroll } from '@/app/ui/use-scroll';
import { useWheel } from '@/app/ui/use-wheel';
import type { Point } from '@/engine/aoi/shape';
import { clamp } from '@/engine/numbers';
import type { Size } from '@/engine/recording/scanpath';
import type { MatrixCell, MatrixFrame } from './cells';

const MAX_CELL_PX = 160;
const SCROLLBAR_PX = 12;

export interface Framer {
  frame: MatrixFrame;
  /** Whether the whole matrix is in view. */
  fits: boolean;
  zoom(factor: number, about?: Point): void;
  reveal(cell: MatrixCell): void;
}

/** The zoom and scroll of a matrix in `room`, which `scroller` follows. It is whole until the user zooms. */
export function useFrame(
  count: number,
  room: Size,
  scroller: HTMLElement | null,
  picked: MatrixCell | undefined,
): Framer {
  // The zoom, and the top left as shares of the whole, so that a follower sees the same cells in a panel of any size.
  const [own, move] = useCamera();
  // A figure grows until nothing in it scrolls, which a zoom that grows with it would never allow.
  const onPaper = use(PaperContext);
  const camera = onPaper ? null : own;
  const fitPx = Math.min(MAX_CELL_PX, Math.max(1, Math.min(room.width, room.height)) / count);
  const limit = (px: number): number => clamp(px, fitPx, MAX_CELL_PX);
  const cellPx = limit(camera?.length === 3 ? camera[0] * fitPx : fitPx);
  const wholePx = count * cellPx;
  const fits = cellPx === fitPx;
  const [width, height] = [room.width, room.height].map((px) =>
    clamp(Math.floor(wholePx + 1e-6), 1, px - (fits ? 0 : SCROLLBAR_PX)),
  );
  const [x, y] = [width, height].map((px, axis) =>
    fits ? 0 : clamp((camera?.[axis + 1] ?? 0) * wholePx, 0, wholePx - px),
  );

  const show = (px: number, scroll: Point): void => move([px / fitPx, ...scroll.map((at) => at / (count * px))]);
  useScroll(scroller, [x, y], (scroll) => show(cellPx, scroll));

  const zoom = (factor: number, [atX, atY]: Point = [x && width / 2, y && height / 2]): void => {
    const next = limit(cellPx * factor);
    show(next, [((x + atX) * next) / cellPx - atX, ((y + atY) * next) / cellPx - atY]);
  };
  useWheel(scroller, (event, element) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(2 ** clamp(-event.deltaY * 0.01, -0.5, 0.5), pointIn(element, event));
  });

  const reveal = ([row, column]: MatrixCell): void => {
    const to: Point = [
      clamp(x, (column + 1) * cellPx - width, column * cellPx),
      clamp(y, (row + 1) * cellPx - height, row * cellPx),
    ];
    if (!fits && Math.hypot(to[0] - x, to[1] - y) >= 1) show(cellPx, to);
  };

  // A pick comes into view, unless it came with a camera of its own: a note's, a leader's, or mine from before.
  const { following } = useLocal();
  const seen = useRef<Camera>(null);
  const revealPicked = useEffectEvent(() => {
    if (picked && camera === seen.current && !onPaper && following.leader.get() === null) reveal(picked);
  });
  const measured = room.width > 0 && room.height > 0;
  const pickedKey = String(picked);
  useEffect(() => void (measured && revealPicked()), [measured, pickedKey]);
  useEffect(() => void (seen.current = measured ? camera : null), [measured, camera]);

  return { frame: { count, cellPx, width, height, scroll: [x, y] }, fits, zoom, reveal };
}
