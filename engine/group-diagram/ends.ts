// Where each representative of a cover begins and ends.
import type { Aim } from './costs';
import type { CoveredStretch } from './cover';
import type { Front } from './front';
import { curveOf, isWithin, positionsIn, type Stretch } from './tracks';

/** A member, by its place in its track's chain. */
export interface Use {
  chain: CoveredStretch[];
  at: number;
}

export function usesIn(chains: readonly CoveredStretch[][]): Map<Stretch, Use[]> {
  const all = new Map<Stretch, Use[]>();
  for (const chain of chains) {
    chain.forEach(({ representative }, at) => {
      if (!all.get(representative)?.push({ chain, at })) all.set(representative, [{ chain, at }]);
    });
  }
  return all;
}

/** A representative that this share of the tracks follow is common, and keeps its whole saccades. */
const COMMON_SHARE = 0.25;
/** A representative stays long enough to show its direction. */
const MIN_EDGES = 0.4;
/** How finely an augmentation point is placed: to one in two to this power of an edge. */
const HALVINGS = 5;

/** Returns a function that gives a representative other ends, if each member then still reaches from the one before it to the one after. */
export function mover(representative: Stretch, uses: readonly Use[], front: Front): (ends: Stretch) => boolean {
  const { tracks } = front;
  const near = new Set<number>();
  for (const { chain, at } of uses) {
    const [from, to] = [Math.floor(chain[Math.max(0, at - 1)].from), (chain.at(at + 1) ?? chain[at]).to];
    for (let e = from; e < to; e++) near.add(e);
  }
  const edges = Int32Array.from(near).sort();
  return (ends) => {
    const offers = front.match(curveOf(tracks, ends), edges);
    const replaced = new Map<CoveredStretch, Stretch>();
    for (const { chain, at } of uses) {
      const member = chain[at];
      const next = chain.at(at + 1);
      const start = at > 0 ? (replaced.get(chain[at - 1]) ?? chain[at - 1]).to : member.from;
      const offer = offers.find(
        ({ from, to }) => from <= start && to > start && (next ? to >= next.from && to < next.to : to >= member.to),
      );
      if (!offer) return false;
      replaced.set(member, offer);
    }
    for (const [member, offer] of replaced) Object.assign(member, offer);
    Object.assign(representative, ends);
    return true;
  };
}

/**
 * Cuts each representative back by the whole edges that no member needs. Unless it is common or on a
 * main route, it is also cut within an edge, at an augmentation point: the one point that serves all of its members, where the paper
 * would insert every possible one beforehand.
 */
export function fitEnds(chains: readonly CoveredStretch[][], front: Front, aim: Aim): void {
  const all = [...usesIn(chains)].filter(([representative]) => !aim.routes.includes(representative));
  // The least used give way first.
  for (const [representative, uses] of all.sort((a, b) => a[1].length - b[1].length)) {
    const moveTo = mover(representative, uses, front);
    const cut = (edges: number): boolean =>
      (
        [
          [0, edges],
          [edges, 0],
        ] as const
      )
        .map(
          ([head, tail]) =>
            representative.to - representative.from - edges >= MIN_EDGES &&
            moveTo({ from: representative.from + head, to: representative.to - tail }),
        )
        .includes(true);
    while (positionsIn(representative).length > 2 && cut(1));
    const isCommon = new Set(uses.map(({ chain }) => chain)).size >= COMMON_SHARE * chains.length;
    if (isCommon || aim.routes.some((route) => isWithin(representative, route))) continue;
    for (let halving = 1; halving <= HALVINGS; halving++) cut(2 ** -halving);
  }
}
