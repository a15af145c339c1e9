import { and, desc, eq } from 'drizzle-orm';
import type { Sql } from '@/db/database';
import { invitations } from '@/db/schema/studies';
import { evaluations } from '@/db/schema/teamwork';

export type StoredEvaluation = typeof evaluations.$inferSelect;

export async function addEvaluation(sql: Sql, evaluation: typeof evaluations.$inferInsert): Promise<void> {
  await sql.insert(evaluations).values(evaluation);
}

/** Newest first. */
export const listEvaluations = (sql: Sql, studyId: string): Promise<StoredEvaluation[]> =>
  sql.select().from(evaluations).where(eq(evaluations.studyId, studyId)).orderBy(desc(evaluations.createdAt));

/** In a transaction, it also keeps others from changing the evaluation. */
export const findEvaluation = async (sql: Sql, studyId: string, id: string): Promise<StoredEvaluation | undefined> =>
  (
    await sql
      .select()
      .from(evaluations)
      .where(and(eq(evaluations.studyId, studyId), eq(evaluations.id, id)))
      .for('update')
  ).at(0);

export async function updateEvaluation(sql: Sql, id: string, fields: Partial<StoredEvaluation>): Promise<void> {
  await sql.update(evaluations).set(fields).where(eq(evaluations.id, id));
}

export async function withdrawExpertLinks(sql: Sql, id: string): Promise<void> {
  await sql.delete(invitations).where(eq(invitations.evaluationId, id));
}

export async function deleteEvaluation(sql: Sql, id: string): Promise<void> {
  await withdrawExpertLinks(sql, id);
  await sql.delete(evaluations).where(eq(evaluations.id, id));
}
