// How well a division survives resampling (after Hennig 2007).
import { principalCoordinates } from './coordinates';
import { FINAL_RUNS, partitionOf, type Division } from './division';
import { distancesAmong, type Distances } from './linkage';

export const RESAMPLES = 40;
/** Each resample leaves out one in this many. */
const FOLDS = 4;

export interface Stability {
  ofGroups: number[];
  ofMembers: number[];
}

export function shuffled(n: number, random: () => number): number[] {
  const items = Array.from({ length: n }, (_, i) => i);
  for (let i = n - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [items[i], items[j]] = [items[j], items[i]];
  }
  return items;
}

/** Returns a function that gives the group whose centre an item is nearest to. It needs only distances. */
export function nearestGroup({ size, values }: Distances, groups: readonly number[][]): (item: number) => number {
  const meanSquare = (item: number, members: readonly number[]): number =>
    members.reduce((total, other) => total + values[item * size + other] ** 2, 0) / members.length;
  const radii = groups.map(
    (members) => members.reduce((total, item) => total + meanSquare(item, members), 0) / members.length / 2,
  );
  return (item) => {
    const squares = groups.map((members, g) => (members.length > 0 ? meanSquare(item, members) - radii[g] : Infinity));
    return squares.indexOf(Math.min(...squares));
  };
}

/**
 * Each resample is divided from the start. A group's stability is its mean overlap (Jaccard) with the most similar group
 * there. A member's is how often they fall into that group when they took no part in finding it.
 */
export function stabilityOf(distances: Distances, division: Division, random: () => number): Stability {
  const { count, dimensions, groups } = division;
  const n = distances.size;
  const ofGroups = new Array<number>(count).fill(0);
  const ofMembers = new Array<number>(n).fill(0);
  let order: number[] = [];
  for (let r = 0; r < RESAMPLES; r++) {
    if (r % FOLDS === 0) order = shuffled(n, random);
    const kept = order.filter((_, i) => i % FOLDS !== r % FOLDS);
    const points = principalCoordinates(distancesAmong(distances, kept), dimensions, random);
    const found =
      points.length > 0
        ? partitionOf(points, division, division.isElongated ? FINAL_RUNS : 10, random).groups
        : new Int32Array(kept.length);
    const anew = ofGroups.map((_, g) => kept.filter((_item, i) => found[i] === g));
    const matches = ofGroups.map((_, g) => {
      const size = kept.filter((item) => groups[item] === g).length;
      const overlaps = anew.map((members) => {
        const shared = members.filter((item) => groups[item] === g).length;
        return shared / (size + members.length - shared) || 0;
      });
      ofGroups[g] += Math.max(...overlaps) / RESAMPLES;
      return overlaps.indexOf(Math.max(...overlaps));
    });
    const groupOf = nearestGroup(distances, anew);
    for (const item of order.filter((_, i) => i % FOLDS === r % FOLDS))
      if (groupOf(item) === matches[groups[item]]) ofMembers[item]++;
  }
  return { ofGroups, ofMembers: ofMembers.map((hits) => (hits * FOLDS) / RESAMPLES) };
}
