// What is drawn of a diagram, from the bottom up.
import { toRgb } from '@/app/charts/colors';
import type { Dot } from '@/app/charts/webgl/ribbons';
import type { Point } from '@/engine/aoi/shape';
import type { DiagramResult } from '@/engine/group-diagram/analysis';
import { NO_GROUP_COLOR } from '@/engine/study/participants';
import { chevronsOn, dashed, lineOf, usersOf, wayOf, widthFor, type Scanpaths } from './geometry';

export interface Stroke {
  line: readonly Point[];
  width: number;
  /** RGBA, each from 0 to 255. */
  color: readonly number[];
}

export interface DiagramStyle {
  scanpaths: Scanpaths;
  /** Their parts in the time window, which the diagram is of. */
  inWindow: Scanpaths;
  colorOf(key: string): string;
  /** Screen pixels for each of the stimulus's. */
  scale: number;
  mostWidth: number;
  links: boolean;
  raw: boolean;
  /** The keys of the selected scanpaths. */
  selected: readonly string[];
  hovered: number | null;
}

/** The ways of up to this many selected scanpaths are drawn. */
export const MAX_WAYS = 2;

const [GREY, PALE, INK, WHITE] = [NO_GROUP_COLOR, '#c4c8d4', '#1a1d29', '#ffffff'].map(toRgb);
const segmentsOf = (line: readonly Point[]): Point[][] => line.slice(1).map((to, i) => [line[i], to]);

export function draw(
  diagram: DiagramResult,
  { scanpaths, inWindow, colorOf, scale, mostWidth, selected, hovered, ...shown }: DiagramStyle,
): { strokes: Stroke[]; dots: Dot[] } {
  const strokes = new Array<Stroke>();
  const dots = new Array<Dot>();
  const stroke = (lines: readonly (readonly Point[])[], width: number, color: readonly number[], alpha = 255): void => {
    for (const line of lines) if (line.length > 1) strokes.push({ line, width, color: [...color, alpha] });
  };
  /** A line with a white edge, arrows, and a dot on each of its points, which also rounds its corners. */
  const route = (line: Point[], width: number, color: readonly number[], plain = false): void => {
    if (!plain) stroke(segmentsOf(line), width + 2, WHITE, 220);
    stroke(segmentsOf(line), width, color);
    const wide = width >= 5.5;
    if (!plain) stroke(chevronsOn(line, (wide ? width * 0.34 : 2.2 + width * 0.6) / scale), 1.4, wide ? WHITE : color);
    if (!plain) dots.push(...line.map(([x, y]) => ({ x, y, radius: Math.max(2, width / 2), color: [...color, 255] })));
  };
  const wholeOf = (key: string): Point[] => inWindow.get(key)?.map(({ x, y }): Point => [x, y]) ?? [];
  const followed =
    hovered === null && selected.length <= MAX_WAYS ? diagram.ways.filter(({ key }) => selected.includes(key)) : [];

  if (shown.raw)
    stroke(
      diagram.ways.map(({ key }) => wholeOf(key)),
      1,
      GREY,
      70,
    );
  if (shown.links)
    stroke(
      diagram.ways.flatMap(({ legs }) =>
        wayOf(diagram, legs, scanpaths).links.flatMap((link) => dashed(link, 4 / scale)),
      ),
      1,
      GREY,
      130,
    );
  const all = diagram.representatives.map((representative, r) => {
    const users = usersOf(representative);
    const strong =
      hovered !== null
        ? r === hovered
        : followed.length === 0 && (selected.length === 0 || users.some((key) => selected.includes(key)));
    return {
      representative,
      strong,
      line: lineOf(representative, scanpaths),
      width: widthFor(users.length, diagram.ways.length, mostWidth),
    };
  });
  for (const { line, width } of all.filter(({ strong }) => !strong)) route(line, width, PALE, true);
  for (const member of hovered === null ? [] : diagram.representatives[hovered].members)
    stroke([lineOf(member, scanpaths)], 1.1, toRgb(colorOf(member.participant)), 170);
  // The main routes on top.
  for (const { line, width, representative } of all.filter(({ strong }) => strong).reverse())
    route(line, width, toRgb(colorOf(representative.participant)));
  for (const { key, legs } of followed) {
    const way = wayOf(diagram, legs, scanpaths);
    const color = toRgb(colorOf(key));
    stroke(segmentsOf(wholeOf(key)), 1.3, INK, 190);
    stroke(
      way.links.flatMap((link) => dashed(link, 5 / scale)),
      1.8,
      color,
    );
    for (const line of way.legs) route(line, 3.5, color);
  }
  return { strokes, dots };
}
