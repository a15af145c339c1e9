// MultiMatch: Jarodzka, Holmqvist and Nyström 2010; Dewhurst et al. 2012.
import { median } from '@/engine/numbers';
import { movesTable } from './alignment';
import { angleBetween, lengthOf, type Stop } from './saccade-vectors';

export const DIMENSIONS = ['vector', 'direction', 'length', 'position', 'duration'] as const;

export interface MultiMatch {
  /** The saccades that are matched, by the fixation each starts from. One can match several. */
  pairs: [first: number, second: number][];
  scores: Record<(typeof DIMENSIONS)[number], number>;
}

const BOTH = 0;
const FIRST = 1;
const SECOND = 2;

const stepsAlong = (stops: readonly Stop[], axis: 'x' | 'y'): Float64Array =>
  Float64Array.from(stops.slice(1), (to, i) => to[axis] - stops[i][axis]);

/** The cheapest way from the first pair of saccades to the last, where a pair costs the length of their difference. */
function matchSaccades(a: readonly Stop[], b: readonly Stop[]): MultiMatch['pairs'] {
  const ax = stepsAlong(a, 'x');
  const ay = stepsAlong(a, 'y');
  const bx = stepsAlong(b, 'x');
  const by = stepsAlong(b, 'y');
  const moves = movesTable(ax.length, bx.length);
  const row = new Float64Array(bx.length).fill(Infinity);
  for (let i = 0; i < ax.length; i++) {
    let diagonal = i === 0 ? 0 : Infinity;
    let left = Infinity;
    for (let j = 0; j < bx.length; j++) {
      const above = row[j];
      const best = Math.min(diagonal, above, left);
      moves[i * bx.length + j] = best === diagonal ? BOTH : best === above ? FIRST : SECOND;
      const dx = ax[i] - bx[j];
      const dy = ay[i] - by[j];
      left = row[j] = best + Math.sqrt(dx * dx + dy * dy);
      diagonal = above;
    }
  }
  const pairs: MultiMatch['pairs'] = [];
  for (let [i, j] = [ax.length - 1, bx.length - 1]; i >= 0 && j >= 0;) {
    pairs.push([i, j]);
    const move = moves[i * bx.length + j];
    if (move !== SECOND) i--;
    if (move !== FIRST) j--;
  }
  return pairs.reverse();
}

/** Each score is 1 less the median difference of the matched saccades, as a share of the largest possible. Both scanpaths need a saccade. */
export function multiMatch(a: readonly Stop[], b: readonly Stop[], diagonal: number): MultiMatch {
  const pairs = matchSaccades(a, b);
  const score = (largest: number, difference: (p: Stop, pTo: Stop, q: Stop, qTo: Stop) => number): number =>
    // Only positions far outside the stimulus can differ by more than that.
    Math.max(0, 1 - median(pairs.map(([i, j]) => difference(a[i], a[i + 1], b[j], b[j + 1]))) / largest);
  return {
    pairs,
    scores: {
      vector: score(2 * diagonal, (p, pTo, q, qTo) => Math.hypot(pTo.x - p.x - qTo.x + q.x, pTo.y - p.y - qTo.y + q.y)),
      direction: score(Math.PI, angleBetween),
      length: score(diagonal, (p, pTo, q, qTo) => Math.abs(lengthOf(p, pTo) - lengthOf(q, qTo))),
      position: score(diagonal, (p, _, q) => lengthOf(p, q)),
      duration: score(
        1,
        (p, _, q) => Math.abs(p.durationMs - q.durationMs) / (Math.max(p.durationMs, q.durationMs) || 1),
      ),
    },
  };
}
