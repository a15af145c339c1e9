import { GRID, MIN_PANEL, overlap, type Cells, type Panel } from '@/collab/study/boards';
import type { Point } from '@/engine/aoi/shape';
import { clamp } from '@/engine/numbers';

type PanelPlace = Cells & { id: string };

/** Lets every panel rise as far as it can, in the order given, which also pushes overlapping ones apart. */
function settle(places: readonly PanelPlace[]): PanelPlace[] {
  const settled: PanelPlace[] = [];
  for (const place of places) {
    const above = settled.filter((other) => overlap({ ...other, y: 0 }, { ...place, y: 0 }));
    settled.push({ ...place, y: Math.max(0, ...above.map((other) => other.y + other.h)) });
  }
  return settled;
}

/** The board after one arrow key, which moves a panel by a cell (or past its neighbour above or below), or resizes it. */
export function nudge(panels: readonly Panel[], id: string, [dx, dy]: Point, resize: boolean): PanelPlace[] {
  const places = panels.map((panel) => ({ id: panel.id, ...panel.cells }));
  const moved = places.find((place) => place.id === id);
  if (!moved) return places;
  if (resize) {
    moved.w = clamp(moved.w + dx, MIN_PANEL, GRID - moved.x);
    moved.h = clamp(moved.h + dy, MIN_PANEL, 2 * GRID);
  } else {
    moved.x = clamp(moved.x + dx, 0, GRID - moved.w);
    const neighbour =
      dy !== 0 && places.find((other) => other !== moved && overlap(other, { ...moved, y: moved.y + dy }));
    if (neighbour) moved.y = neighbour.y + dy / 2;
  }
  return settle(places.sort((a, b) => a.y - b.y || Number(b === moved) - Number(a === moved)));
}
