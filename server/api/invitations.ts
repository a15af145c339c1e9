import { z } from 'zod';
import { PERSON_COLORS } from '@/collab/palette';
import type { Sql } from '@/db/database';
import { createInvitation, deleteInvitation, findInvitation, listInvitations } from '@/db/queries/invitations';
import { findRole, setRole } from '@/db/queries/members';
import { createUser, updateUser } from '@/db/queries/users';
import { outranks } from '@/server/access/authorize';
import { credentialsSchema, giveCredentials } from '@/server/access/credentials';
import { refusal } from '@/server/refusal';
import { manageProcedure, nameSchema, openProcedure, router, userProcedure } from './trpc';

const LINK_DAYS = 14;

const expiry = (): Date => new Date(Date.now() + LINK_DAYS * 24 * 3600_000);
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
    .input(z.object({ role: z.enum(['editor', 'commenter', 'viewer']) }))
    .mutation(async ({ ctx, input }) => ({
      url: `${ctx.site.url}/join/${await createInvitation(ctx.database.sql, { ...input, expiresAt: expiry() })}`,
      days: LINK_DAYS,
    })),

  list: manageProcedure.query(({ ctx, input }) => listInvitations(ctx.database.sql, input.studyId)),

  revoke: manageProcedure.input(z.object({ id: z.string() })).mutation(async ({ ctx: { database }, input }) => {
    if (!(await listInvitations(database.sql, input.studyId)).some(({ id }) => id === input.id)) throw gone();
    await deleteInvitation(database.sql, input.id);
  }),

  /** A link with which one person can make an account. */
  createForAccount: userProcedure.mutation(async ({ ctx }) => {
    if (ctx.user.kind !== 'administrator')
      throw refusal('FORBIDDEN', 'Only the administrator can invite people to make an account.');
    const token = await createInvitation(ctx.database.sql, { studyId: null, role: null, expiresAt: expiry() });
    return { url: `${ctx.site.url}/join/${token}`, days: LINK_DAYS };
  }),

  describe: openProcedure.input(tokenSchema).query(async ({ ctx, input }) => {
    const { studyName, role } = await requireInvitation(ctx.database.sql, input.token);
    return { studyName, role };
  }),

  /** Joins a study. Someone who is not signed in gives a name, and becomes a guest. */
  accept: openProcedure.input(tokenSchema.extend({ name: nameSchema.optional() })).mutation(async ({ ctx, input }) => {
    const { studyId, user } = await ctx.database.transaction(async (sql) => {
      const { studyId, role } = await requireInvitation(sql, input.token);
      if (!studyId || !role) throw gone();
      const user = ctx.visitor ?? (input.name && (await createUser(sql, input.name, 'guest', PERSON_COLORS)));
      if (!user) throw refusal('BAD_REQUEST', 'Enter a name.');
      const held = (await findRole(sql, studyId, user.id))?.role;
      if (!held || outranks(role, held)) await setRole(sql, studyId, user.id, role);
      return { studyId, user };
    });
    if (!ctx.visitor) await ctx.identity.startSession(user.id, ctx.responseHeaders);
    ctx.rooms.reconnect(user.id, studyId);
    await ctx.rooms.studyChanged(studyId);
    return { studyId };
  }),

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
