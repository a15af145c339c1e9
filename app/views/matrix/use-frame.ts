import { useLayoutEffect, useState } from 'react';
import { useWheel } from '@/app/ui/use-wheel';
import { pointIn } from '@/app/workspace/presence/cursors';
import type { Point } from '@/engine/aoi/shape';
import { clamp } from '@/engine/numbers';
import type { Size } from '@/engine/recording/scanpath';
import type { Cell, Frame } from './cells';

const MOST_CELL_PX = 160;
const SCROLLBAR_PX = 12;

export interface Framer {
  frame: Frame;
  /** Whether the whole matrix is in view. */
  fits: boolean;
  scrollTo(scroll: Point): void;
  zoom(factor: number, about?: Point): void;
  reveal(cell: Cell): void;
}

/** The zoom and scroll of a matrix in `room`, which `scroller` follows. Cells are at least `startPx` wide until the user zooms. */
export function useFrame(count: number, room: Size, startPx: number, scroller: HTMLElement | null): Framer {
  const [wantedPx, setWantedPx] = useState<number>();
  const [wantedScroll, scrollTo] = useState<Point>([0, 0]);
  const fitPx = Math.min(MOST_CELL_PX, Math.max(1, Math.min(room.width, room.height)) / count);
  const limit = (px: number): number => clamp(px, fitPx, MOST_CELL_PX);
  const cellPx = limit(wantedPx ?? startPx);
  const fits = cellPx === fitPx;
  const [width, height] = [room.width, room.height].map((px) =>
    clamp(Math.floor(count * cellPx + 1e-6), 1, px - (fits ? 0 : SCROLLBAR_PX)),
  );
  const [x, y] = [width, height].map((px, axis) => (fits ? 0 : clamp(wantedScroll[axis], 0, count * cellPx - px)));

  useLayoutEffect(() => {
    if (scroller && Math.abs(scroller.scrollLeft - x) + Math.abs(scroller.scrollTop - y) > 2) scroller.scrollTo(x, y);
  }, [scroller, x, y]);

  const zoom = (factor: number, [atX, atY]: Point = [x && width / 2, y && height / 2]): void => {
    const next = limit(cellPx * factor);
    setWantedPx(next === fitPx ? 0 : next);
    scrollTo([((x + atX) * next) / cellPx - atX, ((y + atY) * next) / cellPx - atY]);
  };
  useWheel(scroller, (event, element) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(2 ** clamp(-event.deltaY * 0.01, -0.5, 0.5), pointIn(element, event));
  });

  return {
    frame: { count, cellPx, width, height, scroll: [x, y] },
    fits,
    scrollTo,
    zoom,
    reveal: ([row, column]) =>
      scrollTo([
        clamp(x, (column + 1) * cellPx - width, column * cellPx),
        clamp(y, (row + 1) * cellPx - height, row * cellPx),
      ]),
  };
}
