import { and, desc, eq, isNotNull } from 'drizzle-orm';
import type { Sql } from '@/db/database';
import { members, studies, type StudyRole } from '@/db/schema/studies';
import { setRole } from './members';

export type StoredStudy = typeof studies.$inferSelect;

export async function createStudy(
  sql: Sql,
  study: Pick<StoredStudy, 'id' | 'name' | 'simulated'>,
  ownerId: string,
): Promise<void> {
  await sql.insert(studies).values(study);
  await setRole(sql, study.id, ownerId, 'owner');
}

export const getStudy = async (sql: Sql, id: string): Promise<StoredStudy> =>
  (await sql.select().from(studies).where(eq(studies.id, id)))[0];

export async function updateStudy(
  sql: Sql,
  id: string,
  fields: Partial<Pick<StoredStudy, 'name' | 'archived'>>,
): Promise<void> {
  await sql.update(studies).set(fields).where(eq(studies.id, id));
}

/** Until the transaction ends, no row of the study can be added by anyone else. */
export async function holdStudy(sql: Sql, id: string): Promise<void> {
  await sql.select({ id: studies.id }).from(studies).where(eq(studies.id, id)).for('update');
}

/** With every row that belongs to it. */
export async function deleteStudy(sql: Sql, id: string): Promise<void> {
  await sql.delete(studies).where(eq(studies.id, id));
}

/** True for the one caller who is to store the sentences of the study's older log. */
export const claimUndescribed = async (sql: Sql, id: string): Promise<boolean> =>
  (
    await sql
      .update(studies)
      .set({ undescribedUpTo: null })
      .where(and(eq(studies.id, id), isNotNull(studies.undescribedUpTo)))
      .returning({ id: studies.id })
  ).length > 0;

/** The user's studies, or with `all` everyone's, newest first. */
export const listStudies = (
  sql: Sql,
  userId: string,
  all: boolean,
): Promise<{ study: StoredStudy; role: StudyRole | null; expertOnly: boolean | null }[]> =>
  sql
    .select({ study: studies, role: members.role, expertOnly: members.expertOnly })
    .from(studies)
    .leftJoin(members, and(eq(members.studyId, studies.id), eq(members.userId, userId)))
    .where(all ? undefined : isNotNull(members.role))
    .orderBy(desc(studies.createdAt));
