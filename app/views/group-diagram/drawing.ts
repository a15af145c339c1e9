// What is drawn of a diagram, from the bottom up.
import { toRgb, type Rgb } from '@/app/charts/colors';
import type { Dot } from '@/app/charts/webgl/ribbons';
import type { Point } from '@/engine/aoi/shape';
import type { DiagramResult } from '@/engine/group-diagram/analysis';
import { routeOf, type Link } from '@/engine/group-diagram/landmarks';
import { lineOf, usersOf, wayOf, type Scanpaths } from '@/engine/group-diagram/lines';
import { NO_GROUP_COLOR } from '@/engine/study/participants';
import { chevronsOn, dashed, widthFor } from './geometry';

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
  /** A participant's colour, by the key of a scanpath. */
  colorOf(key: string): string;
  /** The colour of all lines. Without it, each has that of the participant it comes from. */
  color: string | undefined;
  dark: boolean;
  /** Screen pixels for each of the stimulus's. */
  scale: number;
  mostWidth: number;
  mainLinks: readonly Link[];
  /** Whether every link is drawn. */
  links: boolean;
  raw: boolean;
  /** The keys of the selected scanpaths. */
  selected: readonly string[];
  hovered: number | null;
}

/** The ways of up to this many selected scanpaths are drawn. */
export const MAX_WAYS = 2;
/** Beside main routes, other lines are this opaque. */
export const SIDE_ALPHA = 95;

const GREY = toRgb(NO_GROUP_COLOR);
const THEMES = {
  light: { pale: toRgb('#c4c8d4'), ink: toRgb('#1a1d29'), paper: toRgb('#ffffff') },
  dark: { pale: toRgb('#4a4f63'), ink: toRgb('#f2f3f8'), paper: toRgb('#0e0f17') },
};
const segmentsOf = (line: readonly Point[]): Point[][] => line.slice(1).map((to, i) => [line[i], to]);

export function draw(
  diagram: DiagramResult,
  { scanpaths, inWindow, colorOf, scale, mostWidth, selected, hovered, ...shown }: DiagramStyle,
): { strokes: Stroke[]; dots: Dot[] } {
  const { pale, ink, paper } = THEMES[shown.dark ? 'dark' : 'light'];
  const strokes = new Array<Stroke>();
  const dots = new Array<Dot>();
  const stroke = (lines: readonly (readonly Point[])[], width: number, color: readonly number[], alpha = 255): void => {
    for (const line of lines) if (line.length > 1) strokes.push({ line, width, color: [...color, alpha] });
  };
  /** A line with an edge and arrows, and a width for each saccade. A dot on each of its points rounds its corners. */
  const route = (line: Point[], widths: readonly number[], color: Rgb): void => {
    const segments = segmentsOf(line);
    segments.forEach((segment, i) => stroke([segment], widths[i] + 2, paper, 220));
    segments.forEach((segment, i) => {
      const wide = widths[i] >= 5.5;
      stroke([segment], widths[i], color);
      stroke(chevronsOn(segment, (wide ? widths[i] * 0.34 : 2.2 + widths[i] * 0.6) / scale), 1.4, wide ? paper : color);
    });
    line.forEach(([x, y], i) =>
      dots.push({ x, y, radius: Math.max(4, widths[i - 1] ?? 0, widths[i] ?? 0) / 2, color: [...color, 255] }),
    );
  };
  const wholeOf = (key: string): Point[] => inWindow.get(key)?.map(({ x, y }): Point => [x, y]) ?? [];
  const followed =
    hovered === null && selected.length <= MAX_WAYS ? diagram.ways.filter(({ key }) => selected.includes(key)) : [];
  const widthOf = (users: number): number => widthFor(users, diagram.ways.length, mostWidth);
  const isPlain = hovered === null && followed.length === 0;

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
  const linkColor = !isPlain ? pale : shown.color ? toRgb(shown.color) : GREY;
  for (const { line, kind } of shown.mainLinks)
    if (kind === 'frequent') stroke([line], 2, linkColor, 200);
    else stroke(dashed(line, 3 / scale), 1, linkColor, 170);

  const all = diagram.representatives.flatMap((representative, r) => {
    const main = routeOf(r, diagram);
    // A stretch of a main route lies under it.
    if (main !== undefined && main !== r && r !== hovered) return [];
    const users = usersOf(representative);
    const line = lineOf(representative, scanpaths);
    const followers = diagram.routes.find((each) => each.representative === r)?.followers;
    return {
      line,
      isSide: main === undefined && diagram.routes.length > 0 && r !== hovered,
      strong:
        r === hovered ||
        (isPlain && (selected.length === 0 || !!followers || users.some((key) => selected.includes(key)))),
      widths: line.slice(1).map((_, i) => widthOf(followers?.[i] ?? users.length)),
      color: toRgb(shown.color ?? colorOf(representative.participant)),
    };
  });
  for (const { line, widths } of all.filter(({ strong }) => !strong)) {
    segmentsOf(line).forEach((segment, i) => stroke([segment], widths[i], pale));
  }
  for (const member of hovered === null ? [] : diagram.representatives[hovered].members)
    stroke([lineOf(member, scanpaths)], 1.1, toRgb(colorOf(member.participant)), 170);
  const strong = all.filter((each) => each.strong).reverse();
  for (const { line, widths, color } of strong.filter(({ isSide }) => isSide)) {
    stroke(segmentsOf(line), widths[0], color, SIDE_ALPHA);
    if (widths[0] > 3) stroke(chevronsOn(line, 4 / scale), 1.2, color, 200);
  }
  for (const { line, widths, color } of strong.filter(({ isSide }) => !isSide)) route(line, widths, color);
  for (const { key, legs } of followed) {
    const way = wayOf(diagram, legs, scanpaths);
    const color = toRgb(colorOf(key));
    stroke(segmentsOf(wholeOf(key)), 1.3, ink, 190);
    stroke(
      way.links.flatMap((link) => dashed(link, 5 / scale)),
      1.8,
      color,
    );
    for (const line of way.legs)
      route(
        line,
        line.slice(1).map(() => 3.5),
        color,
      );
  }
  return { strokes, dots };
}
