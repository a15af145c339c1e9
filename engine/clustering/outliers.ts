import { quantile, sum } from '@/engine/numbers';
import type { Distances } from './linkage';

export const NEIGHBOURS = 3;
/** Quartiles of fewer say nothing. */
const MIN_ITEMS = 6;

/**
 * The items that are far even from their nearest neighbours: their mean distance to them lies beyond Tukey's upper
 * fence. The mean distance to all would flag every member of a small group that has a strategy of its own.
 */
export function outliersOf({ size: n, values }: Distances): number[] {
  if (n < MIN_ITEMS) return [];
  const isolation = Array.from(
    { length: n },
    // The first of each sorted row is the item itself.
    (_, p) =>
      sum(
        values
          .slice(p * n, (p + 1) * n)
          .sort()
          .subarray(1, NEIGHBOURS + 1),
      ) / NEIGHBOURS,
  );
  const [low, high] = [quantile(isolation, 0.25), quantile(isolation, 0.75)];
  return isolation.flatMap((value, p) => (value > high + 1.5 * (high - low) + 1e-12 ? [p] : []));
}
