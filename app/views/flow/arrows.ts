// Arrowheads on the bundles, which tell their direction whatever the colour stands for.
import type { Curves } from '@/engine/flow/curves';
import { bundleWidth, type Strands } from './geometry';

export interface Arrow {
  /** In stimulus pixels. */
  x: number;
  y: number;
  turn: number;
  /** About how many saccades pass it. */
  load: number;
}

const MAX_ARROWS = 60;
/** In screen pixels: how far apart arrows stay if they point the same way, and if they do not. */
const APART_PX = { along: 48, across: 11 };
/** A shorter strand would be all arrow. */
const SHORTEST_PX = 20;
const SAME_WAY = 1 / 8;
const PLACES = [0.5, 0.28, 0.72];

/** The widest bundles get theirs first. `scale` is screen pixels to one of the stimulus, and `isShown` is asked about a point. */
export function arrowsOn(
  { curves: { x, y, starts }, loads, turns }: Pick<Strands, 'curves' | 'loads' | 'turns'>,
  scale: number,
  isShown: (i: number) => boolean,
): Arrow[] {
  const candidates: Arrow[] = [];
  for (let c = 0; c + 1 < starts.length; c++) {
    const first = starts[c];
    const last = starts[c + 1] - 1;
    const lengthPx = Math.hypot(x[last] - x[first], y[last] - y[first]) * scale;
    if (lengthPx < SHORTEST_PX) continue;
    for (const share of lengthPx > 4 * APART_PX.along ? PLACES : PLACES.slice(0, 1)) {
      const i = Math.round(first + share * (last - first));
      if (isShown(i)) candidates.push({ x: x[i], y: y[i], turn: turns[i], load: loads[i] });
    }
  }
  const arrows: Arrow[] = [];
  for (const arrow of candidates.sort((a, b) => b.load - a.load)) {
    const isClearOf = (other: Arrow): boolean => {
      const isSameWay = Math.abs(((arrow.turn - other.turn + 1.5) % 1) - 0.5) < SAME_WAY;
      return Math.hypot(arrow.x - other.x, arrow.y - other.y) * scale >= APART_PX[isSameWay ? 'along' : 'across'];
    };
    if (arrows.every(isClearOf) && arrows.push(arrow) === MAX_ARROWS) break;
  }
  return arrows;
}

/** Each arrow as two chevrons of three points: a wide one in the backdrop's colour, and a thin one on it. */
export function arrowRibbons(
  arrows: readonly Arrow[],
  scale: number,
  widthScale: number,
  dark: boolean,
): { curves: Curves; widths: Float32Array; colors: Uint8Array } {
  const [backdrop, ink] = dark
    ? [
        [14, 15, 23, 200],
        [255, 255, 255, 255],
      ]
    : [
        [255, 255, 255, 220],
        [26, 29, 41, 255],
      ];
  const points = arrows.flatMap(({ x, y, turn, load }) => {
    const reach = (2.6 + 0.22 * widthScale * bundleWidth(Math.max(1, load))) / scale;
    const dx = reach * Math.cos(2 * Math.PI * turn);
    const dy = reach * Math.sin(2 * Math.PI * turn);
    const chevron = [
      { x: x - dx / 2 - dy, y: y - dy / 2 + dx },
      { x: x + dx / 2, y: y + dy / 2 },
      { x: x - dx / 2 + dy, y: y - dy / 2 - dx },
    ];
    return [
      ...chevron.map((point) => ({ ...point, width: 3.6, color: backdrop })),
      ...chevron.map((point) => ({ ...point, width: 1.5, color: ink })),
    ];
  });
  return {
    curves: {
      x: Float64Array.from(points, ({ x }) => x),
      y: Float64Array.from(points, ({ y }) => y),
      starts: Uint32Array.from({ length: points.length / 3 + 1 }, (_, c) => 3 * c),
    },
    widths: Float32Array.from(points, ({ width }) => width),
    colors: Uint8Array.from(points.flatMap(({ color }) => color)),
  };
}
