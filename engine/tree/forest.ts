// The trees of several spans of time, with one for each cohort in each span.
import type { Track } from '@/engine/dwells/dwells';
import { InputError } from '@/engine/input-error';
import type { TimeWindow } from '@/engine/recording/scanpath';
import { runOf, TransitionTree } from './tree';
import { stringsIn, visitsIn, type Visit } from './visits';

/** The visits of one cohort: by scanpath, then by span. */
export type Visits = readonly Visit[][][];

export interface Forest {
  spans: readonly TimeWindow[];
  /** The number of scanpaths in each cohort. */
  sizes: number[];
  /** A span's trees are built when they are first asked for. */
  treesOf(span: number): TransitionTree[];
}

export function forestOf(cohorts: readonly Visits[], spans: readonly TimeWindow[]): Forest {
  const built: TransitionTree[][] = [];
  return {
    spans,
    sizes: cohorts.map(({ length }) => length),
    treesOf: (span) => (built[span] ??= cohorts.map((visits) => new TransitionTree(stringsIn(visits, span)))),
  };
}

/** `cohorts` has the scanpaths of each. */
export const buildTrees = (
  cohorts: readonly (readonly Track[])[],
  spans: readonly TimeWindow[],
  keepOther: boolean,
): Forest =>
  forestOf(
    cohorts.map((tracks) => tracks.map((track) => visitsIn(track, spans, keepOther))),
    spans,
  );

/** The least count as occurrences per scanpath, which is what it comes to in the largest cohort. */
export const minShareOf = (minCount: number, sizes: readonly number[]): number => minCount / Math.max(1, ...sizes);

/**
 * How often a sequence must occur in each cohort to be shown. With `perScanpath`, all need the same share. One count for
 * all would prune a smaller cohort's tree more, which looks like a finding.
 */
export function minCountsOf(
  { minCount, perScanpath }: { minCount: number; perScanpath: boolean },
  sizes: readonly number[],
): number[] {
  const largest = Math.max(1, ...sizes);
  return sizes.map((size) => (perScanpath ? Math.max(1, Math.ceil((minCount * size) / largest)) : minCount));
}

/** A tree is cheap at any depth. A list that spells out each of its sequences is not. */
const MAX_NAMES = 10_000_000;

export interface ListedSequence {
  sequence: string;
  count: number;
  /** Whether its last AOI is the first after the cut. */
  onward: boolean;
}

/** Returns a function that lists a tree's sequences. Once all its lists together are too long, it throws `remedy`. */
export function sequenceLister(
  maxLength: number | undefined,
  remedy: string,
): (tree: TransitionTree, minCount: number) => ListedSequence[] {
  let names = 0;
  return (tree, minCount) =>
    Array.from(tree.nodes(minCount, maxLength), (node) => {
      names += node.depth;
      if (names > MAX_NAMES) throw new InputError(`There are too many sequences to list. ${remedy}`);
      return { sequence: runOf(node).join(' > '), count: node.count, onward: node.onward };
    });
}
