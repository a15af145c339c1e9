// The cluster permutation test of two time courses.
import { randomLcg } from 'd3-random';
import type { ReportProgress } from '@/engine/analysis';
import { mean } from '@/engine/numbers';
import { criticalT, tBothTails } from '@/engine/statistics/distributions';

/** One participant's value in each bin. NaN is missing. */
export type Course = Float64Array;

/** A run of bins, without the one at `to`. */
export interface Cluster {
  from: number;
  to: number;
  mass: number;
  p: number;
}

export interface ClusterTest {
  /** Of the first level less the second. NaN where it is not defined. */
  t: number[];
  clusters: Cluster[];
}

/** Participants are taken six at a time, whose 64 sums fit into the processor's cache. */
const BITS = 6;
/** Less than this share of a sum of squares is rounding, and no spread. */
const FLAT = 1e-12;
/** No t below this has p < 0.05, however many participants there are. */
const LEAST_T = 1.959;

/** Returns a function that sums the chosen rows, in a sixth of the additions. Its result is overwritten by the next call. */
function subsetSummer(rows: readonly Float64Array[], width: number): (chosen: Uint8Array) => Float64Array {
  // A multiple of four, since that many are added in one pass.
  const parts = 4 * Math.ceil(rows.length / (4 * BITS));
  const size = 1 << BITS;
  const sums = new Float64Array(parts * size * width);
  for (const [r, row] of rows.entries()) {
    const first = Math.floor(r / BITS) * size * width;
    const half = (1 << (r % BITS)) * width;
    for (let at = 0; at < half; at++) sums[first + half + at] = sums[first + at] + row[at % width];
  }
  const total = new Float64Array(width);
  const starts = new Int32Array(parts);
  return (chosen) => {
    for (let part = 0; part < parts; part++) starts[part] = part * size * width;
    for (let r = 0; r < chosen.length; r++) starts[(r / BITS) | 0] += (chosen[r] << (r % BITS)) * width;
    total.fill(0);
    for (let part = 0; part < parts; part += 4) {
      const a = starts[part];
      const b = starts[part + 1];
      const c = starts[part + 2];
      const d = starts[part + 3];
      for (let i = 0; i < width; i++) total[i] += sums[a + i] + sums[b + i] + (sums[c + i] + sums[d + i]);
    }
    return total;
  };
}

/** Fills `t` for one arrangement of the participants. With `onlySignificant`, a bin whose p is 0.05 or more gets 0. */
type Tester = (chosen: Uint8Array, t: Float64Array, onlySignificant: boolean) => void;

/** The chosen participants' differences change their sign, which leaves each bin's sum of squares as it is. */
function pairedTester(differences: readonly Course[], bins: number): Tester {
  const rows = differences.map((course) => course.map((value) => value || 0));
  const sumOf = subsetSummer(rows, bins);
  const [n, sums, squares] = [0, 1, 2].map((power) =>
    Float64Array.from({ length: bins }, (_, b) =>
      differences.reduce((total, course) => total + (Number.isNaN(course[b]) ? 0 : course[b] ** power), 0),
    ),
  );
  const critical = new Map([...new Set(n)].map((size) => [size, size > 1 ? criticalT(size - 1) ** 2 : NaN]));
  // The squared sum at which t reaches its critical value.
  const least = n.map(
    (size, b) => ((critical.get(size) ?? NaN) * size * squares[b]) / (size - 1 + (critical.get(size) ?? NaN)),
  );
  return (chosen, t, onlySignificant) => {
    const flipped = sumOf(chosen);
    for (let b = 0; b < bins; b++) {
      const sum = sums[b] - 2 * flipped[b];
      if (onlySignificant && !(sum * sum > least[b])) t[b] = 0;
      else {
        const spread = n[b] * squares[b] - sum * sum;
        t[b] = spread > FLAT * n[b] * squares[b] ? sum / Math.sqrt(spread / (n[b] - 1)) : onlySignificant ? 0 : NaN;
      }
    }
  };
}

