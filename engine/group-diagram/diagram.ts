// Group Diagrams: Buchin et al. 2020, for scanpaths as in Schäfer et al.
import type { ReportProgress } from '@/engine/analysis';
import { sum } from '@/engine/numbers';
import { COSTS, type Aim, type Goal } from './costs';
import { chainsFor, costOf, type CoveredStretch } from './cover';
import { fitEnds } from './ends';
import { edgesOf, Front, type Leash } from './front';
import { chooseRepresentatives, worthByRarity } from './greedy';
import { matchedTo } from './handover';
import { joinUp } from './join';
import { CLOSE, followersOf, routesAt, routeWidth } from './main-routes';
import { curveOf, tracksOf, type Stretch, type Vertex } from './tracks';

/** A stretch of one curve, in fractional vertices of that curve. */
export interface CurveStretch extends Stretch {
  curve: number;
}

/** One step of a curve's way through the diagram. */
export interface Leg {
  representative: number;
  /** Which of the representative's members it is. */
  member: number;
  /** Where on the representative's curve the way enters it. It then follows it to its end. */
  enter: number;
}

export interface Diagram {
  /** The main routes, and then the most used first. */
  representatives: (CurveStretch & { members: CurveStretch[] })[];
  ways: Leg[][];
  /** For each edge of a main route, `followers` counts the curves that have a stretch within `closeness` of it. */
  routes: { representative: number; followers: number[] }[];
  closeness: number;
}

/** Members are found on a leash a little short and matched on a longer one, so that rounding never breaks the guarantee. */
const shortened = ({ delta, windowMs }: Leash, by: number): Leash => ({
  delta: delta * (1 - by),
  windowMs: windowMs * (1 - by) + 1e-4 - 100 * by,
});

/** The cover is tried again until it has had this many turns, or has visited this many cells. */
const MAX_TURNS = 12;
const MAX_CELLS = 8e6;
/** How far each turn moves the worth of the edges towards what they cost in the last. */
const LEARNING_RATE = 0.4;

/** A greedy cover is poorest at its end, where what it left over is dear. So each turn values that more from the start. */
function cheapestCover(front: Front, delta: number, aim: Aim, report: ReportProgress): CoveredStretch[][] {
  let worth = worthByRarity(front.tracks, delta);
  let best: CoveredStretch[][] | undefined;
  for (let turn = 0; !best || (turn < MAX_TURNS && front.cells < MAX_CELLS); turn++) {
    const { chosen, prices } = chooseRepresentatives(front, worth, aim, turn === 0 ? report : () => {});
    const chains = chainsFor(chosen, front, aim);
    fitEnds(chains, front, aim);
    if (!best || costOf(chains, aim.costs) < costOf(best, aim.costs)) best = chains;
    const scale = sum(worth) / sum(prices);
    worth = worth.map((own, e) => own + LEARNING_RATE * (scale * prices[e] - own));
  }
  return best;
}

/** Every curve needs a vertex, and delta must be positive. */
export function groupDiagram(
  curves: readonly (readonly Vertex[])[],
  leash: Leash,
  goal: Goal,
  report: ReportProgress = () => {},
): Diagram {
  const tracks = tracksOf(curves);
  const front = new Front(tracks, shortened(leash, 2e-7));
  const isTimed = leash.windowMs < Infinity;
  const routes = goal === 'routes' && !isTimed ? routesAt(tracks, leash.delta) : [];
  const costs = COSTS[goal === 'routes' && isTimed ? 'timedRoutes' : goal];
  const chains = cheapestCover(front, leash.delta, { costs, routes }, (done) => report(0.95 * done));
  if (routes.length > 0) joinUp(chains, front, routes);

  const curveAt = new Map([...new Set(tracks.first)].map((first, curve) => [first, curve]));
  const local = ({ from, to }: Stretch): CurveStretch => {
    const first = tracks.first[Math.floor(from)];
    const curve = curveAt.get(first) ?? 0;
    const last = curves[curve].length - 1;
    return { curve, from: Math.min(last, from - first), to: Math.min(last, to - first) };
  };
  const users = new Map(routes.map((route) => [route, 0]));
  for (const chain of chains)
    for (const used of new Set(chain.map(({ representative }) => representative)))
      users.set(used, (users.get(used) ?? 0) + 1);
  const used = [...users].sort((a, b) => b[1] - a[1] || a[0].from - b[0].from).map(([stretch]) => stretch);
  const order = [...new Set([...routes, ...used])];
  const representatives = order.map((stretch) => ({ ...local(stretch), members: new Array<CurveStretch>() }));
  const ways = chains.map((chain) =>
    chain.map((member, i): Leg => {
      const representative = order.indexOf(member.representative);
      const enter = matchedTo(
        tracks,
        member.representative,
        member,
        i > 0 ? chain[i - 1].to : member.from,
        shortened(leash, 1e-7),
      );
      const { members } = representatives[representative];
      return { representative, member: members.push(local(member)) - 1, enter: local({ from: enter, to: enter }).from };
    }),
  );
  const edges = edgesOf(tracks);
  const closeness = Math.min(leash.delta, CLOSE * routeWidth(tracks));
  const close = new Front(tracks, { ...leash, delta: closeness });
  const main = routes.map((route, r) => {
    // A main route stands for all that match it, also where their ways do without it.
    const { members } = representatives[r];
    for (const match of [...front.match(curveOf(tracks, route), edges), route].map(local))
      if (!members.some(({ curve }) => curve === match.curve)) members.push(match);
    const followers = followersOf(route, close);
    return { representative: r, followers };
  });
  return { representatives, ways, routes: main, closeness };
}
