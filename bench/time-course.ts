// The cluster permutation test, beside one that runs each bin's t-test anew in every permutation.
import { randomLcg, randomNormal } from 'd3-random';
import { criticalT } from '@/engine/statistics/distributions';
import { clusterTest } from '@/engine/time-course/clusters';
import { beside, race } from './measure';

const [PEOPLE, BINS, PERMUTATIONS] = [60, 300, 10_000];

/** The p of the largest cluster, with the same sign flips. The critical t is looked up once. */
function plainP(differences: readonly Float64Array[]): number {
  const byBin = Array.from({ length: BINS }, (_, b) => Float64Array.from(differences, (course) => course[b]));
  const critical = criticalT(PEOPLE - 1);
  const signs = new Float64Array(PEOPLE).fill(1);
  const largestMass = (): number => {
    let largest = 0;
    let mass = 0;
    for (const values of byBin) {
      let sum = 0;
      for (let p = 0; p < PEOPLE; p++) sum += signs[p] * values[p];
      const mean = sum / PEOPLE;
      let squares = 0;
      for (let p = 0; p < PEOPLE; p++) squares += (signs[p] * values[p] - mean) ** 2;
      const t = mean / Math.sqrt(squares / (PEOPLE - 1) / PEOPLE);
      mass = Math.abs(t) <= critical ? 0 : t * mass > 0 ? mass + t : t;
      largest = Math.max(largest, Math.abs(mass));
    }
    return largest;
  };
  const observed = largestMass();
  const random = randomLcg(1);
  let asLarge = 1;
  for (let round = 0; round < PERMUTATIONS; round++) {
    for (let p = PEOPLE - 1; p >= 0; p--) signs[p] = random() < 0.5 ? -1 : 1;
    if (largestMass() >= observed) asLarge++;
  }
  return asLarge / (PERMUTATIONS + 1);
}

export async function benchTimeCourse(): Promise<Record<string, number | string>> {
  const normal = randomNormal.source(randomLcg(2))();
  const differences = Array.from({ length: PEOPLE }, () => {
    let value = normal();
    return Float64Array.from({ length: BINS }, () => (value = 0.9 * value + 0.44 * normal()));
  });
  const zeros = differences.map(() => new Float64Array(BINS));
  const ours = (): number =>
    Math.min(
      ...clusterTest(differences, zeros, { paired: true, permutations: PERMUTATIONS, seed: 1 }).clusters.map(
        ({ p }) => p,
      ),
    );
  if (ours() !== plainP(differences)) throw new Error('The two methods disagree');
  const [oursMs, baselineMs] = await race(7, [() => ours(), () => plainP(differences)]);
  return {
    data: `${PERMUTATIONS} permutations of ${PEOPLE} simulated participants and ${BINS} bins`,
    paired: beside(oursMs, baselineMs),
  };
}
