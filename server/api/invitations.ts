import { z } from 'zod';
import { PERSON_COLORS } from '@/collab/palette';
import type { Sql } from '@/db/database';
import { findEvaluation, updateEvaluation } from '@/db/queries/evaluations';
import { deleteInvitation, findInvitation, listInvitations } from '@/db/queries/invitations';
import { findRole, setRole } from '@/db/queries/members';
import { createUser, updateUser } from '@/db/queries/users';
import { outranks } from '@/server/access/authorize';
import { credentialsSchema, giveCredentials } from '@/server/access/credentials';
import { createLink, daysSchema, LINK_DAYS } from '@/server/access/links';
import { recordHistory } from '@/server/history/record';
import { refusal } from '@/server/refusal';
import { takeUpRequest } from '@/server/teamwork/requests';
import { manageProcedure, nameSchema, openProcedure, router, userProcedure } from './trpc';

const gone = (): Error => refusal('NOT_FOUND', 'This invitation has expired or was withdrawn. Ask for a new link.');
const tokenSchema = z.object({ token: z.string().max(200) });

async function requireInvitation(
  sql: Sql,
  token: string,
): Promise<NonNullable<Awaited<ReturnType<typeof findInvitation>>>> {
  const invitation = await findInvitation(sql, token);
  if (!invitation) throw gone();
  return invitation;
}

export const invitationsRouter = router({
  create: manageProcedure
    .input(z.object({ role: z.enum(['editor', 'commenter', 'viewer']), days: daysSchema }))
    .mutation(({ ctx, input: { studyId, role, days } }) => createLink(ctx, { studyId, role }, days)),

  list: manageProcedure.query(({ ctx, input }) => listInvitations(ctx.database.sql, input.studyId)),

  revoke: manageProcedure.input(z.object({ id: z.string() })).mutation(async ({ ctx: { database }, input }) => {
    if (!(await listInvitations(database.sql, input.studyId)).some(({ id }) => id === input.id)) throw gone();
    await deleteInvitation(database.sql, input.id);
  }),

  /** A link with which one person can make an account. */
  createForAccount: userProcedure.mutation(async ({ ctx }) => {
    if (ctx.user.kind !== 'administrator')
      throw refusal('FORBIDDEN', 'Only the administrator can invite people to make an account.');
    return createLink(ctx, {}, LINK_DAYS);
  }),

  describe: openProcedure.input(tokenSchema).query(async ({ ctx, input }) => {
    const { studyId, studyName, role, evaluationId, reviewId, roundId } = await requireInvitation(
      ctx.database.sql,
      input.token,
    );
    const evaluation =
      studyId && evaluationId ? await findEvaluation(ctx.database.sql, studyId, evaluationId) : undefined;
    const request = reviewId ? 'review' : roundId ? 'coding' : null;
    return { studyName, role, ...(request && { request }), ...(evaluation && { evaluationName: evaluation.name }) };
  }),

  /** Joins a study. Someone who is not signed in gives a name, and becomes a guest. `withPath` asks where to go on to. */
  accept: openProcedure
    .input(tokenSchema.extend({ name: nameSchema.optional(), withPath: z.boolean().default(false) }))
    .mutation(async ({ ctx, input }) => {
      const { studyId, user, gained, evaluationId, path } = await ctx.database.transaction(async (sql) => {
        const invitation = await requireInvitation(sql, input.token);
        const { studyId, role, evaluationId, inviterId } = invitation;
        if (!studyId || !role) throw gone();
        const user = ctx.visitor ?? (input.name && (await createUser(sql, input.name, 'guest', PERSON_COLORS)));
        if (!user) throw refusal('BAD_REQUEST', 'Enter a name.');
        const held = await findRole(sql, studyId, user.id);
        const asExpert = evaluationId !== null;
        const gained = !held?.role || outranks(role, held.role) || (held.expertOnly && !asExpert) ? role : null;
        if (gained) await setRole(sql, studyId, user.id, gained, asExpert);
        const evaluation = evaluationId ? await findEvaluation(sql, studyId, evaluationId) : undefined;
        // A moderator who tries their own link stays the moderator.
        if (!evaluation || evaluation.moderatorId === user.id) {
          const path =
            (await takeUpRequest(sql, studyId, invitation, user.id)) ?? (inviterId ? `?with=${inviterId}` : '');
          return { studyId, user, gained, path };
        }
        await updateEvaluation(sql, evaluation.id, { experts: [...new Set([...evaluation.experts, user.id])] });
        return { studyId, user, gained, evaluationId: evaluation.id, path: `/evaluations/${evaluation.id}` };
      });
      if (!ctx.visitor) await ctx.identity.startSession(user.id, ctx.responseHeaders);
      ctx.rooms.reconnect({ userId: user.id, studyId });
      if (gained) await recordHistory({ ...ctx, user }, studyId, `joined as ${evaluationId ? 'expert' : gained}`);
      await ctx.rooms.studyChanged(studyId);
      for (const topic of evaluationId ? (['evaluations'] as const) : (['reviews', 'rounds', 'progress'] as const))
        ctx.rooms.nudge(studyId, topic);
      return { studyId, evaluationId, path: input.withPath ? `/studies/${studyId}${path}` : undefined };
    }),

  /** The same link, for someone who signs in already but cannot create studies. */
  acceptRights: userProcedure.input(tokenSchema).mutation(({ ctx, input }) =>
    ctx.database.transaction(async (sql) => {
      const invitation = await requireInvitation(sql, input.token);
      if (invitation.studyId) throw gone();
      if (ctx.user.kind !== 'limited') throw refusal('CONFLICT', 'This link would give you nothing new.');
      await deleteInvitation(sql, invitation.id);
      await updateUser(sql, ctx.user.id, { kind: 'account' });
    }),
  ),

  /** A guest who accepts keeps their studies and notes. */
  acceptAccount: openProcedure
    .input(tokenSchema.extend({ name: nameSchema, ...credentialsSchema.shape }))
    .mutation(async ({ ctx, input }) => {
      const user = await ctx.database.transaction(async (sql) => {
        const invitation = await requireInvitation(sql, input.token);
        if (invitation.studyId) throw gone();
        await deleteInvitation(sql, invitation.id);
        const user =
          ctx.visitor?.kind === 'guest' ? ctx.visitor : await createUser(sql, input.name, 'account', PERSON_COLORS);
        await updateUser(sql, user.id, { name: input.name, kind: 'account' });
        await giveCredentials(sql, ctx.identity, user.id, input);
        return user;
      });
      await ctx.identity.startSession(user.id, ctx.responseHeaders);
    }),
});
