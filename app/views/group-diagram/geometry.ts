// The shapes of a diagram's marks.
import type { Point } from '@/engine/aoi/shape';

/** In screen pixels: in proportion to the scanpaths it stands for, from a hairline for one to `most` for all. */
export const widthFor = (users: number, all: number, most: number): number =>
  1.2 + ((most - 1.2) * (users - 1)) / Math.max(1, all - 1);

/** Arrowheads of half-size `size` in the middle of each segment that has room for one. */
export const chevronsOn = (line: readonly Point[], size: number): Point[][] =>
  line.slice(1).flatMap(([toX, toY], i): Point[][] => {
    const [fromX, fromY] = line[i];
    const length = Math.hypot(toX - fromX, toY - fromY);
    const x = (fromX + toX) / 2;
    const y = (fromY + toY) / 2;
    const dx = (size * (toX - fromX)) / length;
    const dy = (size * (toY - fromY)) / length;
    return length > 6 * size
      ? [
          [
            [x - dx / 2 - dy, y - dy / 2 + dx],
            [x + dx / 2, y + dy / 2],
            [x - dx / 2 + dy, y - dy / 2 - dx],
          ],
        ]
      : [];
  });

/** A straight line as dashes of about `length`. */
export function dashed([from, to]: readonly Point[], length: number): Point[][] {
  if (!from || !to) return [];
  const count = Math.min(300, Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / length / 1.7));
  const at = (share: number): Point => [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
  return Array.from({ length: count }, (_, i) => [at(i / count), at((i + 0.6) / count)]);
}
