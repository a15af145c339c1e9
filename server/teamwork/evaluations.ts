import { z } from 'zod';
import { pickedSchema, type ExpertSheet } from '@/collab/sheets/evaluation';
import { sheetRoom } from '@/collab/sheets/sheet';
import { viewSchema } from '@/collab/study/view';
import type { Sql } from '@/db/database';
import { findEvaluation, listEvaluations, type StoredEvaluation } from '@/db/queries/evaluations';
import { listMembers, setRole, type Member } from '@/db/queries/members';
import type { Theme } from '@/db/schema/teamwork';
import { ORDERS, PHASES } from '@/engine/evaluation/order';
import { kindOf, questionSchema } from '@/engine/evaluation/questions';
import { can, type Access } from '@/server/access/authorize';
import { refusal } from '@/server/refusal';
import type { Rooms } from '@/server/sync/rooms';

const idSchema = z.string().regex(/^\w{1,40}$/);
const words = (most: number, missing: string): z.ZodString =>
  z.string().trim().min(1, missing).max(most, `A text here can have at most ${most} characters.`);

const askedSchema = questionSchema
  .extend({ rightPick: pickedSchema.optional() })
  .refine(
    (each) => (kindOf(each) === 'choice') === !!each.choices,
    'A choice needs options, and no other question has any.',
  )
  .refine(
    (each) => (kindOf(each) === 'rating') === !!each.scale,
    'A rating needs a scale, and no other question has one.',
  )
  .refine(
    ({ rightChoice = 0, choices = [] }) => rightChoice <= choices.length,
    'The right answer must be one of the options.',
  );

const taskSchema = z.object({
  id: idSchema,
  title: words(120, 'Every task needs a title.'),
  instructions: z.string().max(4000),
  view: viewSchema,
  /** The view in words. */
  label: z.string().max(1000),
  questions: z.array(askedSchema).max(30, 'A task can have at most 30 questions.'),
  /** Makes it a questionnaire. */
  phase: z.enum(PHASES).optional(),
  /** The only panels that the expert gets, of the starting view's board. */
  panels: z.array(z.string().max(80)).min(1, 'Choose at least one view.').max(50).optional(),
});

export const tasksSchema = z.array(taskSchema).max(50, 'An evaluation can have at most 50 tasks.');
export type Task = z.infer<typeof taskSchema>;

/** How an evaluation is run. */
export const procedureSchema = z.object({
  consent: z
    .string()
    .trim()
    .max(10_000, 'A consent text can have at most 10,000 characters.')
    .transform((text) => text.replaceAll('\0', ''))
    .default(''),
  order: z.enum(ORDERS).default('free'),
  records: z.boolean().default(false),
});

export const themesSchema = z
  .array(z.object({ name: z.string(), findings: z.array(z.string()).max(2000) }))
  .max(200, 'An evaluation can have at most 200 themes.');

/** Names that differ only in case are one theme, and a theme goes with its last finding. */
export function tagged(themes: readonly Theme[], name: string, finding: string, on: boolean): Theme[] {
  const isIt = (theme: Theme): boolean => theme.name.toLowerCase() === name.toLowerCase();
  const next = (themes.some(isIt) ? themes : [...themes, { name, findings: [] }])
    .map((theme) =>
      isIt(theme)
        ? { ...theme, findings: [...theme.findings.filter((each) => each !== finding), ...(on ? [finding] : [])] }
        : theme,
    )
    .filter(({ findings }) => findings.length > 0);
  const { error } = themesSchema.safeParse(next);
  if (error) throw refusal('BAD_REQUEST', error.issues[0].message);
  return next;
}

export const withoutRightAnswers = (task: Task): Task => ({
  ...task,
  questions: task.questions.map((question) => ({ ...question, rightChoice: undefined, rightPick: undefined })),
});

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
): Promise<(StoredEvaluation & { place: number })[]> {
  // The place among the experts decides the order of their tasks.
  const all = (await listEvaluations(sql, studyId)).map((each) => ({
    ...each,
    place: Math.max(0, each.experts.indexOf(userId)),
  }));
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
