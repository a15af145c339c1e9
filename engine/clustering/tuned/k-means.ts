import { openWorkspace } from '@/engine/wasm/workspace';
import type { Points } from '@/engine/clustering/coordinates';
import { kMeans, MAX_STEPS, type Partition } from '@/engine/clustering/k-means';
import { assignKernelFor, centreBytes, centreKernelFor, nearestKernelFor } from './k-means-kernels';
import { suitsKernels } from './suits';

function totalOf(values: Float64Array, count: number): number {
  let total = 0;
  for (let i = 0; i < count; i++) total += values[i];
  return total;
}

/** Gives just what `kMeans` gives, from the same random numbers, and leaves the work to it where there is no SIMD. */
export function tunedKMeans(points: Points, k: number, runs: number, random: () => number): Partition {
  const dimensions = points.length;
  const n = points[0].length;
  const even = n + (n % 2);
  const rowBytes = 8 * even;
  const stride = centreBytes(dimensions) / 8;
  const space = suitsKernels(points, k)
    ? openWorkspace([dimensions * rowBytes, 8 * n * stride, 8 * k * stride, rowBytes, rowBytes, 4])
    : null;
  if (!space) return kMeans(points, k, runs, random);
  const [pointsAt, itemsAt, centresAt, nearestAt, groupsAt, movedAt] = space.addresses;
  const rows = new Float64Array(space.buffer, pointsAt, dimensions * even);
  const items = new Float64Array(space.buffer, itemsAt, n * stride).fill(0);
  const centres = new Float64Array(space.buffer, centresAt, k * stride);
  const nearest = new Float64Array(space.buffer, nearestAt, even);
  const groups = new Int32Array(space.buffer, groupsAt, 2 * even);
  const moved = new Int32Array(space.buffer, movedAt, 1);
  points.forEach((along, d) => {
    rows.set(along, d * even);
    // A spare lane repeats the last item, so it moves only when that does.
    rows[d * even + even - 1] = along[n - 1];
    for (let i = 0; i < n; i++) items[i * stride + d] = along[i];
  });
  const lowerNearest = space.bind(nearestKernelFor(dimensions));
  const assign = space.bind(assignKernelFor(k, dimensions));
  const recentre = space.bind(centreKernelFor(dimensions));
  const best: Partition = { groups: new Int32Array(n), within: Infinity };
  for (let run = 0; run < runs; run++) {
    nearest.fill(Infinity);
    for (let c = 0, seed = Math.floor(random() * n); c < k; c++) {
      for (let d = 0; d < dimensions; d++) centres[c * stride + d] = points[d][seed];
      lowerNearest(pointsAt, rowBytes, centresAt + 8 * c * stride, nearestAt);
      let left = totalOf(nearest, n) * random();
      for (seed = 0; seed < n - 1 && (left -= nearest[seed]) > 0;) seed++;
    }
    groups.fill(-1);
    for (let step = 0; step < MAX_STEPS; step++) {
      assign(pointsAt, rowBytes, centresAt, nearestAt, groupsAt, movedAt);
      if (!moved[0]) break;
      recentre(itemsAt, groupsAt, groupsAt + 8 * n, centresAt, centresAt + centres.byteLength);
    }
    const within = totalOf(nearest, n);
    if (within >= best.within) continue;
    best.within = within;
    for (let i = 0; i < n; i++) best.groups[i] = groups[2 * i];
  }
  space.close();
  return best;
}
