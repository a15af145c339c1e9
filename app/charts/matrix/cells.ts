// The geometry of a square matrix that is zoomed and scrolled.
import type { Point } from '@/engine/aoi/shape';
import { clamp } from '@/engine/numbers';
import type { Size } from '@/engine/recording/scanpath';

export type MatrixCell = [row: number, column: number];

/** From one corner cell to the opposite one, both included. */
export type MatrixBlock = [MatrixCell, MatrixCell];

/** The part of a matrix of `count` rows that is in view. */
export interface MatrixFrame extends Size {
  count: number;
  cellPx: number;
  scroll: Point;
}

export const sortedBlock = ([a, b]: MatrixBlock): MatrixBlock => [
  [Math.min(a[0], b[0]), Math.min(a[1], b[1])],
  [Math.max(a[0], b[0]), Math.max(a[1], b[1])],
];

/** The fractional column (axis 0) or row (axis 1) at a pixel of the frame. */
export const placeAt = ({ count, cellPx, scroll }: MatrixFrame, axis: 0 | 1, px: number): number =>
  clamp((scroll[axis] + px) / cellPx, 0, count - 1e-9);

/** The columns (axis 0) or rows (axis 1) that are in view. */
export function inView(frame: MatrixFrame, axis: 0 | 1): number[] {
  const [first, last] = [0, axis ? frame.height : frame.width].map((px) => Math.floor(placeAt(frame, axis, px)));
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

/** Runs of neighbours along the diagonal. */
export function diagonalBlocks(sizes: readonly number[]): MatrixBlock[] {
  let next = 0;
  return sizes.map((size) => {
    const first = next;
    next += size;
    return [
      [first, first],
      [next - 1, next - 1],
    ];
  });
}

/** The items of a sorted block's rows, then those of its columns, each once. */
export function indicesIn([[top, left], [bottom, right]]: MatrixBlock): number[] {
  const run = (first: number, last: number): number[] => Array.from({ length: last - first + 1 }, (_, i) => first + i);
  return [...new Set([...run(top, bottom), ...run(left, right)])];
}
