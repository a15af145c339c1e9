import { ROOM_KINDS } from '@/collab/format';
import { readLog } from '@/db/queries/documents';
import { addHistoryEntries, type NewHistoryEntry } from '@/db/queries/history';
import { claimUndescribed, getStudy } from '@/db/queries/studies';
import type { Services } from '@/server/services';

/** Data of format 1 has a log but no sentences. This works them out from the log, once. */
export async function describeOlderLog({ database, pool }: Services, studyId: string): Promise<void> {
  const { undescribedUpTo } = await getStudy(database.sql, studyId);
  if (undescribedUpTo === null) return;
  const rows: NewHistoryEntry[] = [];
  for (const kind of ROOM_KINDS) {
    const log = await readLog(database.sql, { studyId, room: kind }, undescribedUpTo);
    const deeds = await pool.run('describeLog', { kind, updates: log.map(({ data }) => data) });
    for (const [i, { authorId, createdAt }] of log.entries())
      if (authorId !== null) rows.push(...deeds[i].map((line) => ({ ...line, studyId, authorId, createdAt })));
  }
  await database.transaction(async (sql) => {
    if (await claimUndescribed(sql, studyId)) await addHistoryEntries(sql, rows);
  });
}
