// From values of scanpaths to one value for each participant and level, and to the tests that suit them.
import type { AnalysisInput } from '@/engine/analysis';
import { InputError } from '@/engine/input-error';
import { mean } from '@/engine/numbers';
import { groupBy, type Scanpath } from '@/engine/recording/scanpath';
import { listSome, quote } from '@/engine/words';
import { pairedT, welch, welchAnova, type Estimate } from './means';
import type { Outcome, Sample } from './outcome';
import { friedman, kruskalWallis, mannWhitney, wilcoxon } from './ranks';

export const MAX_LEVELS = 12;

export interface Factor {
  /** In the order of their first appearance. */
  levels: string[];
  levelOf(path: Scanpath): string | undefined;
}

/** A participant table or a grouping wins over a column of the same name, and its later rows over earlier ones. */
export function factorOf({ scanpaths, fileOrder = scanpaths, participants = [] }: AnalysisInput, by: string): Factor {
  const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
  const valueIn = ({ attributes }: Pick<Scanpath, 'attributes'>): string | undefined =>
    attributes?.find(([name, value]) => value && same(name, by))?.[1];
  const table = new Map(
    participants.flatMap((row) => (valueIn(row) ? [[row.participant, valueIn(row)] as const] : [])),
  );
  const valueOf = (path: Scanpath): string | undefined =>
    table.size > 0
      ? table.get(path.participant)
      : (valueIn(path) ?? (same(by, 'stimulus') ? path.stimulus : undefined));
  const present = new Set(scanpaths.map((path) => valueOf(path)?.toLowerCase()));
  // "Expert" and "expert" are one level, spelt as it first was.
  const spellings = new Map<string, string>();
  for (const value of table.size > 0 ? table.values() : fileOrder.map(valueOf))
    if (value && present.has(value.toLowerCase()) && !spellings.has(value.toLowerCase()))
      spellings.set(value.toLowerCase(), value);

  const levels = [...spellings.values()];
  if (scanpaths.length === 0) throw new InputError('No trial here has fixations, so there is nothing to compare.');
  if (levels.length === 0) {
    const names = new Set(
      [...participants, ...scanpaths].flatMap(({ attributes = [] }) => attributes.map(([name]) => name)),
    );
    throw new InputError(
      `Nobody here has a value for ${quote(by)}. There is ${listSome([...names, 'stimulus'].map(quote), 12)}.`,
    );
  }
  if (levels.length === 1)
    throw new InputError(
      `${quote(by)} is ${quote(levels[0])} for ${new Set(scanpaths.map(({ stimulus }) => stimulus)).size > 1 ? 'every scanpath' : 'every scanpath on this stimulus'}, so there is nothing to compare. Compare by something else.`,
    );
  if (levels.length > MAX_LEVELS)
    throw new InputError(
      `${quote(by)} has ${levels.length} different values, and at most ${MAX_LEVELS} can be compared. Make groups of them first.`,
    );
  return { levels, levelOf: (path) => spellings.get(valueOf(path)?.toLowerCase() ?? '') };
}

export interface Observation {
  participant: string;
  level: string | undefined;
  /** NaN is missing. */
  value: number;
}

export interface Design {
  paired: boolean;
  /** If paired, each has the same people in the same order. */
  levels: { name: string; points: { participant: string; value: number }[] }[];
  warnings: string[];
}

/**
 * The participant is the unit, so their scanpaths at a level are averaged. Someone who is at some levels only fits
 * neither kind of test, and the kind that keeps more people is taken.
 */
export function designOf(levels: readonly string[], observations: readonly Observation[]): Design {
  const known = observations.filter(({ level, value }) => level !== undefined && !Number.isNaN(value));
  const people = [...groupBy(known, ({ participant }) => participant)].map(([participant, own]) => ({
    participant,
    at: groupBy(own, ({ level }) => level ?? ''),
  }));
  const [everywhere, once] = [levels.length, 1].map((size) => people.filter(({ at }) => at.size === size));
  const paired = everywhere.length > 0 && everywhere.length >= once.length;
  const kept = new Set((paired ? everywhere : once).map(({ participant }) => participant));
  const all = levels.map((name) => ({
    name,
    points: (paired ? everywhere : once).flatMap(({ participant, at }) => {
      const values = at.get(name)?.map(({ value }) => value);
      return values ? [{ participant, value: mean(values) }] : [];
    }),
  }));
  const measured = new Set(people.map(({ participant }) => participant));
  const placed = new Set(observations.flatMap(({ participant, level }) => (level === undefined ? [] : [participant])));
  const reasons: [string[], string][] = [
    [
      [...new Set(observations.map(({ participant }) => participant))].filter((name) => !placed.has(name)),
      'for being in no group',
    ],
    [[...placed].filter((name) => !measured.has(name)), 'for lack of a value'],
    [
      [...measured].filter((name) => !kept.has(name)),
      paired ? 'for lack of a value in every condition' : 'for being in several groups',
    ],
    [all.flatMap(({ name, points }) => (points.length < 2 ? [name] : [])), 'for having fewer than two participants'],
  ];
  return {
    paired,
    levels: all.filter(({ points }) => points.length >= 2),
    warnings: reasons.flatMap(([names, why]) => (names.length > 0 ? [`Left out ${why}: ${listSome(names)}.`] : [])),
  };
}

export interface Tested extends Outcome {
  /** The two levels of a pair; empty for a test of three or more. */
  between: string[];
  difference?: Estimate;
}

/** With three levels or more, the overall tests come first, and then those of every pair. */
export function testsOf({ paired, levels }: Design): Tested[] {
  const samples: Sample[] = levels.map(({ points }) => points.map(({ value }) => value));
  const overall = levels.length < 3 ? [] : paired ? [friedman] : [welchAnova, kruskalWallis];
  const pairwise: ((a: Sample, b: Sample) => Outcome)[] = paired ? [pairedT, wilcoxon] : [welch, mannWhitney];
  return [
    ...overall.map((test) => ({ ...test(samples), between: [] })),
    ...levels.flatMap((first, a) =>
      levels.flatMap((second, b) =>
        a < b ? pairwise.map((test) => ({ ...test(samples[a], samples[b]), between: [first.name, second.name] })) : [],
      ),
    ),
  ];
}
