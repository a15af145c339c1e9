import { addHistoryEntries } from '@/db/queries/history';
import type { User } from '@/db/queries/users';
import type { Services } from '@/server/services';

/** Enters in the history something that happened outside the documents. `text` continues the user's name. */
export async function recordHistory(
  { database, rooms, user }: Pick<Services, 'database' | 'rooms'> & { user: User },
  studyId: string,
  text: string,
): Promise<void> {
  await addHistoryEntries(database.sql, [{ studyId, authorId: user.id, text }]);
  rooms.nudge(studyId, 'history');
}
