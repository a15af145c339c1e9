import { randomLcg } from 'd3-random';
import type { ReportProgress } from '@/engine/analysis';
import { sum } from '@/engine/numbers';
import type { Outcome } from './outcome';

/**
 * Whether groups differ, given any distances between their members (PERMANOVA, Anderson 2001). `groups` lists rows of
 * `distances`. The grouping itself counts as one permutation, so p is never 0.
 */
export function permutationTest(
  distances: readonly (readonly number[])[],
  groups: readonly (readonly number[])[],
  { permutations = 9999, seed = 1 } = {},
  report: ReportProgress = () => {},
): Outcome {
  const members = groups.flat();
  const [n, k] = [members.length, groups.length];
  const squares = Float64Array.from(members.flatMap((p) => members.map((q) => distances[p][q] ** 2)));
  const order = Int32Array.from(members.keys());
  const within = (): number => {
    let total = 0;
    let from = 0;
    for (const { length } of groups) {
      let own = 0;
      for (let i = from + 1; i < from + length; i++)
        for (let j = from, row = order[i] * n; j < i; j++) own += squares[row + order[j]];
      total += own / length;
      from += length;
    }
    return total;
  };
  const all = sum(squares) / (2 * n);
  const observed = within();
  const random = randomLcg(seed);
  let asTight = 1;
  for (let round = 0; round < permutations; round++) {
    report(round / permutations);
    for (let i = n - 1; i > 0; i--) {
      const j = Math.floor(random() * (i + 1));
      [order[i], order[j]] = [order[j], order[i]];
    }
    // The same split, summed in another order, must count too.
    if (within() <= observed * (1 + 1e-12)) asTight++;
  }
  return {
    name: 'permutation',
    statistic: (all - observed) / (k - 1) / (observed / (n - k)),
    df: [k - 1, n - k],
    p: asTight / (permutations + 1),
    effect: 1 - observed / all,
  };
}
