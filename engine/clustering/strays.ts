// Those who belong to no group. Left in, they would be cut off as groups of their own, and hide the real ones.
import { median, quantile, sum } from '@/engine/numbers';
import { MIN_MEMBERS } from './division';
import type { Distances } from './linkage';

/** The value beyond the upper quartile by this many times the distance between the quartiles. */
function fenceOf(values: number[], times: number): number {
  const high = quantile(values, 0.75);
  return high + times * (high - quantile(values, 0.25)) + 1e-12;
}

/**
 * Those who have too few others near them to make a group: the distance to their second nearest neighbour lies far beyond
 * everyone else's. In few dimensions, neighbours are very near and the mere edge of a cloud would pass that. So the nearer
 * neighbours usually are, the further a stray must also be compared with a usual pair. Well beyond such a pair is always enough.
 */
export function straysOf({ size, values }: Distances, items: readonly number[]): number[] {
  if (items.length < 2 * MIN_MEMBERS) return [];
  const isolation: number[] = [];
  const middles: number[] = [];
  for (const item of items) {
    // The first of each sorted row is the item itself.
    const row = Float64Array.from(items, (other) => values[item * size + other]).sort();
    isolation.push(row[MIN_MEMBERS - 1]);
    middles.push(row[items.length >> 1]);
  }
  const usual = median(isolation);
  const pair = median(middles);
  const fence = Math.min(
    Math.max(fenceOf(isolation, 2.5), 1.2 * usual, 2.4 * (pair - usual) + 1e-12),
    Math.max(fenceOf(isolation, 1.5), 1.25 * pair),
  );
  return items.filter((_, i) => isolation[i] > fence);
}

/** Each item's mean distance to the others in its group, and to the members of the next group. */
export const placesIn = (
  { size, values }: Distances,
  groups: readonly number[][],
): { item: number; within: number; next: number }[] =>
  groups.flatMap((own) =>
    own.map((item) => {
      const totalTo = (members: readonly number[]): number => sum(members.map((other) => values[item * size + other]));
      const next = Math.min(...groups.flatMap((members) => (members === own ? [] : totalTo(members) / members.length)));
      return { item, within: totalTo(own) / (own.length - 1), next };
    }),
  );

/** Those who are unusually far from their own group, and nearly as far as its members usually are from the next one. */
export function straysFromGroups(distances: Distances, groups: readonly number[][]): number[] {
  const placed = placesIn(distances, groups);
  const fence = Math.max(
    fenceOf(
      placed.map(({ within }) => within),
      2.5,
    ),
    0.85 * median(placed.map(({ next }) => next)),
  );
  return placed.flatMap(({ item, within }) => (within > fence ? [item] : []));
}
