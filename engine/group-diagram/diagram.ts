// Group Diagrams: Buchin et al. 2020, for scanpaths as in Schäfer et al.
import type { ReportProgress } from '@/engine/analysis';
import { sum } from '@/engine/numbers';
import { chainsFor, costOf, type CoveredStretch } from './cover';
import { fitEnds } from './ends';
import { Front, type Leash } from './front';
import { chooseRepresentatives, worthByRarity } from './greedy';
import { matchedTo } from './handover';
import { tracksOf, type Stretch, type Vertex } from './tracks';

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
  /** The most used first. */
  representatives: (CurveStretch & { members: CurveStretch[] })[];
  ways: Leg[][];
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
function cheapestCover(front: Front, delta: number, report: ReportProgress): CoveredStretch[][] {
  let worth = worthByRarity(front.tracks, delta);
  let best: CoveredStretch[][] | undefined;
  for (let turn = 0; !best || (turn < MAX_TURNS && front.cells < MAX_CELLS); turn++) {
    const { chosen, prices } = chooseRepresentatives(front, worth, turn === 0 ? report : () => {});
    const chains = chainsFor(chosen, front);
    fitEnds(chains, front, delta);
    if (!best || costOf(chains) < costOf(best)) best = chains;
    const scale = sum(worth) / sum(prices);
    worth = worth.map((own, e) => own + LEARNING_RATE * (scale * prices[e] - own));
  }
  return best;
}

/** Every curve needs a vertex, and delta must be positive. */
export function groupDiagram(
  curves: readonly (readonly Vertex[])[],
  leash: Leash,
  report: ReportProgress = () => {},
): Diagram {
  const tracks = tracksOf(curves);
  const chains = cheapestCover(new Front(tracks, shortened(leash, 2e-7)), leash.delta, (done) => report(0.95 * done));

  const curveAt = new Map([...new Set(tracks.first)].map((first, curve) => [first, curve]));
  const local = ({ from, to }: Stretch): CurveStretch => {
    const first = tracks.first[Math.floor(from)];
    const curve = curveAt.get(first) ?? 0;
    const last = curves[curve].length - 1;
    return { curve, from: Math.min(last, from - first), to: Math.min(last, to - first) };
  };
  const users = new Map<Stretch, number>();
  for (const chain of chains)
    for (const used of new Set(chain.map(({ representative }) => representative)))
      users.set(used, (users.get(used) ?? 0) + 1);
  const order = [...users].sort((a, b) => b[1] - a[1] || a[0].from - b[0].from).map(([stretch]) => stretch);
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
  return { representatives, ways };
}
