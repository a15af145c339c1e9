// Silhouette widths (Rousseeuw 1987): how much nearer an item is to its own cluster than to the next, from −1 to 1.
import { sum } from '@/engine/numbers';
import type { Distances, Merge } from './linkage';
import { cutTree, reachableCount } from './tree';

export interface ScoredCut {
  clusters: number[][];
  /** Each item's silhouette width. One that is alone in its cluster has 0. */
  widths: number[];
  meanWidth: number;
}

/** Every cut into 2 to `most` clusters, fewest first. The distances are read once, for the finest of them. */
export function silhouettes(
  { size: n, values }: Distances,
  merges: readonly Merge[],
  order: readonly number[],
  most: number,
): ScoredCut[] {
  const finest = cutTree(merges, order, most);
  const partOf = new Int32Array(n);
  finest.forEach((items, part) => items.forEach((item) => (partOf[item] = part)));
  const toParts = new Float64Array(n * finest.length);
  for (let p = 0; p < n; p++) for (let q = 0; q < n; q++) toParts[p * finest.length + partOf[q]] += values[p * n + q];

  const cuts: ScoredCut[] = [];
  for (let count = 2; count <= finest.length; count++) {
    if (reachableCount(merges, count) !== count) continue;
    const clusters = cutTree(merges, order, count);
    const parts = clusters.map((items) => [...new Set(items.map((item) => partOf[item]))]);
    const widths = new Array<number>(n).fill(0);
    clusters.forEach((items, own) => {
      for (const item of items.length > 1 ? items : []) {
        let within = 0;
        let next = Infinity;
        for (let c = 0; c < count; c++) {
          let total = 0;
          for (const part of parts[c]) total += toParts[item * finest.length + part];
          if (c === own) within = total / (items.length - 1);
          else next = Math.min(next, total / clusters[c].length);
        }
        widths[item] = within === next ? 0 : (next - within) / Math.max(within, next);
      }
    });
    cuts.push({ clusters, widths, meanWidth: sum(widths) / n });
  }
  return cuts;
}
