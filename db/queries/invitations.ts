import { randomBytes, randomUUID } from 'node:crypto';
import { and, eq, gt, or, type SQL } from 'drizzle-orm';
import type { Sql } from '@/db/database';
import { invitations, studies, type StudyRole } from '@/db/schema/studies';
import { hashOf } from '@/db/token-hash';

export interface Invitation {
  id: string;
  studyId: string | null;
  role: StudyRole | null;
  evaluationId: string | null;
  reviewId: string | null;
  roundId: string | null;
  inviterId: string | null;
  expiresAt: Date;
}

const fields = {
  id: invitations.id,
  studyId: invitations.studyId,
  role: invitations.role,
  evaluationId: invitations.evaluationId,
  reviewId: invitations.reviewId,
  roundId: invitations.roundId,
  inviterId: invitations.inviterId,
  expiresAt: invitations.expiresAt,
};
const isLive = (): SQL => gt(invitations.expiresAt, new Date());

/** Returns the link's token. Only its hash is stored, so a copy of the database opens no study. */
export async function createInvitation(
  sql: Sql,
  invitation: Partial<Invitation> & { expiresAt: Date },
): Promise<string> {
  const token = randomBytes(24).toString('base64url');
  await sql.insert(invitations).values({ ...invitation, id: randomUUID(), tokenHash: hashOf(token) });
  return token;
}

export const findInvitation = async (
  sql: Sql,
  token: string,
): Promise<(Invitation & { studyName: string | null }) | undefined> =>
  (
    await sql
      .select({ ...fields, studyName: studies.name })
      .from(invitations)
      .leftJoin(studies, eq(studies.id, invitations.studyId))
      .where(and(eq(invitations.tokenHash, hashOf(token)), isLive()))
  ).at(0);

export const listInvitations = (sql: Sql, studyId: string): Promise<Invitation[]> =>
  sql
    .select(fields)
    .from(invitations)
    .where(and(eq(invitations.studyId, studyId), isLive()))
    .orderBy(invitations.createdAt);

/** True if the invitation was there to delete. */
export const deleteInvitation = async (sql: Sql, id: string): Promise<boolean> =>
  (await sql.delete(invitations).where(eq(invitations.id, id)).returning({ id: invitations.id })).length > 0;

/** Withdraws the links that ask someone to do this review, or to code in this round. */
export async function withdrawLinksTo(sql: Sql, id: string): Promise<void> {
  await sql.delete(invitations).where(or(eq(invitations.reviewId, id), eq(invitations.roundId, id)));
}
