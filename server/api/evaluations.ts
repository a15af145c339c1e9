import { z } from 'zod';
import { newId } from '@/collab/doc';
import { sheetRoom } from '@/collab/sheets/sheet';
import { deleteSheets } from '@/db/queries/documents';
import { addEvaluation, deleteEvaluation, updateEvaluation, withdrawExpertLinks } from '@/db/queries/evaluations';
import { deleteWalkthroughs } from '@/db/queries/walkthroughs';
import { kindOf } from '@/engine/evaluation/questions';
import { createLink, daysSchema, requireInviter } from '@/server/access/links';
import { recordHistory } from '@/server/history/record';
import { saveVersion } from '@/server/history/saving';
import { refusal } from '@/server/refusal';
import {
  listVisibleEvaluations,
  moderates,
  removeIdleExperts,
  requireEvaluation,
  sheetOf,
  procedureSchema,
  tagged,
  tasksSchema,
  withoutRightAnswers,
  type Task,
} from '@/server/teamwork/evaluations';
import { commentProcedure, editProcedure, exploreProcedure, idSchema, nameSchema, router } from './trpc';
import { withFourFields } from '@/collab/study/view';

const ofEvaluation = z.object({ evaluationId: idSchema });

const moderatorProcedure = editProcedure.input(ofEvaluation).use(async ({ ctx, input, next }) => {
  const evaluation = await requireEvaluation(ctx.database.sql, input.studyId, input.evaluationId);
  if (!(await moderates(ctx.database.sql, evaluation, ctx.user.id, ctx)))
    throw refusal('FORBIDDEN', 'Only the moderator of this evaluation can do that.');
  const result = await next({ ctx: { evaluation } });
  ctx.rooms.nudge(input.studyId, 'evaluations');
  return result;
});

/** What answers are stored under, with what they mean. */
const partsOf = (tasks: readonly Task[]): string[] =>
  tasks.flatMap(({ id, questions }) => [
    id,
    ...questions.map(
      (question) => `${question.id} ${kindOf(question)} ${question.scale?.points ?? question.choices?.length}`,
    ),
  ]);

