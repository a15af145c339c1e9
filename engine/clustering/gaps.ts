// A range of people, such as from short to long scanpaths, is bent into an arc by most similarities. An arc divides more
// clearly than an even cloud does, but has no gaps.
import { mean, sum } from '@/engine/numbers';
import type { Distances } from './linkage';

/**
 * Along the line between two groups' centres, the share of the scatter that lies within the groups. An even range that is
 * cut in two has a quarter. Nobody's own distance to themselves counts, or noise alone would open a gap.
 */
function overlapOf({ size, values }: Distances, a: readonly number[], b: readonly number[]): number {
  const meanSquare = (item: number, members: readonly number[]): number =>
    sum(members.map((other) => values[item * size + other] ** 2)) / (members.length - Number(members.includes(item)));
  const places = [a, b].map((members) => members.map((item) => meanSquare(item, a) - meanSquare(item, b)));
  const scatter = (all: readonly number[]): number => {
    const middle = mean(all);
    return sum(all.map((place) => (place - middle) ** 2));
  };
  return (scatter(places[0]) + scatter(places[1])) / scatter(places.flat());
}

/** That of the two groups which run into one another most. */
export const greatestOverlap = (distances: Distances, groups: readonly number[][]): number =>
  Math.max(...groups.flatMap((a, g) => groups.slice(0, g).map((b) => overlapOf(distances, a, b))));
