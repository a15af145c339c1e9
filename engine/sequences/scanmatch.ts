// ScanMatch (Cristino et al. 2010): an alignment in which near AOIs can stand in for each other.
import { OTHER, type Aoi } from '@/engine/aoi/aoi';
import { boundsOf, type Point } from '@/engine/aoi/shape';
import type { Track } from '@/engine/dwells/dwells';
import { deviation, mean } from '@/engine/numbers';
import type { Scanpath } from '@/engine/recording/scanpath';
import { alignmentScore, type Scoring } from './alignment';
import type { SymbolString } from './levenshtein';

/** The middle of a still shape. Any other AOI is where the fixations in it are on average; "other" is nowhere. */
export function placeOf(name: string, aois: readonly Aoi[], tracks: readonly Track[]): Point | null {
  const aoi = aois.find((each) => each.name === name);
  if (!aoi || name === OTHER) return null;
  if ('shape' in aoi.region && !aoi.merged) {
    const { x, y, width, height } = boundsOf(aoi.region.shape);
    return [x + width / 2, y + height / 2];
  }
  const along = (axis: 'x' | 'y'): number[] =>
    tracks.flatMap(({ path, aois: at }) =>
      [...path[axis]].filter((value, i) => at[i] === name && !Number.isNaN(value)),
    );
  const xs = along('x');
  return xs.length > 0 ? [mean(xs), mean(along('y'))] : null;
}

/** Twice the standard deviation of the saccades' lengths, or 0 where there is none. */
export function defaultThreshold(paths: readonly Scanpath[]): number {
  const lengths = paths.flatMap(({ x, y }) =>
    Array.from(x.subarray(1), (to, i) => Math.hypot(to - x[i], y[i + 1] - y[i])).filter(Number.isFinite),
  );
  return 2 * deviation(lengths) || 0;
}

/** A match scores 1, and a substitution 1 − distance / threshold. One that has no distance scores −1. */
export const scanMatchScoring = (places: readonly (Point | null)[], threshold: number, gapCost: number): Scoring => ({
  pairs: places.map((a, i) =>
    Float64Array.from(places, (b, j) =>
      i === j ? 1 : a && b && threshold > 0 ? 1 - Math.hypot(a[0] - b[0], a[1] - b[1]) / threshold : -1,
    ),
  ),
  gap: -gapCost,
});

/** The score as a share of the best that the longer sequence could have. Costly gaps can take it below 0. */
export const shareOfBest = (score: number, longer: number): number => (longer === 0 ? 1 : score / longer);

export const scanMatch = (a: SymbolString, b: SymbolString, scoring: Scoring): number =>
  shareOfBest(alignmentScore(a, b, scoring), Math.max(a.length, b.length));
