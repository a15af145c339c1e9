import { z } from 'zod';
import { newId } from '@/collab/doc';
import { stepsSchema, timeSchema, type Step } from '@/collab/walkthroughs/steps';
import type { Sql } from '@/db/database';
import type { User } from '@/db/queries/users';
import {
  addPiece,
  addWalkthrough,
  deleteWalkthroughs,
  listWalkthroughs,
  readSteps,
  updateWalkthrough,
  type ListedWalkthrough,
} from '@/db/queries/walkthroughs';
import { objectionTo, type Access } from '@/server/access/authorize';
import { recordHistory } from '@/server/history/record';
import { saveVersion } from '@/server/history/saving';
import { requireVersion } from '@/server/history/versions';
import { refusal } from '@/server/refusal';
import { requireEvaluation } from '@/server/teamwork/evaluations';
import { mayWatch, requireWalkthrough, transcriptSchema } from '@/server/teamwork/walkthroughs';
import { exploreProcedure, idSchema, nameSchema, router } from './trpc';

const MAX_PER_PERSON = 50;
const MAX_MEGABYTES = 64;

type Caller = Access & { user: User };

function requireRight(access: Access, { evaluationId }: Pick<ListedWalkthrough, 'evaluationId'>): void {
  const objection = objectionTo(access, evaluationId ? 'answer' : 'comment');
  if (objection) throw refusal('FORBIDDEN', objection);
}

function requireAuthor(caller: Caller, row: ListedWalkthrough): void {
  requireRight(caller, row);
  if (row.authorId !== caller.user.id) throw refusal('FORBIDDEN', 'Only the person who is recording can add to it.');
}

async function requireExpert(sql: Sql, studyId: string, evaluationId: string, userId: string): Promise<void> {
  const { experts, stage } = await requireEvaluation(sql, studyId, evaluationId);
  if (!experts.includes(userId)) throw refusal('FORBIDDEN', 'You are no expert in this evaluation.');
  if (stage === 'closed') throw refusal('CONFLICT', 'This evaluation has ended.');
}

const ofWalkthrough = z.object({ id: idSchema });

const watcherProcedure = exploreProcedure
  .input(ofWalkthrough)
  .use(async ({ ctx, input, next }) =>
    next({ ctx: { row: await requireWalkthrough(ctx.database.sql, input, ctx.user.id, ctx) } }),
  );

export const walkthroughsRouter = router({
  list: exploreProcedure.query(async ({ ctx, input }) => {
    const visible: ListedWalkthrough[] = [];
    for (const row of await listWalkthroughs(ctx.database.sql, input.studyId))
      if (await mayWatch(ctx.database.sql, row, ctx.user.id, ctx)) visible.push(row);
    return visible;
  }),

  open: watcherProcedure.query(async ({ ctx: { database, row } }) => {
    const steps: Step[] = [];
    for await (const piece of readSteps(database.sql, row)) steps.push(...stepsSchema.parse(JSON.parse(piece.steps)));
    return { ...row, steps };
  }),

  start: exploreProcedure
    .input(
      z.object({
        name: nameSchema,
        evaluationId: idSchema.nullable().default(null),
        replyTo: idSchema.nullable().default(null),
        /** The saved version that is being walked through. */
        versionId: idSchema.nullable().default(null),
        voiceType: z
          .string()
          .regex(/^audio\/(webm|ogg|mp4)$/, 'A voice must be WebM, Ogg or MP4.')
          .nullable()
          .default(null),
      }),
    )
    .mutation(async ({ ctx, input }) => {
      const { sql } = ctx.database;
      const { studyId, evaluationId, versionId } = input;
      requireRight(ctx, input);
      if (evaluationId) await requireExpert(sql, studyId, evaluationId, ctx.user.id);
      else if (versionId) await requireVersion(sql, studyId, versionId);
      if (
        (await listWalkthroughs(sql, studyId)).filter(({ authorId }) => authorId === ctx.user.id).length >=
        MAX_PER_PERSON
      )
        throw refusal('CONFLICT', `You have ${MAX_PER_PERSON} walk-throughs in this study. Delete one first.`);
      const id = newId();
      await addWalkthrough(sql, { ...input, id, authorId: ctx.user.id, versionId: evaluationId ? null : versionId });
      ctx.rooms.nudge(studyId, 'walkthroughs');
      return { id };
    }),

  /** Pieces come in order. One that comes again, because its answer was lost, changes nothing. `isDue` tells the page to stop. */
  append: exploreProcedure
    .input(
      ofWalkthrough.extend({
        number: z.int().min(0),
        untilMs: timeSchema,
        steps: stepsSchema,
        voice: z.base64().max(1e6),
      }),
    )
    .mutation(({ ctx, input }) =>
      ctx.database.transaction(async (sql) => {
        const row = await requireWalkthrough(sql, input, ctx.user.id, ctx);
        requireAuthor(ctx, row);
        const isDue =
          row.evaluationId !== null && (await requireEvaluation(sql, row.studyId, row.evaluationId)).stage === 'closed';
        if (input.number < row.pieces) return { isDue };
        if (row.ended) throw refusal('CONFLICT', 'This walk-through has ended.');
        if (input.number > row.pieces) throw refusal('CONFLICT', 'An earlier piece of this walk-through is missing.');
        const steps = JSON.stringify(input.steps);
        const voice = Buffer.from(row.voiceType ? input.voice : '', 'base64');
        // An empty piece takes room too.
        const bytes = row.bytes + Math.max(1000, steps.length + voice.length);
        if (bytes > MAX_MEGABYTES * 1024 ** 2)
          throw refusal('PAYLOAD_TOO_LARGE', `A walk-through can take at most ${MAX_MEGABYTES} MB.`);
        await addPiece(sql, { walkthroughId: row.id, number: input.number, steps, voice });
        await updateWalkthrough(sql, row.id, { bytes, pieces: row.pieces + 1, durationMs: input.untilMs });
        return { isDue };
      }),
    ),

  /** One of the team's gets a version, so that it can later be played on the study as it was. */
  finish: watcherProcedure.mutation(async ({ ctx, input: { studyId, id } }) => {
    const { row, user } = ctx;
    requireAuthor(ctx, row);
    if (row.ended) return;
    const versionId =
      row.evaluationId || row.versionId
        ? row.versionId
        : await saveVersion(ctx, studyId, { name: row.name, authorId: user.id });
    await updateWalkthrough(ctx.database.sql, id, { ended: true, versionId });
    if (!row.evaluationId) await recordHistory(ctx, studyId, `recorded the walk-through “${row.name}”`);
    ctx.rooms.nudge(studyId, 'walkthroughs');
  }),

  setTranscript: watcherProcedure.input(z.object({ transcript: transcriptSchema })).mutation(async ({ ctx, input }) => {
    requireRight(ctx, ctx.row);
    await updateWalkthrough(ctx.database.sql, input.id, { transcript: input.transcript });
    ctx.rooms.nudge(input.studyId, 'walkthroughs');
  }),

  /** People can always take their own voice back, also from an archived study. */
  delete: watcherProcedure.mutation(async ({ ctx, input }) => {
    const { authorId, evaluationId } = ctx.row;
    if (authorId !== ctx.user.id && !evaluationId && ctx.role !== 'owner')
      throw refusal('FORBIDDEN', 'Only an owner, or its author, can delete a walk-through.');
    await deleteWalkthroughs(ctx.database.sql, 'id', input.id);
    ctx.rooms.nudge(input.studyId, 'walkthroughs');
  }),
});
