// No email is sent, so the administrator passes on the link with which someone chooses a new password.
import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import { addTicket, countTickets, deleteTickets } from '@/db/queries/tickets';
import { findByEmail, replacePassword } from '@/db/queries/users';
import { credentialsSchema, emailSchema } from '@/server/access/credentials';
import { linkBase } from '@/server/access/links';
import { refusal } from '@/server/refusal';
import { openProcedure, router, userProcedure } from './trpc';

const HOURS = 24;

export const passwordsRouter = router({
  /** It replaces any earlier link for that person. */
  createLink: userProcedure.input(z.object({ email: emailSchema })).mutation(async ({ ctx, input }) => {
    if (ctx.user.kind !== 'administrator') throw refusal('FORBIDDEN', 'Only the administrator can reset a password.');
    const user = await findByEmail(ctx.database.sql, input.email);
    if (!user) throw refusal('NOT_FOUND', 'No account with a password has this email address.');
    const token = `${user.id}_${randomBytes(24).toString('hex')}`;
    await ctx.database.transaction(async (sql) => {
      await deleteTickets(sql, `reset ${user.id}`);
      await addTicket(sql, `reset ${user.id}`, token, HOURS * 60);
    });
    return { url: `${linkBase(ctx)}/reset/${token}`, name: user.name, hours: HOURS };
  }),

  /** Signs the person in here, and out everywhere else. */
  reset: openProcedure
    .input(z.object({ token: z.string().regex(/^[\w-]{1,200}$/), password: credentialsSchema.shape.password }))
    .mutation(async ({ ctx, input: { token, password } }) => {
      const [userId] = token.split('_');
      await ctx.database.transaction(async (sql) => {
        if ((await countTickets(sql, `reset ${userId}`, token)) === 0)
          throw refusal('NOT_FOUND', 'This link has been used or has expired. Ask the administrator for a new one.');
        await deleteTickets(sql, `reset ${userId}`);
        await replacePassword(sql, userId, await ctx.identity.hashPassword(password));
      });
      ctx.rooms.reconnect({ userId });
      await ctx.identity.startSession(userId, ctx.responseHeaders);
    }),
});
