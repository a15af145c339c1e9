import { z } from 'zod';
import type { ExpertSheet } from '@/collab/sheets/evaluation';
import { sheetRoom } from '@/collab/sheets/sheet';
import { viewSchema } from '@/collab/study/view';
import type { Sql } from '@/db/database';
import { findEvaluation, listEvaluations, type StoredEvaluation } from '@/db/queries/evaluations';
import { listMembers, setRole, type Member } from '@/db/queries/members';
import { can, type Access } from '@/server/access/authorize';
import { refusal } from '@/server/refusal';
import type { Rooms } from '@/server/sync/rooms';

const idSchema = z.string().regex(/^\w{1,40}$/);
const words = (most: number, missing: string): z.ZodString =>
  z.string().trim().min(1, missing).max(most, `A text here can have at most ${most} characters.`);

const questionSchema = z.object({
  id: idSchema,
  text: words(500, 'Every question needs a text.'),
  /** Null for free text. */
  scale: z.object({ points: z.int().min(2).max(11), low: z.string().max(40), high: z.string().max(40) }).nullable(),
});

const taskSchema = z.object({
  id: idSchema,
  title: words(120, 'Every task needs a title.'),
  instructions: z.string().max(4000),
  view: viewSchema,
  /** The view in words. */
  label: z.string().max(1000),
  questions: z.array(questionSchema).max(30, 'A task can have at most 30 questions.'),
});

export const tasksSchema = z.array(taskSchema).max(50, 'An evaluation can have at most 50 tasks.');
export type Task = z.infer<typeof taskSchema>;

export async function requireEvaluation(sql: Sql, studyId: string, id: string): Promise<StoredEvaluation> {
  const evaluation = await findEvaluation(sql, studyId, id);
  if (!evaluation) throw refusal('NOT_FOUND', 'This evaluation has been deleted.');
  return evaluation;
}

/** Whoever made it, while they can edit the study. After that its owners, so that the answers are not lost. */
export async function moderates(
  sql: Sql,
  { studyId, moderatorId, experts }: StoredEvaluation,
  userId: string,
  { role }: Access,
): Promise<boolean> {
  if (userId === moderatorId) return can(role, 'edit');
  if (role !== 'owner' || experts.includes(userId)) return false;
  const moderator = (await listMembers(sql, studyId)).find(({ id }) => id === moderatorId);
  return !moderator?.role || !can(moderator.role, 'edit');
}

/** An expert knows of their own evaluations only, and of the other experts only once the answers are shared. */
export async function listVisibleEvaluations(
  sql: Sql,
  studyId: string,
  userId: string,
  { expertOnly }: Access,
): Promise<StoredEvaluation[]> {
  const all = await listEvaluations(sql, studyId);
  if (!expertOnly) return all;
  return all
    .filter(({ experts }) => experts.includes(userId))
    .map((evaluation) => (evaluation.shared ? evaluation : { ...evaluation, experts: [userId] }));
}

/** The members who are named in these evaluations. */
export const peopleIn = (evaluations: readonly StoredEvaluation[], members: readonly Member[]): Member[] =>
  members.filter(({ id }) =>
    evaluations.some(({ moderatorId, experts }) => id === moderatorId || experts.includes(id)),
  );

/** Removes from a study those who came as experts, and have no evaluation left. */
export async function removeIdleExperts(sql: Sql, studyId: string): Promise<void> {
  const experts = (await listEvaluations(sql, studyId)).flatMap((evaluation) => evaluation.experts);
  for (const { id, expertOnly } of await listMembers(sql, studyId))
    if (expertOnly && !experts.includes(id)) await setRole(sql, studyId, id, null);
}

/** Once nobody can answer any more, a finding that was typed and not recorded counts too. */
export const sheetOf = (
  rooms: Rooms,
  { studyId, id, stage }: StoredEvaluation,
  expert: string,
  archived = false,
): Promise<ExpertSheet> =>
  rooms.read(studyId, sheetRoom(id, expert), 'expertSheet', { withDrafts: stage === 'closed' || archived });
