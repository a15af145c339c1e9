// A diagram's stretches as points on the stimulus.
import type { Point } from '@/engine/aoi/shape';
import type { DiagramResult } from './analysis';
import type { CheckedStretch, Fixations } from './checker';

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
