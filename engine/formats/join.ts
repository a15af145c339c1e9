import type { ParticipantRow } from '@/engine/recording/attributes';
import { groupBy } from '@/engine/recording/scanpath';
import { count, listSome } from '@/engine/words';
import type { FileLog } from './report';

/** Spreadsheets drop leading zeros, and people change letter case. */
export const loosely = (name: string): string =>
  name
    .toLowerCase()
    .replace(/^sub-/, '')
    .replace(/(?<!\d)0+(?=\d)/g, '');

/** Gives a participant table's rows the names that the recordings use, and reports who has no match. */
export function joinParticipants(
  rows: readonly ParticipantRow[],
  participants: ReadonlySet<string>,
  log: FileLog,
): ParticipantRow[] {
  const alike = groupBy(participants, loosely);
  const unknown: string[] = [];
  const joined = rows.flatMap((row) => {
    const matches = participants.has(row.participant) ? [row.participant] : (alike.get(loosely(row.participant)) ?? []);
    if (matches.length === 1) return [{ ...row, participant: matches[0] }];
    unknown.push(row.participant);
    return [];
  });
  if (joined.length === 0) {
    throw log.unusable(
      `none of its participants (${listSome(unknown, 3)}) is in the recordings, which have ${listSome([...participants], 3)}.`,
    );
  }
  const found = new Set(joined.map((row) => row.participant));
  const without = [...participants].filter((name) => !found.has(name));
  if (unknown.length > 0)
    log.warn(`Left out ${count(unknown.length, 'participant')} without recordings: ${listSome(unknown)}.`);
  if (without.length > 0) log.warn(`The table has no row for ${listSome(without)}.`);
  return joined;
}
