import type { Merge } from '@/engine/clustering/linkage';

/** A merge as the bracket that joins its two branches. Places count leaves: the first leaf is at 0.5. */
export interface Bracket {
  places: [number, number];
  /** Where its two branches end, and where they are joined. */
  feet: [number, number];
  height: number;
  /** The first and the last leaf below it, as positions in the order. */
  span: [number, number];
}

export function bracketsOf(merges: readonly Merge[], order: readonly number[]): Bracket[] {
  const nodes = new Array<{ place: number; height: number; span: [number, number] }>(order.length);
  order.forEach((leaf, i) => (nodes[leaf] = { place: i + 0.5, height: 0, span: [i, i] }));
  return merges.map(({ left, right, height }) => {
    const [a, b] = [nodes[left], nodes[right]];
    const span: [number, number] = [Math.min(a.span[0], b.span[0]), Math.max(a.span[1], b.span[1])];
    nodes.push({ place: (a.place + b.place) / 2, height, span });
    return { places: [a.place, b.place], feet: [a.height, b.height], height, span };
  });
}

/** The height that cuts the tree into `count` clusters, midway between two merges. */
export function heightOfCut(merges: readonly Merge[], count: number): number {
  const below = merges[merges.length - count]?.height ?? 0;
  return count > 1 ? (below + merges[merges.length - count + 1].height) / 2 : below * 1.04;
}

export const countAt = (merges: readonly Merge[], height: number): number =>
  1 + merges.filter((merge) => merge.height > height).length;
