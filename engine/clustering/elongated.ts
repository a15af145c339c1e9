// Groups that are drawn out along something which all of them vary in, such as a scanpath's length. k-means cuts across
// such groups. Friedman and Rubin (1967) minimise the determinant of the scatter within the groups, which does not.
import { orthonormalise, type Points } from './coordinates';
import type { Partition } from './k-means';

/** Of a symmetric matrix by rows, which it overwrites. */
function determinant(matrix: Float64Array, size: number): number {
  let product = 1;
  for (let i = 0; i < size && product > 0; i++) {
    const pivot = matrix[i * size + i];
    product *= pivot;
    for (let j = i + 1; j < size; j++)
      for (let k = j; k < size; k++) matrix[j * size + k] -= (matrix[i * size + j] * matrix[i * size + k]) / pivot;
  }
  return Math.max(product, 0);
}

/**
 * The best of several runs, each of which moves single items while that helps. `within` is Wilks' lambda. With the total
 * scatter made the identity, it follows from each group's size and sum of points alone.
 */
export function elongatedGroups(points: Points, k: number, runs: number, random: () => number): Partition {
  const axes = points.map((along) => along.slice());
  orthonormalise(axes);
  const n = axes[0].length;
  const dimensions = axes.length;
  const sums = new Float64Array(k * dimensions);
  const sizes = new Int32Array(k);
  const groups = new Int32Array(n);
  const matrix = new Float64Array(k * k);
  const add = (item: number, group: number, sign: number): void => {
    sizes[group] += sign;
    for (let d = 0; d < dimensions; d++) sums[group * dimensions + d] += sign * axes[d][item];
  };
  const lambda = (): number => {
    let scale = 1;
    for (let a = 0; a < k; a++) {
      scale *= sizes[a];
      for (let b = a; b < k; b++) {
        let value = a === b ? sizes[a] : 0;
        for (let d = 0; d < dimensions; d++) value -= sums[a * dimensions + d] * sums[b * dimensions + d];
        matrix[a * k + b] = value;
      }
    }
    return determinant(matrix, k) / scale;
  };
  const best: Partition = { groups: new Int32Array(n), within: Infinity };
  for (let run = 0; run < runs; run++) {
    sums.fill(0);
    sizes.fill(0);
    for (let i = 0; i < n; i++) add(i, (groups[i] = i < k ? i : Math.floor(random() * k)), 1);
    let within = lambda();
    for (let i = 0, sinceMove = 0; sinceMove < n; i = (i + 1) % n, sinceMove++) {
      const own = groups[i];
      if (sizes[own] === 1) continue;
      add(i, own, -1);
      for (let group = 0; group < k; group++) {
        if (group === own) continue;
        add(i, group, 1);
        const tried = lambda();
        add(i, group, -1);
        if (tried >= within * (1 - 1e-6) - 1e-12) continue;
        within = tried;
        groups[i] = group;
        sinceMove = 0;
      }
      add(i, groups[i], 1);
    }
    if (within >= best.within) continue;
    best.within = within;
    best.groups.set(groups);
  }
  return best;
}
