import { z } from 'zod';
import { compareNames } from '@/engine/words';
import { groupBy, type Scanpath } from './scanpath';

export type AttributeOwner = Pick<Scanpath, 'participant' | 'stimulus' | 'attributes'>;

/** A row of a participant table. */
export const participantRowSchema = z.object({
  participant: z.string(),
  attributes: z.array(z.tuple([z.string(), z.string()])),
});
export type ParticipantRow = z.infer<typeof participantRowSchema>;

export interface StudyAttribute {
  name: string;
  /** What it describes: it has one value for each participant, for each stimulus, or only for each scanpath. */
  of: 'participant' | 'stimulus' | 'trial';
  /** The value of each participant or stimulus. An attribute of trials has none here. */
  values: [owner: string, value: string][];
  levels: string[];
}

function describe(name: string, cells: readonly (AttributeOwner & { value: string })[]): StudyAttribute {
  // "Expert" and "expert" are one value, spelt as it first was.
  const spellings = new Map(cells.toReversed().map(({ value }) => [value.toLowerCase(), value]));
  const found = cells.map((cell) => ({ ...cell, value: spellings.get(cell.value.toLowerCase()) ?? cell.value }));
  const levels = [...spellings.values()].sort(compareNames);
  for (const owner of ['participant', 'stimulus'] as const) {
    const values = new Map(found.map((entry) => [entry[owner], entry.value]));
    if (found.every((entry) => values.get(entry[owner]) === entry.value))
      return { name, of: owner, values: [...values], levels };
  }
  return { name, of: 'trial', values: [], levels };
}

/**
 * The attributes that tell scanpaths apart. A participant table wins over a column of the same name, and a later row
 * over an earlier one.
 */
export function studyAttributes(
  entries: readonly AttributeOwner[],
  table: readonly ParticipantRow[],
): StudyAttribute[] {
  const cells = (rows: readonly AttributeOwner[]): Map<string, (AttributeOwner & { name: string; value: string })[]> =>
    groupBy(
      rows.flatMap((row) =>
        (row.attributes ?? []).flatMap(([name, value]) => (value ? [{ ...row, name, value }] : [])),
      ),
      ({ name }) => name,
    );
  const joined = cells(table.map((row) => ({ ...row, stimulus: '' })));
  return [
    ...[...cells(entries)]
      .flatMap(([name, found]) => (joined.has(name) ? [] : [describe(name, found)]))
      .filter(({ levels }) => levels.length > 1),
    ...[...joined].map(([name, found]) =>
      describe(name, [...new Map(found.map((cell) => [cell.participant, cell])).values()]),
    ),
  ];
}

/** NaN for a value that is no number. */
export const numberIn = (value: string): number => (value.trim() ? Number(value.replace(',', '.')) : NaN);

const MAX_GROUPS = 12;

/** One group for each value, or for many different numbers a split at the median. Null if neither makes sense. */
export function groupsBy({ name, of, values, levels }: StudyAttribute): { name: string; members: string[] }[] | null {
  if (of !== 'participant' || levels.length < 2) return null;
  const membersWhere = (test: (value: string) => boolean): string[] =>
    values.flatMap(([participant, value]) => (test(value) ? [participant] : []));
  const isMeasure = levels.length > 4 && levels.every((level) => Number.isFinite(numberIn(level)));
  if (!isMeasure)
    return levels.length > MAX_GROUPS
      ? null
      : levels.map((level) => ({ name: `${name}: ${level}`, members: membersWhere((value) => value === level) }));
  const sorted = values.map(([, value]) => numberIn(value)).sort((a, b) => a - b);
  const cut = Math.min(
    sorted[(sorted.length - 1) >> 1],
    sorted.findLast((value) => value < sorted[sorted.length - 1]) ?? Infinity,
  );
  return [
    { name: `${name} ≤ ${cut}`, members: membersWhere((value) => numberIn(value) <= cut) },
    { name: `${name} > ${cut}`, members: membersWhere((value) => numberIn(value) > cut) },
  ];
}
