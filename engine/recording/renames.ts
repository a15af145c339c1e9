// The names that people have given to participants and stimuli in place of those in the files.
import { z } from 'zod';
import { groupBy } from './scanpath';
import type { Outline } from './summary';

const name = z.string().min(1).max(300);
/** Pairs of an old and a new name. Several that get one name, or one that is in use, are merged. */
const pairs = z
  .array(z.tuple([name, name]))
  .max(20_000)
  .default([]);

export const renamesSchema = z.object({ participants: pairs, stimuli: pairs });
export type Renames = z.infer<typeof renamesSchema>;

export const NO_RENAMES: Renames = { participants: [], stimuli: [] };

export const hasRenames = ({ participants, stimuli }: Renames): boolean => participants.length + stimuli.length > 0;

/** Returns a function that gives a row its new names. */
export function renamer(renames: Renames): <T extends { participant?: string; stimulus?: string }>(row: T) => T {
  const participants = new Map(renames.participants);
  const stimuli = new Map(renames.stimuli);
  return (row) => ({
    ...row,
    ...(participants.has(row.participant ?? '') && { participant: participants.get(row.participant ?? '') }),
    ...(stimuli.has(row.stimulus ?? '') && { stimulus: stimuli.get(row.stimulus ?? '') }),
  });
}

/** From the names in the files to the newest ones. `held` are the names that the files' data has before `next`. */
export function chainRenames(first: Renames, next: Renames, held: Record<keyof Renames, ReadonlySet<string>>): Renames {
  const chain = (kind: keyof Renames): [string, string][] => {
    const earlier = new Map(first[kind]);
    const later = new Map(next[kind]);
    // A name in between stays listed, so that erasing knows every name that someone has had.
    return [
      ...first[kind].map(([from, to]): [string, string] => [from, later.get(to) ?? to]),
      ...next[kind].filter(([from]) => held[kind].has(from) && !earlier.has(from)),
    ].filter(([from, to]) => from !== to);
  };
  return { participants: chain('participants'), stimuli: chain('stimuli') };
}

/** The names that are gone from `before`, and whose fixations all stand under one new name in `after`. */
export function renamesBetween(before: Outline['entries'], after: Outline['entries']): Renames {
  const successors = groupBy(after, ({ fingerprint }) => fingerprint);
  const changes = (kind: 'participant' | 'stimulus'): [string, string][] => {
    const remaining = new Set(after.map((entry) => entry[kind]));
    return [...groupBy(before, (entry) => entry[kind])].flatMap(([from, entries]): [string, string][] => {
      const names = new Set(
        entries.flatMap(({ fingerprint, isEmpty }) =>
          isEmpty ? [] : (successors.get(fingerprint)?.map((entry) => entry[kind]) ?? []),
        ),
      );
      return !remaining.has(from) && names.size === 1 ? [[from, [...names][0]]] : [];
    });
  };
  return { participants: changes('participant'), stimuli: changes('stimulus') };
}
