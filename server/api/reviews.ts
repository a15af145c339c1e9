import { z } from 'zod';
import { newId } from '@/collab/doc';
import type { Sql } from '@/db/database';
import { withdrawLinksTo } from '@/db/queries/invitations';
import { addReview, decideReview, deleteReview, listReviews, type StoredReview } from '@/db/queries/reviews';
import type { User } from '@/db/queries/users';
import { requireCommenters } from '@/server/access/authorize';
import { createLink, LINK_DAYS, requireInviter } from '@/server/access/links';
import { recordHistory } from '@/server/history/record';
import { requireVersion } from '@/server/history/versions';
import { refusal } from '@/server/refusal';
import { commentProcedure, editProcedure, idSchema, proseSchema, router, viewProcedure, type Context } from './trpc';

async function requireWaiting(sql: Sql, studyId: string, id: string): Promise<StoredReview> {
  const review = (await listReviews(sql, studyId)).find((each) => each.id === id && each.verdict === null);
  if (!review) throw refusal('NOT_FOUND', 'This request has been answered, withdrawn or replaced by a newer one.');
  return review;
}

const requestSchema = z.object({ versionId: idSchema, message: proseSchema });

async function ask(
  ctx: Context & { user: User },
  { studyId, versionId, message }: z.infer<typeof requestSchema> & { studyId: string },
  reviewer: { id: string; name: string },
): Promise<string> {
  const { name } = await requireVersion(ctx.database.sql, studyId, versionId);
  if (name === null) throw refusal('BAD_REQUEST', 'Give this version a name first, so that it is kept.');
  const review = { id: newId(), studyId, versionId, message, requesterId: ctx.user.id, reviewerId: reviewer.id };
  await ctx.database.transaction((sql) => addReview(sql, review));
  await recordHistory(ctx, studyId, `asked ${reviewer.name} to review “${name}”`);
  ctx.rooms.nudge(studyId, 'reviews');
  return review.id;
}

export const reviewsRouter = router({
  list: viewProcedure.query(({ ctx, input }) => listReviews(ctx.database.sql, input.studyId)),

  ask: editProcedure.input(requestSchema.extend({ reviewerId: idSchema })).mutation(async ({ ctx, input }) => {
    if (input.reviewerId === ctx.user.id) throw refusal('BAD_REQUEST', 'Choose someone other than yourself.');
    const [reviewer] = await requireCommenters(ctx.database.sql, input.studyId, [input.reviewerId]);
    await ask(ctx, input, reviewer);
  }),

  /** Asks someone who has not joined yet. The request has a stand-in for its reviewer until the link is opened. */
  invite: editProcedure.input(requestSchema).mutation(async ({ ctx, input }) => {
    requireInviter(ctx.role);
    const reviewId = await ask(ctx, input, { id: newId(), name: 'someone by link' });
    return createLink(ctx, { studyId: input.studyId, role: 'commenter', reviewId }, LINK_DAYS);
  }),

  decide: commentProcedure
    .input(z.object({ id: idSchema, verdict: z.enum(['approved', 'changes']), remark: proseSchema }))
    .mutation(async ({ ctx, input: { studyId, id, verdict, remark } }) => {
      const { reviewerId, versionName } = await requireWaiting(ctx.database.sql, studyId, id);
      if (reviewerId !== ctx.user.id) throw refusal('FORBIDDEN', 'Only the person who was asked can answer a request.');
      await decideReview(ctx.database.sql, id, { verdict, remark });
      await recordHistory(
        ctx,
        studyId,
        `${verdict === 'approved' ? 'approved' : 'asked for changes to'} “${versionName}”`,
      );
      ctx.rooms.nudge(studyId, 'reviews');
    }),

  withdraw: editProcedure.input(z.object({ id: idSchema })).mutation(async ({ ctx, input: { studyId, id } }) => {
    const { requesterId, versionName } = await requireWaiting(ctx.database.sql, studyId, id);
    if (requesterId !== ctx.user.id && ctx.role !== 'owner')
      throw refusal('FORBIDDEN', 'Only the person who asked, or an owner, can withdraw a request.');
    await withdrawLinksTo(ctx.database.sql, id);
    await deleteReview(ctx.database.sql, id);
    await recordHistory(ctx, studyId, `withdrew the request to review “${versionName}”`);
    ctx.rooms.nudge(studyId, 'reviews');
  }),
});