/** The chosen participants are the first group, in Welch's test. */
function independentTester(courses: readonly Course[], bins: number): Tester {
  const centres = Array.from({ length: bins }, (_, b) =>
    mean(courses.map((course) => course[b]).filter(Number.isFinite)),
  );
  // For each bin: whether there is a value, the value, and its square.
  const rows = courses.map((course) =>
    Float64Array.from({ length: 3 * bins }, (_, i) => {
      const value = course[Math.floor(i / 3)] - centres[Math.floor(i / 3)];
      return Number.isNaN(value) ? 0 : value ** (i % 3);
    }),
  );
  const sumOf = subsetSummer(rows, 3 * bins);
  const all = sumOf(new Uint8Array(rows.length).fill(1)).slice();
  const critical = Array.from(courses, (_, df) => (df > 0 ? criticalT(df) : Infinity));
  return (chosen, t, onlySignificant) => {
    const own = sumOf(chosen);
    for (let b = 0, at = 0; b < bins; b++, at += 3) {
      const n1 = own[at];
      const n2 = all[at] - n1;
      const mean1 = own[at + 1] / n1;
      const mean2 = (all[at + 1] - own[at + 1]) / n2;
      const error1 = (own[at + 2] / n1 - mean1 * mean1) / (n1 - 1);
      const error2 = ((all[at + 2] - own[at + 2]) / n2 - mean2 * mean2) / (n2 - 1);
      const error = error1 + error2;
      const value = n1 > 1 && n2 > 1 && error > FLAT * all[at + 2] ? (mean1 - mean2) / Math.sqrt(error) : NaN;
      if (!onlySignificant) t[b] = value;
      else if (!(Math.abs(value) > LEAST_T)) t[b] = 0;
      else {
        const df = (error * error) / ((error1 * error1) / (n1 - 1) + (error2 * error2) / (n2 - 1));
        const isSignificant =
          Math.abs(value) > critical[Math.floor(df)] ||
          (Math.abs(value) > critical[Math.ceil(df)] && tBothTails(value, df) < 0.05);
        t[b] = isSignificant ? value : 0;
      }
    }
  };
}

function largestMass(t: Float64Array): number {
  let largest = 0;
  let mass = 0;
  for (let b = 0; b < t.length; b++) {
    mass = t[b] * mass > 0 ? mass + t[b] : t[b];
    if (Math.abs(mass) > largest) largest = Math.abs(mass);
  }
  return largest;
}

/** If `paired`, both levels have the same participants in the same order. The data counts as one permutation. */
export function clusterTest(
  first: readonly Course[],
  second: readonly Course[],
  { paired, permutations, seed }: { paired: boolean; permutations: number; seed: number },
  report: ReportProgress = () => {},
): ClusterTest {
  const bins = first.at(0)?.length ?? 0;
  const courses = paired
    ? first.map((course, p) => course.map((value, b) => value - second[p][b]))
    : [...first, ...second];
  const test = (paired ? pairedTester : independentTester)(courses, bins);
  const chosen = new Uint8Array(courses.length).fill(1, 0, paired ? 0 : first.length);
  const t = new Float64Array(bins);
  test(chosen, t, false);
  const observed = [...t];
  test(chosen, t, true);
  const runs: Omit<Cluster, 'p'>[] = [];
  for (const [b, value] of t.entries()) {
    const last = runs.at(-1);
    if (last?.to === b && value * last.mass > 0) Object.assign(last, { to: b + 1, mass: last.mass + value });
    else if (value !== 0) runs.push({ from: b, to: b + 1, mass: value });
  }

  const random = randomLcg(seed);
  const largest = new Float64Array(runs.length > 0 ? permutations : 0);
  for (let round = 0; round < largest.length; round++) {
    if (round % 256 === 0) report(round / permutations);
    for (let i = chosen.length - 1; i >= 0; i--) {
      if (paired) chosen[i] = Number(random() < 0.5);
      else {
        const j = Math.floor(random() * (i + 1));
        const held = chosen[i];
        chosen[i] = chosen[j];
        chosen[j] = held;
      }
    }
    test(chosen, t, true);
    largest[round] = largestMass(t);
  }
  // The same arrangement, summed in another order, must count too.
  const asLarge = (mass: number): number => largest.filter((each) => each >= Math.abs(mass) * (1 - 1e-9)).length;
  return { t: observed, clusters: runs.map((run) => ({ ...run, p: (1 + asLarge(run.mass)) / (permutations + 1) })) };
}
