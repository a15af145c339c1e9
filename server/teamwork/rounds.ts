import { sheetRoom } from '@/collab/sheets/sheet';
import type { Sql } from '@/db/database';
import { findRound, type StoredRound } from '@/db/queries/rounds';
import { unitsOf } from '@/engine/agreement/units';
import { refusal } from '@/server/refusal';
import type { Rooms } from '@/server/sync/rooms';

export async function requireRound(sql: Sql, studyId: string, id: string): Promise<StoredRound> {
  const round = await findRound(sql, studyId, id);
  if (!round) throw refusal('NOT_FOUND', 'This coding round has been deleted.');
  return round;
}

/** A coder's label for each of the round's participants or trials. Before the reveal, only their number may leave the server. */
export async function labelsOf(rooms: Rooms, round: StoredRound, coder: string): Promise<(string | null)[]> {
  if (round.labels) return round.labels[round.coders.indexOf(coder)];
  const labels = new Map(await rooms.read(round.studyId, sheetRoom(round.id, coder), 'labels', undefined));
  return unitsOf(round).map(({ key }) => round.categories.find(({ id }) => id === labels.get(key))?.id ?? null);
}

export const countLabels = async (rooms: Rooms, round: StoredRound, coder: string): Promise<number> =>
  (await labelsOf(rooms, round, coder)).filter((label) => label !== null).length;

export const MAX_CODERS = 30;
