// The paper's extension of a cluster, with an aim: a loose end grows along its own scanpath until it meets another line.
import type { CoveredStretch } from './cover';
import { mover, usesIn } from './ends';
import type { Front } from './front';
import { routeWidth, TOUCH } from './main-routes';
import { curveOf, distanceToLines, isWithin, vertexAt, type Stretch } from './tracks';

/** An end grows by at most this many edges, in steps of this share of one. */
const MAX_EDGES = 3;
const STEP = 1 / 8;

/** The most used are joined first, so that the others can join on to them. An end that meets nothing stays where it was. */
export function joinUp(chains: readonly CoveredStretch[][], front: Front, routes: readonly Stretch[]): void {
  const { tracks } = front;
  const reach = TOUCH * routeWidth(tracks);
  const lines = routes.map((route) => curveOf(tracks, route));
  for (const [representative, uses] of [...usesIn(chains)].sort((a, b) => b[1].length - a[1].length)) {
    if (routes.some((route) => isWithin(representative, route))) continue;
    const moveTo = mover(representative, uses, front);
    const vertex = Math.floor(representative.from);
    for (const [end, step] of [
      ['to', STEP],
      ['from', -STEP],
    ] as const) {
      const start = representative[end];
      for (
        let at = start;
        Math.abs(at - start) <= MAX_EDGES && at >= tracks.first[vertex] && at <= tracks.last[vertex];
        at = STEP * Math.round((at + step) / STEP)
      ) {
        if (distanceToLines(vertexAt(tracks, at), lines) > reach) continue;
        if (at !== start) moveTo({ ...representative, [end]: at });
        break;
      }
    }
    lines.push(curveOf(tracks, representative));
  }
}
