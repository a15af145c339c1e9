// The AOI transition tree of Kurzhals and Weiskopf (2015): every run of AOIs, wherever in a string it occurs.
import { compareNames } from '@/engine/words';
import { SuffixAutomaton } from './suffix-automaton';

/** One scanpath's AOIs within a shot, and the first of them in the next shot. */
export interface AoiString {
  aois: readonly string[];
  next?: string;
}

export interface TreeNode {
  aoi: string;
  /** How often the run from the root to here occurs. */
  count: number;
  /** The length of that run. */
  depth: number;
  /** Its AOI is in the next shot: the run before it was the end of this one. */
  onward: boolean;
  parent: TreeNode | null;
  state: number;
}

/** Nodes are made only when they are asked for, so a view pays for what it shows. */
export class TransitionTree {
  private readonly names: string[];
  private readonly automaton: SuffixAutomaton;

  constructor(strings: readonly AoiString[]) {
    const names = new Set<string>();
    for (const { aois, next } of strings) {
      for (const aoi of aois) names.add(aoi);
      if (next !== undefined) names.add(next);
    }
    this.names = [...names].sort(compareNames);
    const symbols = new Map(this.names.map((name, i) => [name, i]));
    const symbolOf = (name: string): number => symbols.get(name) ?? 0;
    this.automaton = new SuffixAutomaton(
      strings.map(({ aois, next }) => {
        const string = aois.map(symbolOf);
        // An AOI of the next shot is a symbol of its own, which nothing follows.
        if (next !== undefined && string.length > 0) string.push(names.size + symbolOf(next));
        return string;
      }),
    );
  }

  /** The most frequent first, and those in the next shot last. For null, the first level. */
  children(parent: TreeNode | null, minCount = 1): TreeNode[] {
    const { length } = this.names;
    return this.automaton
      .stepsFrom(parent?.state ?? SuffixAutomaton.START)
      .filter(({ symbol, count }) => count >= minCount && (parent !== null || symbol < length))
      .sort(
        (a, b) => Number(a.symbol >= length) - Number(b.symbol >= length) || b.count - a.count || a.symbol - b.symbol,
      )
      .map(({ symbol, state, count }) => ({
        aoi: this.names[symbol % length],
        count,
        depth: (parent?.depth ?? 0) + 1,
        onward: symbol >= length,
        parent,
        state,
      }));
  }

  /** The number of levels that a filter leaves. */
  depth(minCount: number): number {
    return this.automaton.longest(minCount);
  }

  /** Parents before their children. */
  *nodes(minCount: number, maxLength = Infinity): Generator<TreeNode> {
    const stack = this.children(null, minCount).reverse();
    for (let node = stack.pop(); node; node = stack.pop()) {
      yield node;
      if (node.depth < maxLength) stack.push(...this.children(node, minCount).reverse());
    }
  }
}

/** The AOIs from the root to a node. */
export function runOf(node: TreeNode): string[] {
  const run: string[] = [];
  for (let step: TreeNode | null = node; step; step = step.parent) run.push(step.aoi);
  return run.reverse();
}
