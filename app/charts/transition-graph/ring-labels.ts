// The names of the AOIs, to the left and the right of a large graph.
import { shorten } from '@/app/charts/dwell-blocks';
import type { Point } from '@/engine/aoi/shape';
import { onCircle, RADIUS, type Sector } from './geometry';

/** Half the width and half the height of a graph with its names. */
export const LABELLED = { x: 184, y: 116 };
export const LINE_HEIGHT = 13.5;
const CHARACTER_WIDTH = 6.7;
const LABEL_RADIUS = RADIUS + 12;
/** Names keep this far from the middle, where those of the two sides would meet. */
const LEAST_X = 16;

export interface RingLabel {
  sector: Sector;
  lines: string[];
  /** The middle of the end that faces the ring. */
  at: Point;
  /** The middle of its sector's outer edge. */
  anchor: Point;
}

/** One line if it fits into `most` characters, and else two, broken at the space nearest to the middle. */
function linesOf(name: string, most: number): string[] {
  const spaces = [...name.matchAll(/ /g)].map(({ index }) => index);
  const at = spaces.sort((a, b) => Math.abs(2 * a - name.length) - Math.abs(2 * b - name.length)).at(0);
  const lines = name.length <= most || at === undefined ? [name] : [name.slice(0, at), name.slice(at + 1)];
  return lines.map((line) => shorten(line, most));
}

const reachAt = (y: number, height: number): number =>
  Math.max(LEAST_X, Math.sqrt(Math.max(0, LABEL_RADIUS ** 2 - Math.max(0, Math.abs(y) - height / 2) ** 2)));

const charactersBeyond = (x: number): number => Math.floor((LABELLED.x - x) / CHARACTER_WIDTH);

function placeSide(sectors: readonly Sector[], sign: number): RingLabel[] {
  const all = sectors.map((sector) => {
    const middle = (sector.startAngle + sector.endAngle) / 2;
    const [, y] = onCircle(middle, LABEL_RADIUS);
    const lines = linesOf(sector.aoi.name, charactersBeyond(reachAt(y, 4 * LINE_HEIGHT))).length;
    return { sector, anchor: onCircle(middle, RADIUS + 1.5), y, lines, height: lines * LINE_HEIGHT + 1.5 };
  });
  // Where there is no room for all, the smallest sectors go without.
  let room = 2 * LABELLED.y;
  const labels = all
    .sort((a, b) => b.sector.dwellMs - a.sector.dwellMs)
    .filter(({ height }) => (room -= height) >= 0)
    .sort((a, b) => a.y - b.y);
  // Each is pushed below the one above it, and then back up from the bottom edge.
  let edge = -LABELLED.y;
  for (const label of labels) {
    label.y = Math.max(label.y, edge + label.height / 2);
    edge = label.y + label.height / 2;
  }
  edge = LABELLED.y;
  for (const label of labels.toReversed()) {
    label.y = Math.min(label.y, edge - label.height / 2);
    edge = label.y - label.height / 2;
  }
  return labels.map(({ sector, anchor, y, lines, height }) => {
    const x = Math.max(reachAt(y, height), Math.abs(anchor[0]) + 7);
    const most = charactersBeyond(x);
    const { name } = sector.aoi;
    return { sector, anchor, at: [sign * x, y], lines: lines > 1 ? linesOf(name, most) : [shorten(name, most)] };
  });
}

export function ringLabels(sectors: readonly Sector[]): RingLabel[] {
  const isRight = ({ startAngle, endAngle }: Sector): boolean => startAngle + endAngle <= 2 * Math.PI;
  return [
    ...placeSide(sectors.filter(isRight), 1),
    ...placeSide(
      sectors.filter((sector) => !isRight(sector)),
      -1,
    ),
  ];
}
