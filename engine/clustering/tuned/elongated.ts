import { openWorkspace } from '@/engine/wasm/workspace';
import { orthonormalise, type Points } from '@/engine/clustering/coordinates';
import { elongatedGroups } from '@/engine/clustering/elongated';
import type { Partition } from '@/engine/clustering/k-means';
import { climbKernelFor, recordBytes } from './elongated-kernel';
import { suitsKernels } from './suits';

/** Gives just what `elongatedGroups` gives, from the same random numbers, and leaves the work to it where there is no SIMD. */
export function tunedElongatedGroups(points: Points, k: number, runs: number, random: () => number): Partition {
  const axes = points.map((along) => along.slice());
  orthonormalise(axes);
  const n = axes[0].length;
  const stride = recordBytes(axes.length) / 8;
  const space = n >= k && suitsKernels(axes, k) ? openWorkspace([8 * n * stride, 4 * n, 8 * k * stride, 8]) : null;
  if (!space) return elongatedGroups(points, k, runs, random);
  const [itemsAt, groupsAt, sumsAt, outcomeAt] = space.addresses;
  const items = new Float64Array(space.buffer, itemsAt, n * stride).fill(0);
  const groups = new Int32Array(space.buffer, groupsAt, n);
  const sums = new Float64Array(space.buffer, sumsAt, k * stride);
  const outcome = new Float64Array(space.buffer, outcomeAt, 1);
  for (let i = 0; i < n; i++) {
    items[i * stride] = 1;
    for (let d = 0; d < axes.length; d++) items[i * stride + 1 + d] = axes[d][i];
  }
  const climb = space.bind(climbKernelFor(k, axes.length));
  const best: Partition = { groups: new Int32Array(n), within: Infinity };
  for (let run = 0; run < runs; run++) {
    sums.fill(0);
    for (let i = 0; i < n; i++) groups[i] = i < k ? i : Math.floor(random() * k);
    climb(itemsAt, n, groupsAt, sumsAt, outcomeAt);
    if (outcome[0] >= best.within) continue;
    best.within = outcome[0];
    best.groups.set(groups);
  }
  space.close();
  return best;
}
