import { runOf, type TransitionTree, type TreeNode } from './tree';

/** A tree, and the number of scanpaths in it. */
export interface CohortTree {
  tree: TransitionTree;
  size: number;
}

export interface SequenceDifference {
  run: string[];
  /** Occurrences for each scanpath, on the two sides. */
  rates: [number, number];
}

export const gapOf = ({ rates }: SequenceDifference): number => Math.abs(rates[0] - rates[1]);

/** The runs of two or more AOIs whose rates are furthest apart, of those that one side has at least `minCount` times. */
export function largestDifferences(
  sides: readonly [CohortTree, CohortTree],
  minCount: number,
  most: number,
): SequenceDifference[] {
  let best: SequenceDifference[] = [];
  // Undefined on a side that lacks the run.
  const queue: (TreeNode | null | undefined)[][] = [[null, null]];
  for (const pair of queue) {
    const children = pair.map((node, s) =>
      node === undefined ? [] : sides[s].tree.children(node).filter(({ onward }) => !onward),
    );
    const frequent = children.flat().filter(({ count }) => count >= minCount);
    for (const node of new Map(frequent.map((child) => [child.aoi, child])).values()) {
      const next = children.map((own) => own.find(({ aoi }) => aoi === node.aoi));
      const [a, b] = next.map((own, s) => (own?.count ?? 0) / Math.max(1, sides[s].size));
      const toBeat = best.length < most ? 0 : gapOf(best[most - 1]);
      // No longer run occurs more often than this one.
      if (Math.max(a, b) > toBeat) queue.push(next);
      if (node.depth > 1 && Math.abs(a - b) > toBeat)
        best = [...best, { run: runOf(node), rates: [a, b] } satisfies SequenceDifference]
          .sort((p, q) => gapOf(q) - gapOf(p))
          .slice(0, most);
    }
  }
  return best;
}
