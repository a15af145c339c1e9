// Which division of some items to report, if any.
import { mean } from '@/engine/numbers';
import { groupBy } from '@/engine/recording/scanpath';
import { principalCoordinates } from './coordinates';
import {
  elongatedShapes,
  FINAL_RUNS,
  findDivisions,
  MAX_GROUPS,
  MIN_MEMBERS,
  partitionOf,
  roundShapes,
  type Division,
} from './division';
import { greatestOverlap } from './gaps';
import { distancesAmong, type Distances } from './linkage';
import { nearestGroup, shuffled, stabilityOf, type Stability } from './stability';
import { placesIn } from './strays';

/** Half the usual level, since real similarities are never quite the even cloud that they are tested against. */
export const ALPHA = 0.025;
/** Below this, a group dissolves too easily to be reported, and a member is doubtful. */
export const STABLE = 0.75;
/**
 * Elongated groups are found in any curved cloud, so they must stand out by far, and show in the distances themselves.
 * They lose more when members are left out, so Hennig's lower bound, for "a pattern in the data", holds for them.
 */
const ELONGATED = { margin: 5, silhouette: 0.15, stability: 0.6 };
/** Groups that overlap more than this are parts of one range. */
const MAX_OVERLAP = 0.18;
/** Of more items, a random sample of this size is divided, and the others join the nearest group. */
export const MAX_TESTED = 400;

/** Why there is only one group. */
export const LACKS = ['few', 'chance', 'gradual', 'unstable'] as const;

export interface Choice {
  p: number;
  lack: (typeof LACKS)[number] | null;
  /** With those who were not tested too. */
  groups: number[][];
  stability: number[];
  memberStability: Map<number, number>;
}

const membersOf = ({ count, groups }: Pick<Division, 'count' | 'groups'>, items: readonly number[]): number[][] =>
  Array.from({ length: count }, (_, g) => items.filter((_item, i) => groups[i] === g));

const meanSilhouette = (distances: Distances, groups: readonly number[][]): number =>
  mean(placesIn(distances, groups).map(({ within, next }) => (next - within) / Math.max(next, within) || 0));

/** The clearest division into round groups that survives resampling is taken, unless elongated ones are clearer. */
export function chooseGroups(all: Distances, items: number[], random: () => number): Choice {
  const tested =
    items.length > MAX_TESTED
      ? shuffled(items.length, random)
          .slice(0, MAX_TESTED)
          .map((i) => items[i])
      : items;
  const none = (lack: Choice['lack'], p: number): Choice => ({
    p,
    lack,
    groups: [items],
    stability: [1],
    memberStability: new Map(),
  });
  if (tested.length < 2 * MIN_MEMBERS) return none('few', 1);
  const distances = distancesAmong(all, tested);
  const points = principalCoordinates(distances, MAX_GROUPS, random);
  const widthOf = (division: Pick<Division, 'count' | 'groups'>): number =>
    meanSilhouette(all, membersOf(division, tested));
  // Two elongated groups can lie askew to the line between their centres. Their margin is itself a measure of the gap.
  const hasGaps = (division: Division): boolean =>
    (division.isElongated && division.count === 2) || greatestOverlap(all, membersOf(division, tested)) <= MAX_OVERLAP;
  const firstStable = (divisions: readonly Division[]): (Division & Stability) | undefined => {
    for (const division of divisions.filter(({ p }) => p <= ALPHA).filter(hasGaps)) {
      const stability = stabilityOf(distances, division, random);
      if (Math.min(...stability.ofGroups) >= (division.isElongated ? ELONGATED.stability : STABLE))
        return { ...division, ...stability };
    }
  };
  const divisions = findDivisions(points, roundShapes(points), random);
  const round = firstStable(divisions);
  // Round groups that only divide these further are no rival to them.
  const isRival = (other: Pick<Division, 'count' | 'groups'>): boolean =>
    widthOf(other) >= ELONGATED.silhouette &&
    (!round ||
      membersOf(round, [...tested.keys()]).some((members) =>
        members.some((i) => other.groups[i] !== other.groups[members[0]]),
      ));
  const shapes = elongatedShapes(points);
  const isWorthTesting = shapes.some((shape) =>
    isRival({ ...shape, ...partitionOf(points, shape, FINAL_RUNS, random) }),
  );
  const elongated = isWorthTesting ? findDivisions(points, shapes, random).slice(0, 1) : [];
  const least = Math.max(ELONGATED.margin, round?.margin ?? 0);
  const chosen = firstStable(elongated.filter((each) => each.margin > least && isRival(each))) ?? round;
  if (!chosen) {
    const p = divisions.at(0)?.p ?? 1;
    const isApart = divisions.some((each) => each.p <= ALPHA && hasGaps(each));
    return none(p > ALPHA ? 'chance' : isApart ? 'unstable' : 'gradual', p);
  }
  const found = membersOf(chosen, tested);
  const groupOf = nearestGroup(all, found);
  const isTested = new Set(tested);
  const untested = groupBy(
    items.filter((item) => !isTested.has(item)),
    (item) => String(groupOf(item)),
  );
  return {
    p: chosen.p,
    lack: null,
    groups: found.map((members, g) => [...members, ...(untested.get(String(g)) ?? [])].sort((a, b) => a - b)),
    stability: chosen.ofGroups,
    memberStability: new Map(tested.map((item, i) => [item, chosen.ofMembers[i]])),
  };
}
