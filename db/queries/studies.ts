import { and, desc, eq, isNotNull } from 'drizzle-orm';
import type { Sql } from '@/db/database';
import { members, studies, type StudyRole } from '@/db/schema/studies';
import { setRole } from './members';

export type Study = typeof studies.$inferSelect;

export async function createStudy(sql: Sql, study: Omit<Study, 'createdAt'>, ownerId: string): Promise<void> {
  await sql.insert(studies).values(study);
  await setRole(sql, study.id, ownerId, 'owner');
}

export const getStudy = async (sql: Sql, id: string): Promise<Study> =>
  (await sql.select().from(studies).where(eq(studies.id, id)))[0];

export async function renameStudy(sql: Sql, id: string, name: string): Promise<void> {
  await sql.update(studies).set({ name }).where(eq(studies.id, id));
}

/** The user's studies, or with `all` everyone's, newest first. */
export const listStudies = (
  sql: Sql,
  userId: string,
  all: boolean,
): Promise<{ study: Study; role: StudyRole | null }[]> =>
  sql
    .select({ study: studies, role: members.role })
    .from(studies)
    .leftJoin(members, and(eq(members.studyId, studies.id), eq(members.userId, userId)))
    .where(all ? undefined : isNotNull(members.role))
    .orderBy(desc(studies.createdAt));