export const evaluationsRouter = router({
  /** Without any answers. Only the moderator sees the tasks before they begin, and an expert no right answer before the end. */
  list: exploreProcedure.query(async ({ ctx, input }) =>
    Promise.all(
      (await listVisibleEvaluations(ctx.database.sql, input.studyId, ctx.user.id, ctx)).map(async (evaluation) => {
        const mine = await moderates(ctx.database.sql, evaluation, ctx.user.id, ctx);
        const { stage, shared, experts, themes } = evaluation;
        const tasks = mine || stage !== 'preparing' ? tasksSchema.parse(evaluation.tasks) : [];
        const isExpert = experts.includes(ctx.user.id);
        return {
          ...evaluation,
          mine,
          tasks: tasks.map((task) =>
            withFourFields(mine || (shared && (!isExpert || stage === 'closed')) ? task : withoutRightAnswers(task)),
          ),
          themes: mine || (shared && !ctx.expertOnly) ? themes : [],
        };
      }),
    ),
  ),

  /** Every expert's sheet: for the moderator, and once shared for everyone in the study. */
  results: exploreProcedure.input(ofEvaluation).query(async ({ ctx, input }) => {
    const evaluation = await requireEvaluation(ctx.database.sql, input.studyId, input.evaluationId);
    const isShared = evaluation.shared && (!ctx.expertOnly || evaluation.experts.includes(ctx.user.id));
    if (!isShared && !(await moderates(ctx.database.sql, evaluation, ctx.user.id, ctx)))
      throw refusal('FORBIDDEN', 'The moderator has not shared the answers.');
    return Promise.all(
      evaluation.experts.map(async (expert) => {
        const sheet = await sheetOf(ctx.rooms, evaluation, expert, ctx.archived);
        return { expert, ...sheet, findings: sheet.findings.map(withFourFields) };
      }),
    );
  }),

  create: editProcedure.input(z.object({ name: nameSchema })).mutation(async ({ ctx, input }) => {
    const id = newId();
    await addEvaluation(ctx.database.sql, { ...input, id, moderatorId: ctx.user.id, tasks: [], experts: [] });
    await recordHistory(ctx, input.studyId, `set up the evaluation “${input.name}”`);
    ctx.rooms.nudge(input.studyId, 'evaluations');
    return { evaluationId: id };
  }),

  /** For the next session: the same tasks and procedure, without experts or answers. */
  copy: moderatorProcedure.input(z.object({ name: nameSchema })).mutation(async ({ ctx, input: { studyId, name } }) => {
    const { tasks, consent, order, records } = ctx.evaluation;
    const id = newId();
    await addEvaluation(ctx.database.sql, {
      id,
      studyId,
      name,
      moderatorId: ctx.user.id,
      tasks,
      consent,
      order,
      records,
      experts: [],
    });
    await recordHistory(ctx, studyId, `set up the evaluation “${name}”`);
    return { evaluationId: id };
  }),

  setProcedure: moderatorProcedure
    .input(procedureSchema)
    .mutation(async ({ ctx, input: { consent, order, records } }) => {
      if (ctx.evaluation.stage !== 'preparing') throw refusal('CONFLICT', 'The tasks have already begun.');
      await updateEvaluation(ctx.database.sql, ctx.evaluation.id, { consent, order, records });
    }),

  /** Puts a finding into a theme, or takes it out. Once the answers are shared, everyone who can comment helps. */
  tag: commentProcedure
    .input(
      ofEvaluation.extend({
        finding: z.string().regex(/^[\w-]{1,64}\/[\w-]{1,64}$/),
        theme: nameSchema,
        on: z.boolean(),
      }),
    )
    .mutation(async ({ ctx, input: { studyId, evaluationId, finding, theme, on } }) => {
      await ctx.database.transaction(async (sql) => {
        const evaluation = await requireEvaluation(sql, studyId, evaluationId);
        if (!evaluation.shared && !(await moderates(sql, evaluation, ctx.user.id, ctx)))
          throw refusal('FORBIDDEN', 'The moderator has not shared the answers.');
        await updateEvaluation(sql, evaluationId, { themes: tagged(evaluation.themes, theme, finding, on) });
      });
      ctx.rooms.nudge(studyId, 'evaluations');
    }),

  setTasks: moderatorProcedure
    .input(z.object({ tasks: tasksSchema }))
    .mutation(async ({ ctx: { database, evaluation }, input }) => {
      if (evaluation.stage === 'closed') throw refusal('CONFLICT', 'This evaluation has ended.');
      const kept = new Set(partsOf(input.tasks));
      if (
        evaluation.stage === 'running' &&
        !partsOf(tasksSchema.parse(evaluation.tasks)).every((part) => kept.has(part))
      )
        throw refusal(
          'CONFLICT',
          'The tasks have begun, so none of them or their questions can be removed, and no scale or number of options changed.',
        );
      await updateEvaluation(database.sql, evaluation.id, { tasks: input.tasks });
    }),

  /** Whoever opens the link becomes an expert, and can explore the study's recordings. So, like any link, it takes an owner. */
  invite: moderatorProcedure
    .input(z.object({ days: daysSchema }))
    .mutation(({ ctx, input: { studyId, evaluationId, days } }) => {
      requireInviter(ctx.role);
      if (ctx.evaluation.stage === 'closed') throw refusal('CONFLICT', 'This evaluation has ended.');
      return createLink(ctx, { studyId, role: 'viewer', evaluationId }, days);
    }),

  begin: moderatorProcedure.mutation(async ({ ctx }) => {
    const { id, studyId, name, stage, tasks } = ctx.evaluation;
    if (stage !== 'preparing') throw refusal('CONFLICT', 'The tasks have already begun.');
    if (tasksSchema.parse(tasks).length === 0) throw refusal('BAD_REQUEST', 'Add a task first.');
    await updateEvaluation(ctx.database.sql, id, { stage: 'running' });
    await recordHistory(ctx, studyId, `began the evaluation “${name}”`);
  }),

  /** Makes the answers final, and saves the version in which their findings open from now on. */
  close: moderatorProcedure.mutation(async ({ ctx }) => {
    const { id, studyId, name, stage } = ctx.evaluation;
    if (stage !== 'running') throw refusal('CONFLICT', 'This evaluation is not running.');
    const versionId = await saveVersion(ctx, studyId, { name: `End of ${name}`, authorId: ctx.user.id });
    await updateEvaluation(ctx.database.sql, id, { stage: 'closed', versionId });
    await withdrawExpertLinks(ctx.database.sql, id);
    ctx.rooms.reconnect({ studyId, activityId: id });
    for (const expert of ctx.evaluation.experts) {
      await ctx.rooms.edit(studyId, sheetRoom(id, expert), 'endWork', undefined);
      ctx.rooms.reconnect({ studyId, userId: expert });
    }
    ctx.rooms.nudge(studyId, 'progress');
    await recordHistory(ctx, studyId, `ended the evaluation “${name}”`);
  }),

  share: moderatorProcedure
    .input(z.object({ shared: z.boolean() }))
    .mutation(async ({ ctx, input: { studyId, shared } }) => {
      await updateEvaluation(ctx.database.sql, ctx.evaluation.id, { shared });
      // Experts know each other's names only while the answers are shared.
      await ctx.rooms.studyChanged(studyId);
      await recordHistory(
        ctx,
        studyId,
        `${shared ? 'shared' : 'stopped sharing'} the answers of “${ctx.evaluation.name}”`,
      );
    }),

  delete: moderatorProcedure.mutation(async ({ ctx, input: { studyId, evaluationId } }) => {
    await ctx.database.transaction(async (sql) => {
      await deleteEvaluation(sql, evaluationId);
      await deleteWalkthroughs(sql, 'evaluationId', evaluationId);
      await deleteSheets(sql, studyId, evaluationId);
      await removeIdleExperts(sql, studyId);
    });
    ctx.rooms.drop(studyId, evaluationId);
    for (const userId of ctx.evaluation.experts) ctx.rooms.reconnect({ studyId, userId });
    await ctx.rooms.studyChanged(studyId);
    await recordHistory(ctx, studyId, `deleted the evaluation “${ctx.evaluation.name}”`);
  }),
});
