import type { Points } from '@/engine/clustering/coordinates';

/** Kernels are written out for each number of groups and of dimensions, so both must be small. */
const MAX_SIZE = 12;

/** The kernels would treat a NaN otherwise than the plain versions do, and no sum of ordinary numbers is one. */
export function suitsKernels(points: Points, k: number): boolean {
  for (const along of points) for (let i = 0; i < along.length; i++) if (!(Math.abs(along[i]) < 1e100)) return false;
  return points.length > 0 && points[0].length > 0 && Math.max(k, points.length) <= MAX_SIZE;
}
