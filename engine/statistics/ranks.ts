// Tests of ranks. Each is exact or approximate where SciPy's default is.
import { sum } from '@/engine/numbers';
import { chiSquareTail, normalBothTails } from './distributions';
import type { Outcome, Sample } from './outcome';

/** From 1, with the mean rank for equal values. `ties` is the sum of t³ − t over the runs of t equal values. */
function rank(values: Sample): { ranks: number[]; ties: number } {
  const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
  const ranks = new Array<number>(values.length);
  let ties = 0;
  for (let from = 0, to = 1; from < order.length; from = to++) {
    while (to < order.length && values[order[to]] === values[order[from]]) to++;
    for (let i = from; i < to; i++) ranks[order[i]] = (from + 1 + to) / 2;
    ties += (to - from) ** 3 - (to - from);
  }
  return { ranks, ties };
}

/** `ways[s]` counts the outcomes with statistic s, in a symmetric distribution. */
const bothTails = (ways: Float64Array, lower: number): number =>
  Math.min(1, (2 * sum(ways.subarray(0, lower + 1))) / sum(ways));

/** The coefficients of the Gaussian binomial (m + n choose m), which count the orderings with each U. */
function orderings(m: number, n: number): Float64Array {
  const ways = new Float64Array(m * n + 1);
  ways[0] = 1;
  for (let i = 1; i <= m; i++) {
    for (let u = m * n; u >= n + i; u--) ways[u] -= ways[u - n - i];
    for (let u = i; u <= m * n; u++) ways[u] += ways[u - i];
  }
  return ways;
}

export function mannWhitney(a: Sample, b: Sample): Outcome {
  const [m, n] = [a.length, b.length];
  const { ranks, ties } = rank([...a, ...b]);
  const u = sum(ranks.slice(0, m)) - (m * (m + 1)) / 2;
  const spread = Math.sqrt(((m * n) / 12) * (m + n + 1 - ties / ((m + n) * (m + n - 1))));
  const beyond = Math.abs(u - (m * n) / 2) - 0.5;
  const p =
    ties === 0 && Math.min(m, n) <= 8
      ? bothTails(orderings(Math.min(m, n), Math.max(m, n)), Math.min(u, m * n - u))
      : beyond > 0
        ? normalBothTails(beyond / spread)
        : 1;
  return { name: 'mann-whitney', statistic: u, df: [], p, effect: (2 * u) / (m * n) - 1 };
}

/** The ways to choose signs, by twice the sum of the positive ranks, which is whole even with ties. */
function signings(ranks: Sample): Float64Array {
  const ways = new Float64Array(2 * sum(ranks) + 1);
  ways[0] = 1;
  for (const own of ranks) for (let s = ways.length - 1; s >= 2 * own; s--) ways[s] += ways[s - 2 * own];
  return ways;
}

/** Pairs without a difference are left out. */
export function wilcoxon(a: Sample, b: Sample): Outcome {
  const differences = a.map((value, i) => value - b[i]).filter((difference) => difference !== 0);
  const n = differences.length;
  const { ranks, ties } = rank(differences.map(Math.abs));
  const all = sum(ranks);
  const positive = sum(ranks.filter((_, i) => differences[i] > 0));
  const w = Math.min(positive, all - positive);
  const isExact = a.length <= (ties === 0 && n === a.length ? 50 : 13);
  const spread = Math.sqrt((n * (n + 1) * (2 * n + 1) - ties / 2) / 24);
  const p = n === 0 ? NaN : isExact ? bothTails(signings(ranks), 2 * w) : normalBothTails((w - all / 2) / spread);
  return { name: 'wilcoxon', statistic: w, df: [], p, effect: (2 * positive - all) / all };
}

export function kruskalWallis(samples: readonly Sample[]): Outcome {
  const { ranks, ties } = rank(samples.flat());
  const n = ranks.length;
  const between = sum(
    samples.map(({ length }) => (sum(ranks.splice(0, length)) - (length * (n + 1)) / 2) ** 2 / length),
  );
  const h = (12 * between) / (n * (n + 1)) / (1 - ties / (n ** 3 - n));
  const df = samples.length - 1;
  return { name: 'kruskal-wallis', statistic: h, df: [df], p: chiSquareTail(h, df), effect: h / (n - 1) };
}

/** Each sample has the same people in the same order. */
export function friedman(samples: readonly Sample[]): Outcome {
  const [k, n] = [samples.length, samples[0].length];
  const people = samples[0].map((_, i) => rank(samples.map((values) => values[i])));
  const between = sum(samples.map((_, j) => (sum(people.map(({ ranks }) => ranks[j])) - (n * (k + 1)) / 2) ** 2));
  const chi = (12 * between) / (n * k * (k + 1)) / (1 - sum(people.map(({ ties }) => ties)) / (n * (k ** 3 - k)));
  return { name: 'friedman', statistic: chi, df: [k - 1], p: chiSquareTail(chi, k - 1), effect: chi / (n * (k - 1)) };
}
