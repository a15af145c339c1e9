import { and, eq, type SQL } from 'drizzle-orm';
import type { Sql } from '@/db/database';
import { users } from '@/db/schema/identity';
import { members, studies, type StudyRole } from '@/db/schema/studies';

export interface Member {
  id: string;
  name: string;
  color: string;
  role: StudyRole | null;
  expertOnly: boolean;
}

const isMember = (studyId: string, userId: string): SQL | undefined =>
  and(eq(members.studyId, studyId), eq(members.userId, userId));

/** Undefined when there is no such study. */
export const findRole = async (
  sql: Sql,
  studyId: string,
  userId: string,
): Promise<{ role: StudyRole | null; expertOnly: boolean | null; archived: boolean } | undefined> =>
  (
    await sql
      .select({ role: members.role, expertOnly: members.expertOnly, archived: studies.archived })
      .from(studies)
      .leftJoin(members, isMember(studyId, userId))
      .where(eq(studies.id, studyId))
  ).at(0);

export const listMembers = (sql: Sql, studyId: string): Promise<Member[]> =>
  sql
    .select({ id: users.id, name: users.name, color: users.color, role: members.role, expertOnly: members.expertOnly })
    .from(members)
    .innerJoin(users, eq(users.id, members.userId))
    .where(eq(members.studyId, studyId))
    .orderBy(members.createdAt);

export async function setRole(
  sql: Sql,
  studyId: string,
  userId: string,
  role: StudyRole | null,
  expertOnly = false,
): Promise<void> {
  await sql
    .insert(members)
    .values({ studyId, userId, role, expertOnly })
    .onConflictDoUpdate({ target: [members.studyId, members.userId], set: { role, expertOnly } });
}

/** Lists someone among the study's people without giving them a role. True if they were not listed yet. */
export const noteVisitor = async (sql: Sql, studyId: string, userId: string): Promise<boolean> =>
  (await sql.insert(members).values({ studyId, userId }).onConflictDoNothing().returning({ id: members.userId }))
    .length > 0;
