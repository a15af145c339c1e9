import type { Point } from '@/engine/aoi/shape';

function curve(side: number): Point[] {
  if (side === 1) return [[0, 0]];
  const half = side / 2;
  const quarter = curve(half);
  return [
    ...quarter.map(([x, y]): Point => [y, x]),
    ...quarter.map(([x, y]): Point => [x, y + half]),
    ...quarter.map(([x, y]): Point => [x + half, y + half]),
    ...quarter.map(([x, y]): Point => [side - 1 - y, half - 1 - x]),
  ];
}

/** Places in the smallest square grid that holds `count`, along a Hilbert curve, less its steps outside the grid. */
export function hilbertGrid(count: number): { side: number; places: Point[] } {
  const side = Math.max(1, Math.ceil(Math.sqrt(count)));
  const places = curve(2 ** Math.ceil(Math.log2(side))).filter(([x, y]) => x < side && y < side);
  return { side, places: places.slice(0, count) };
}
