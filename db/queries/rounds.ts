import { and, desc, eq } from 'drizzle-orm';
import type { Sql } from '@/db/database';
import { rounds, settlements } from '@/db/schema/teamwork';

export type StoredRound = typeof rounds.$inferSelect;
export type Settlement = typeof settlements.$inferSelect;

export async function addRound(sql: Sql, round: typeof rounds.$inferInsert): Promise<void> {
  await sql.insert(rounds).values(round);
}

/** Newest first. */
export const listRounds = (sql: Sql, studyId: string): Promise<StoredRound[]> =>
  sql.select().from(rounds).where(eq(rounds.studyId, studyId)).orderBy(desc(rounds.createdAt));

/** In a transaction, it also keeps others from changing the round. */
export const findRound = async (sql: Sql, studyId: string, id: string): Promise<StoredRound | undefined> =>
  (
    await sql
      .select()
      .from(rounds)
      .where(and(eq(rounds.studyId, studyId), eq(rounds.id, id)))
      .for('update')
  ).at(0);

export async function updateRound(sql: Sql, id: string, fields: Partial<StoredRound>): Promise<void> {
  await sql.update(rounds).set(fields).where(eq(rounds.id, id));
}

export async function deleteRound(sql: Sql, id: string): Promise<void> {
  await sql.delete(rounds).where(eq(rounds.id, id));
}

export const listSettlements = (sql: Sql, roundId: string): Promise<Settlement[]> =>
  sql.select().from(settlements).where(eq(settlements.roundId, roundId));

export async function settle(sql: Sql, settlement: Settlement): Promise<void> {
  await sql
    .insert(settlements)
    .values(settlement)
    .onConflictDoUpdate({ target: [settlements.roundId, settlements.participant], set: settlement });
}
