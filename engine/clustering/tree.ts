// What is read from a dendrogram: an order of its leaves, and the clusters below a cut.
import type { Distances, Merge } from './linkage';

/** The items in an order that keeps every cluster together, with each pair of branches turned to meet at their nearest ends. */
export function leafOrder(merges: readonly Merge[], { size: n, values }: Distances): number[] {
  const leaves = Array.from({ length: n }, (_, item) => [item]);
  for (const { left, right } of merges) {
    const [a, b] = [leaves[left], leaves[right]];
    const gap = (endOfA: number, endOfB: number): number => values[a[endOfA] * n + b[endOfB]];
    const gaps = [gap(a.length - 1, 0), gap(a.length - 1, b.length - 1), gap(0, 0), gap(0, b.length - 1)];
    const best = gaps.indexOf(Math.min(...gaps));
    leaves.push((best >= 2 ? a.reverse() : a).concat(best % 2 ? b.reverse() : b));
    leaves[left] = leaves[right] = [];
  }
  return leaves.at(-1) ?? [];
}

/** How many clusters a cut into at most `count` gives: fewer where it would have to part merges of one height. */
export function reachableCount(merges: readonly Merge[], count: number): number {
  const n = merges.length + 1;
  let applied = Math.max(0, n - count);
  while (applied < merges.length && merges[applied].height <= (applied > 0 ? merges[applied - 1].height : 0)) applied++;
  return n - applied;
}

/** Cuts the tree into at most `count` clusters, as runs of `order`. */
export function cutTree(merges: readonly Merge[], order: readonly number[], count: number): number[][] {
  const n = order.length;
  const top = Int32Array.from({ length: n + merges.length }, (_, node) => node);
  for (let i = n - reachableCount(merges, count) - 1; i >= 0; i--)
    top[merges[i].left] = top[merges[i].right] = top[n + i];
  const clusters: number[][] = [];
  order.forEach((item, i) => {
    if (i === 0 || top[item] !== top[order[i - 1]]) clusters.push([]);
    clusters[clusters.length - 1].push(item);
  });
  return clusters;
}
