// What makes a diagram a map: the links between its lines, and where scanpaths start and end.
import type { Point } from '@/engine/aoi/shape';
import { groupBy } from '@/engine/recording/scanpath';
import type { DiagramResult } from './analysis';
import { lineOf, wayOf, type Scanpaths } from './lines';
import { distanceToLines } from './tracks';

/** A link is frequent, and a place is marked, from this share of the scanpaths. */
const FREQUENT = 0.2;
const MAX_PLACES = 2;

const apart = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
const isFrequent = (n: number, { ways }: DiagramResult): boolean => n >= Math.max(2, FREQUENT * ways.length);

/** The main route that a representative is, or is a stretch of. */
export const routeOf = (r: number, { representatives, routes }: DiagramResult): number | undefined =>
  routes.find(({ representative }) => {
    const [own, route] = [representatives[r], representatives[representative]];
    return own.participant === route.participant && own.from >= route.from && own.to <= route.to;
  })?.representative;

export interface Link {
  /** The shortest of the links between its two representatives. */
  line: Point[];
  /** How many scanpaths go from the one to the other. */
  users: number;
  /** A joining link is the one tie of a representative that would otherwise float. */
  kind: 'frequent' | 'joining';
}

/** The links worth drawing. Between lines that touch, a link would only double them, so there is none. */
export function mainLinks(diagram: DiagramResult, scanpaths: Scanpaths): Link[] {
  const { representatives, ways, closeness } = diagram;
  const lineIds = representatives.map((_, r) => routeOf(r, diagram) ?? r);
  const lines = representatives.map((each) => lineOf(each, scanpaths).map(([x, y]) => ({ x, y })));
  const steps = ways.flatMap(({ key, legs }) =>
    wayOf(diagram, legs, scanpaths).links.flatMap((line, i) => {
      const ends = [legs[i], legs[i + 1]].map(({ representative }) => lineIds[representative]);
      return line.length === 2 && ends[0] !== ends[1] ? [{ key, line, ends }] : [];
    }),
  );
  const touches = (a: number, b: number): boolean =>
    [lines[a][0], lines[a][lines[a].length - 1]].some((end) => distanceToLines(end, [lines[b]]) <= closeness / 2);
  const candidates = [...groupBy(steps, ({ ends }) => String(ends.toSorted())).values()]
    .map((own) => {
      const { line, ends } = own.reduce((best, step) =>
        apart(step.line[0], step.line[1]) < apart(best.line[0], best.line[1]) ? step : best,
      );
      return { line, ends, length: apart(line[0], line[1]), users: new Set(own.map(({ key }) => key)).size };
    })
    .sort((a, b) => a.length - b.length);
  // Kruskal's algorithm: the shortest links that leave no piece of the map afloat.
  const piece = [...lineIds];
  const join = ([a, b]: number[]): boolean => {
    const [from, to] = [piece[a], piece[b]];
    if (from !== to) piece.forEach((own, i) => (piece[i] = own === from ? to : own));
    return from !== to;
  };
  const isLoose = ({ ends: [a, b] }: { ends: number[] }): boolean => !touches(a, b) && !touches(b, a);
  for (const each of candidates) if (!isLoose(each)) join(each.ends);
  return candidates.filter(isLoose).flatMap(({ line, ends, users, length }): Link[] => {
    const isNeeded = join(ends);
    if (isFrequent(users, diagram) && (isNeeded || length <= 2 * closeness)) return [{ line, users, kind: 'frequent' }];
    return isNeeded ? [{ line, users, kind: 'joining' }] : [];
  });
}

export interface Terminus {
  kind: 'start' | 'end';
  /** A recorded fixation, amid the others. */
  at: Point;
  /** How many scanpaths start or end within `radius` of it. */
  count: number;
}

/** The places at which many scanpaths start, and those at which many end. `scanpaths` are within the time window. */
export function terminiOf(diagram: DiagramResult, scanpaths: Scanpaths, radius: number): Terminus[] {
  return (['start', 'end'] as const).flatMap((kind) => {
    let left = diagram.ways.flatMap(({ key }): Point[] => {
      const fixation = scanpaths.get(key)?.at(kind === 'start' ? 0 : -1);
      return fixation ? [[fixation.x, fixation.y]] : [];
    });
    const found: Terminus[] = [];
    while (left.length > 0 && found.length < MAX_PLACES) {
      const others = left;
      const crowds = others.map((point) =>
        others.reduce((total, other) => total + Math.max(0, 1 - (apart(point, other) / radius) ** 2), 0),
      );
      const at = others[crowds.indexOf(Math.max(...crowds))];
      left = others.filter((point) => apart(point, at) > radius);
      const count = others.length - left.length;
      if (found.length > 0 && !isFrequent(count, diagram)) break;
      found.push({ kind, at, count });
    }
    return found;
  });
}
