// The transition matrix and its two entropies: Krejtz et al. 2015.
import type { Dwell } from '@/engine/dwells/dwells';
import { sum } from '@/engine/numbers';

export interface TransitionMatrix {
  /** From the row's AOI to the column's. */
  counts: number[][];
  /** Each row sums to 1, or is null throughout if its AOI was never left. */
  probabilities: (number | null)[][];
  /** How evenly the dwells are spread over the AOIs, in bits. Null without dwells. */
  stationaryBits: number | null;
  /** How uncertain the next AOI is, given the current one, in bits. Null without transitions. */
  transitionBits: number | null;
}

function bitsOf(counts: readonly number[]): number {
  const total = sum(counts);
  return sum(counts.map((n) => (n > 0 ? (n / total) * Math.log2(total / n) : 0)));
}

/**
 * Pools runs of dwells, without a transition from one run to the next. The stationary distribution is estimated by each
 * AOI's share of the dwells: the matrix of one short scanpath seldom has a unique one of its own.
 */
export function transitionMatrix(runs: readonly (readonly Dwell[])[], aois: readonly string[]): TransitionMatrix {
  const index = new Map(aois.map((name, i) => [name, i]));
  const counts = aois.map(() => aois.map(() => 0));
  const visits = aois.map(() => 0);
  for (const dwells of runs) {
    let from: number | undefined;
    for (const { aoi } of dwells) {
      const to = index.get(aoi);
      if (to !== undefined) visits[to]++;
      if (to !== undefined && from !== undefined) counts[from][to]++;
      from = to;
    }
  }
  const leaving = counts.map(sum);
  return {
    counts,
    probabilities: counts.map((row, from) => row.map((n) => (leaving[from] > 0 ? n / leaving[from] : null))),
    stationaryBits: sum(visits) > 0 ? bitsOf(visits) : null,
    transitionBits: sum(leaving) > 0 ? sum(counts.map((row, from) => visits[from] * bitsOf(row))) / sum(visits) : null,
  };
}
