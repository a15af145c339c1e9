// From chosen representatives to a cover with the fewest members for each track, and no representative to spare.
import { sum } from '@/engine/numbers';
import { groupBy } from '@/engine/recording/scanpath';
import type { Aim, Costs } from './costs';
import { edgesOf, type Front } from './front';
import { curveOf, drawnPoints, positionsIn, type Stretch } from './tracks';

export interface CoveredStretch extends Stretch {
  representative: Stretch;
}

/** The fewest members that cover a track in order, from `offers` sorted by their starts. Null if they leave a gap. */
function chainOf(
  offers: readonly CoveredStretch[],
  first: number,
  last: number,
  gone: ReadonlySet<Stretch>,
): CoveredStretch[] | null {
  const chain: CoveredStretch[] = [];
  for (let i = 0, reach = first; reach < last;) {
    let best: CoveredStretch | undefined;
    for (; i < offers.length && offers[i].from <= reach; i++)
      if (offers[i].to > (best?.to ?? reach) && !gone.has(offers[i].representative)) best = offers[i];
    if (!best) return null;
    chain.push(best);
    reach = best.to;
  }
  return chain;
}

const usersOf = (chains: readonly CoveredStretch[][], representative: Stretch): number[] =>
  chains.flatMap((chain, track) => (chain.some((member) => member.representative === representative) ? [track] : []));

/** The least of an edge for which a break is added. */
const MIN_DOUBLING = 0.25;

/**
 * The paper's local minimality: where a representative that serves one track alone begins or ends along a shared one,
 * that part is handed to the shared one, so that it can be cut off.
 */
const withoutDoubling = (
  chain: readonly CoveredStretch[],
  shared: readonly CoveredStretch[],
  isShared: (member: CoveredStretch) => boolean,
): CoveredStretch[] =>
  chain.flatMap((member, i) => {
    if (isShared(member)) return [member];
    const next = chain.at(i + 1);
    const [start, end] = [i > 0 ? chain[i - 1].to : member.from, next?.from ?? member.to];
    const [head] = shared
      .filter(({ from, to }) => from <= start && to >= start + MIN_DOUBLING && to < end)
      .sort((a, b) => b.to - a.to);
    const tail = shared.find(
      ({ from, to }) =>
        from > (head?.to ?? start) && from <= end - MIN_DOUBLING && to >= member.to && to < (next?.to ?? Infinity),
    );
    return [head, member, tail].flatMap((each) => (each ? [{ ...each }] : []));
  });

/** Each track's members, in order. A representative goes if the breaks that this adds cost less than it does. */
export function chainsFor(
  chosen: ReadonlyMap<Stretch, readonly Stretch[]>,
  front: Front,
  { costs, routes }: Aim,
): CoveredStretch[][] {
  const { tracks } = front;
  const edges = edgesOf(tracks);
  const representatives = [...chosen.keys()];
  // A sweep from all edges finds more members, but can shorten one that the cover relies on, so those are kept too.
  const all = [...chosen].flatMap(([representative, members]) =>
    [...front.match(curveOf(tracks, representative), edges), ...members].map(({ from, to }) => ({
      from,
      to,
      representative,
    })),
  );
  const offers = [
    ...groupBy(
      all.sort((a, b) => a.from - b.from),
      ({ from }) => String(tracks.first[Math.floor(from)]),
    ).values(),
  ];
  const gone = new Set<Stretch>();
  const chainFor = (track: number): CoveredStretch[] | null => {
    const vertex = Math.floor(offers[track][0].from);
    return chainOf(offers[track], tracks.first[vertex], tracks.last[vertex], gone);
  };
  const chains = offers.map((_, track) => {
    const chain = chainFor(track);
    if (!chain) throw new Error('The representatives leave part of a scanpath uncovered');
    return chain;
  });
  for (const representative of representatives.filter((each) => !routes.includes(each)).reverse()) {
    gone.add(representative);
    const others: [number, CoveredStretch[]][] = [];
    let spare = (costs.representative + positionsIn(representative).length) / costs.break;
    for (const track of usersOf(chains, representative)) {
      const chain = chainFor(track);
      spare -= chain ? chain.length - chains[track].length : Infinity;
      if (!chain || spare < 0) break;
      others.push([track, chain]);
    }
    if (spare < 0) gone.delete(representative);
    else for (const [track, chain] of others) chains[track] = chain;
  }
  const users = new Map(representatives.map((each) => [each, usersOf(chains, each).length]));
  const isShared = ({ representative }: CoveredStretch): boolean =>
    (users.get(representative) ?? 0) > 1 || routes.includes(representative);
  return chains.map((chain, track) => withoutDoubling(chain, offers[track].filter(isShared), isShared));
}

export function costOf(chains: readonly CoveredStretch[][], costs: Costs): number {
  const members = chains.flat();
  const used = [...new Set(members.map(({ representative }) => representative))];
  const listed = sum(used.map((each) => positionsIn(each).length));
  const drawn = drawnPoints(used);
  return (
    costs.representative * used.length +
    drawn +
    costs.again * (listed - drawn) +
    costs.break * (members.length - chains.length)
  );
}
