import { randomLcg, randomNormal } from 'd3-random';
import { link, type Distances } from '@/engine/clustering/linkage';
import { euclidean } from '@/engine/metrics/columns';
import { peakMb, race, ratio } from './measure';

/** The textbook method, O(n³): look through all pairs for each merge. Returns the heights. */
function nearestPairEachTime({ size: n, values }: Distances): number[] {
  const d = values.slice();
  const sizes = new Int32Array(n).fill(1);
  const alive = Array.from({ length: n }, (_, i) => i);
  const heights: number[] = [];
  while (alive.length > 1) {
    let x = 0;
    let y = 0;
    let height = Infinity;
    for (let i = 0; i < alive.length; i++) {
      for (let j = 0; j < i; j++) {
        if (d[alive[i] * n + alive[j]] >= height) continue;
        x = alive[i];
        y = alive[j];
        height = d[x * n + y];
      }
    }
    for (const k of alive)
      d[y * n + k] = d[k * n + y] = (sizes[x] * d[x * n + k] + sizes[y] * d[y * n + k]) / (sizes[x] + sizes[y]);
    sizes[y] += sizes[x];
    alive.splice(alive.indexOf(x), 1);
    heights.push(height);
  }
  return heights;
}

/** The small size is too quick to time once. */
const REPEATS = 50;

export async function benchClustering(): Promise<Record<string, number | string>> {
  const normal = randomNormal.source(randomLcg(1))();
  const [small, large] = [200, 2000].map((length) =>
    euclidean(Array.from({ length: 16 }, () => Float64Array.from({ length }, normal))),
  );
  const plain = nearestPairEachTime(large);
  if (link(large).some(({ height }, i) => Math.abs(height - plain[i]) > 1e-9))
    throw new Error('The two methods disagree');
  const often = (task: () => unknown) => (): void => {
    for (let i = 0; i < REPEATS; i++) task();
  };
  const [oursSmall, baselineSmall, oursMs, baselineMs] = await race(3, [
    often(() => link(small)),
    often(() => nearestPairEachTime(small)),
    () => link(large),
    () => nearestPairEachTime(large),
  ]);
  const exponent = (at200: number, at2000: number): number => ratio(Math.log10((at2000 * REPEATS) / at200), 1);
  return {
    data: 'average linkage of 200 and 2,000 simulated participants with 16 metrics',
    ours200Ms: ratio(oursSmall, REPEATS),
    oursMs,
    exponent: exponent(oursSmall, oursMs),
    baseline200Ms: ratio(baselineSmall, REPEATS),
    baselineMs,
    baselineExponent: exponent(baselineSmall, baselineMs),
    peakMb: peakMb(),
  };
}
