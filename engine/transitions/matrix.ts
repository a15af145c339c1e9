// The transition matrix and its two entropies: Krejtz et al. 2015.
import { OTHER } from '@/engine/aoi/aoi';
import { runsIn, type Dwell, type Track } from '@/engine/dwells/dwells';
import { sum } from '@/engine/numbers';
import type { KeyedScanpath, TimeWindow } from '@/engine/recording/scanpath';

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

export interface Matrices {
  pooled: TransitionMatrix;
  scanpaths: (TransitionMatrix & { path: KeyedScanpath })[];
}

/** The matrix of all these scanpaths together, and that of each. "other" counts if it is among `aois`. */
export function matricesOf(
  tracks: readonly Track<KeyedScanpath>[],
  aois: readonly string[],
  timeWindow: TimeWindow | null,
): Matrices {
  const runs = tracks.map((track) => runsIn(track, timeWindow && [timeWindow], aois.includes(OTHER)));
  return {
    pooled: transitionMatrix(runs.flat(), aois),
    scanpaths: tracks.map(({ path }, i) => ({ path, ...transitionMatrix(runs[i], aois) })),
  };
}
