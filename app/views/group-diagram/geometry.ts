// A diagram's stretches as points on the stimulus.
import type { Point } from '@/engine/aoi/shape';
import type { DiagramResult } from '@/engine/group-diagram/analysis';
import type { CheckedStretch, Fixations } from '@/engine/group-diagram/checker';

export type Scanpaths = ReadonlyMap<string, Fixations>;

export function lineOf({ participant, from, to }: CheckedStretch, scanpaths: Scanpaths): Point[] {
  const all = scanpaths.get(participant) ?? [];
  const at = (position: number): Point[] => {
    const [a, b] = [all.findLast(({ index }) => index <= position), all.find(({ index }) => index >= position)];
    if (!a || !b) return [];
    const t = a === b ? 0 : (position - a.index) / (b.index - a.index);
    return [[a.x + t * (b.x - a.x), a.y + t * (b.y - a.y)]];
  };
  return [
    ...at(from),
    ...all.flatMap(({ index, x, y }): Point[] => (index > from && index < to ? [[x, y]] : [])),
    ...at(to),
  ];
}

/** A scanpath's way through the diagram: the part of a representative that each leg follows, and the links between. */
export function wayOf(
  { representatives }: DiagramResult,
  legs: DiagramResult['ways'][number]['legs'],
  scanpaths: Scanpaths,
): { legs: Point[][]; links: Point[][] } {
  const lines = legs.map(({ representative, from, to }) =>
    lineOf({ participant: representatives[representative].participant, from, to }, scanpaths),
  );
  return { legs: lines, links: lines.slice(1).map((line, i) => [...lines[i].slice(-1), ...line.slice(0, 1)]) };
}

/** The keys of the scanpaths that a representative stands for. */
export const usersOf = ({ members }: DiagramResult['representatives'][number]): string[] => [
  ...new Set(members.map(({ participant }) => participant)),
];

/** In screen pixels: in proportion to the scanpaths it stands for, from a hairline for one to `most` for all. */
export const widthFor = (users: number, all: number, most: number): number =>
  1.5 + ((most - 1.5) * (users - 1)) / Math.max(1, all - 1);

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
