import type { Points } from './coordinates';

export interface Partition {
  /** Each item's group, from 0. */
  groups: Int32Array;
  /** The sum of the squared distances to the groups' centres. */
  within: number;
}

export const MAX_STEPS = 25;

/** The best of several runs of Lloyd's algorithm, each from centres that lie well apart (Arthur and Vassilvitskii 2007). */
export function kMeans(points: Points, k: number, runs: number, random: () => number): Partition {
  const dimensions = points.length;
  const n = points[0].length;
  const flat = new Float64Array(n * dimensions);
  points.forEach((along, d) => along.forEach((value, i) => (flat[i * dimensions + d] = value)));
  const centres = new Float64Array(k * dimensions);
  const sizes = new Int32Array(k);
  const nearest = new Float64Array(n);
  const groups = new Int32Array(n);
  const squaredTo = (i: number, c: number): number => {
    let total = 0;
    for (let d = 0; d < dimensions; d++) {
      const difference = flat[i * dimensions + d] - centres[c * dimensions + d];
      total += difference * difference;
    }
    return total;
  };
  const best: Partition = { groups: new Int32Array(n), within: Infinity };
  for (let run = 0; run < runs; run++) {
    nearest.fill(Infinity);
    for (let c = 0, seed = Math.floor(random() * n); c < k; c++) {
      for (let d = 0; d < dimensions; d++) centres[c * dimensions + d] = flat[seed * dimensions + d];
      let left = 0;
      for (let i = 0; i < n; i++) left += nearest[i] = Math.min(nearest[i], squaredTo(i, c));
      left *= random();
      for (seed = 0; seed < n - 1 && (left -= nearest[seed]) > 0;) seed++;
    }
    let within = 0;
    groups.fill(-1);
    for (let step = 0, moved = true; moved && step < MAX_STEPS; step++) {
      moved = false;
      within = 0;
      for (let i = 0; i < n; i++) {
        let own = 0;
        let least = Infinity;
        for (let c = 0; c < k; c++) {
          const squared = squaredTo(i, c);
          if (squared >= least) continue;
          least = squared;
          own = c;
        }
        moved ||= own !== groups[i];
        groups[i] = own;
        within += least;
      }
      centres.fill(0);
      sizes.fill(0);
      for (let i = 0; i < n; i++) sizes[groups[i]]++;
      for (let i = 0; i < n; i++)
        for (let d = 0; d < dimensions; d++)
          centres[groups[i] * dimensions + d] += flat[i * dimensions + d] / sizes[groups[i]];
    }
    if (within >= best.within) continue;
    best.within = within;
    best.groups.set(groups);
  }
  return best;
}
