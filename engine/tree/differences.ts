// Where the trees of two cohorts differ most.
import type { Forest } from './forest';
import { runOf, type TransitionTree, type TreeNode } from './tree';

/** A tree, the number of scanpaths in it, and how often a run must occur there to be shown. */
export interface CohortTree {
  tree: TransitionTree;
  size: number;
  minCount: number;
}

export interface SequenceDifference {
  run: string[];
  /** Occurrences for each scanpath, on the two sides. */
  rates: [number, number];
}

/** The run that differs most among those that say the same. */
export interface Finding extends SequenceDifference {
  /** The others, the largest difference first. */
  folded: SequenceDifference[];
}

export const MAX_FINDINGS = 8;
/** A longer run could not be read in a list, and two AOIs in turn would make thousands. */
export const MAX_RUN_LENGTH = 8;

export const gapOf = ({ rates }: SequenceDifference): number => Math.abs(rates[0] - rates[1]);

const byGap = (a: SequenceDifference, b: SequenceDifference): number =>
  gapOf(b) - gapOf(a) || a.run.length - b.run.length;

/** Runs say the same if they join the same pairs of AOIs, in either direction, and are more frequent on the same side. */
function kindOf({ run, rates }: SequenceDifference): string {
  const links = run.slice(1).map((aoi, i) => JSON.stringify([run[i], aoi].sort()));
  return `${rates[0] > rates[1]} ${[...new Set(links)].sort().join()}`;
}

/**
 * The runs of two or more AOIs whose rates are furthest apart, of those that one side shows. Runs that say the same are
 * folded into one finding, so that going back and forth between two AOIs takes one place and not all.
 */
export function largestDifferences(sides: readonly CohortTree[], most: number, maxLength = Infinity): Finding[] {
  const kinds = new Map<string, SequenceDifference[]>();
  let leaders: SequenceDifference[] = [];
  const leastGap = (): number => (leaders.length < most ? 0 : gapOf(leaders[most - 1]));
  // A node is undefined on a side that lacks the run.
  const queue: (TreeNode | null | undefined)[][] = [[null, null]];
  for (const pair of queue) {
    const children = pair.map((node, s) =>
      node === undefined ? [] : sides[s].tree.children(node).filter(({ onward }) => !onward),
    );
    const frequent = children.flatMap((own, s) => own.filter(({ count }) => count >= sides[s].minCount));
    for (const node of new Map(frequent.map((child) => [child.aoi, child])).values()) {
      const next = children.map((own) => own.find(({ aoi }) => aoi === node.aoi));
      const [a, b] = next.map((own, s) => (own?.count ?? 0) / Math.max(1, sides[s].size));
      // No longer run occurs more often than this one.
      if (Math.max(a, b) >= leastGap() && node.depth < Math.min(maxLength, MAX_RUN_LENGTH)) queue.push(next);
      if (node.depth === 1 || a === b || Math.abs(a - b) < leastGap()) continue;
      const difference: SequenceDifference = { run: runOf(node), rates: [a, b] };
      const kind = kindOf(difference);
      const earlier = kinds.get(kind) ?? [];
      const alike = [...earlier, difference].sort(byGap);
      kinds.set(kind, alike);
      leaders = [...leaders.filter((leader) => leader !== earlier.at(0)), alike[0]].sort(byGap).slice(0, most);
    }
  }
  return leaders.map((leader) => ({
    ...leader,
    folded: (kinds.get(kindOf(leader)) ?? []).filter((other) => other !== leader && gapOf(other) >= leastGap()),
  }));
}

/** The largest differences between a forest's two cohorts, over all its spans. */
export const findingsIn = (
  forest: Forest,
  minCounts: readonly number[],
  maxLength: number,
): (Finding & { shot: number })[] =>
  forest.spans
    .flatMap((_, shot) => {
      const sides = forest.treesOf(shot).map((tree, c) => ({ tree, size: forest.sizes[c], minCount: minCounts[c] }));
      return largestDifferences(sides, MAX_FINDINGS, maxLength).map((finding) => ({ ...finding, shot }));
    })
    .sort(byGap)
    .slice(0, MAX_FINDINGS);
