import { and, arrayContains, desc, eq } from 'drizzle-orm';
import { inBatches, type Sql } from '@/db/database';
import { deeds } from '@/db/schema/history';

export type NewHistoryEntry = typeof deeds.$inferInsert;

export const addHistoryEntries = (sql: Sql, rows: readonly NewHistoryEntry[]): Promise<void> =>
  inBatches(rows, (batch) => sql.insert(deeds).values(batch));

/** Newest first. */
export const listHistoryEntries = (sql: Sql, studyId: string, limit: number): Promise<(typeof deeds.$inferSelect)[]> =>
  sql
    .select()
    .from(deeds)
    .where(eq(deeds.studyId, studyId))
    .orderBy(desc(deeds.createdAt), desc(deeds.id))
    .limit(limit);

export const wasMentioned = async (sql: Sql, studyId: string, userId: string): Promise<boolean> =>
  (await sql.$count(deeds, and(eq(deeds.studyId, studyId), arrayContains(deeds.mentions, [userId])))) > 0;
