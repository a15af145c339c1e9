import { z } from 'zod';
import { PERSON_COLORS } from '@/collab/palette';
import { listStudies } from '@/db/queries/studies';
import { createUser, findAdministrator, hasPassword, updateUser } from '@/db/queries/users';
import { canCreateStudies } from '@/server/access/authorize';
import { credentialsSchema, emailSchema, giveCredentials } from '@/server/access/credentials';
import { limitSignIn } from '@/server/access/sign-in-limit';
import { isStartLink, START_LINK_MINUTES } from '@/server/access/start-link';
import { refusal } from '@/server/refusal';
import { nameSchema, openProcedure, router, userProcedure } from './trpc';

const UNNAMED = 'Administrator';

export const sessionRouter = router({
  me: openProcedure.query(async ({ ctx }) => {
    const user = await ctx.identity.userOf(ctx.requestHeaders, ctx.responseHeaders);
    return {
      mode: ctx.site.mode,
      /** The shared playhead runs on this clock, since people's own may differ by minutes. */
      nowMs: Date.now(),
      url: ctx.site.url,
      /** Changes when the server is upgraded. */
      build: ctx.build,
      /** What to call the identity provider, if there is one. */
      provider: ctx.oidc?.name ?? null,
      user: user && { ...user, unnamed: user.name === UNNAMED, canCreateStudies: canCreateStudies(ctx.site, user) },
    };
  }),

  /** Follows the start-up link. Where others can reach the server, an administrator has to choose a password first. */
  start: openProcedure
    .input(z.object({ token: z.string(), account: credentialsSchema.extend({ name: nameSchema }).optional() }))
    .mutation(async ({ ctx, input: { token, account } }) => {
      if (!(await isStartLink(ctx.database.sql, token))) {
        throw refusal(
          'UNAUTHORIZED',
          `This start-up link has expired. Each works for ${START_LINK_MINUTES} minutes; restart JointGaze for a new one.`,
        );
      }
      const administrator = await ctx.database.transaction(async (sql) => {
        const found = await findAdministrator(sql);
        const isShared = ctx.site.mode === 'team' || ctx.network.isWaiting;
        const needsAccount = isShared && !(found && (await hasPassword(sql, found.id)));
        if (needsAccount && !account) return null;
        const user = found ?? (await createUser(sql, UNNAMED, 'administrator', PERSON_COLORS));
        if (needsAccount && account) {
          await updateUser(sql, user.id, { name: account.name });
          await giveCredentials(sql, ctx.identity, user.id, account);
        }
        return user;
      });
      if (administrator) await ctx.identity.startSession(administrator.id, ctx.responseHeaders);
      await ctx.network.openIfWaiting();
      return { needsAccount: !administrator };
    }),

  /** In local mode, anyone at this machine can come in with only a name. */
  visit: openProcedure.input(z.object({ name: nameSchema })).mutation(async ({ ctx, input }) => {
    if (ctx.site.mode === 'team')
      throw refusal('FORBIDDEN', 'This server is by invitation. Ask a colleague for a link.');
    const user = await createUser(ctx.database.sql, input.name, 'guest', PERSON_COLORS);
    await ctx.identity.startSession(user.id, ctx.responseHeaders);
  }),

  signIn: openProcedure
    .input(z.object({ email: emailSchema, password: z.string().max(128) }))
    .mutation(({ ctx, input }) =>
      limitSignIn(ctx.database, { email: input.email, address: ctx.address }, () =>
        ctx.identity.signIn(input.email, input.password, ctx.responseHeaders),
      ),
    ),

  signOut: userProcedure.mutation(async ({ ctx }) => {
    await ctx.identity.signOut(ctx.requestHeaders, ctx.responseHeaders);
    ctx.rooms.reconnect({ userId: ctx.user.id });
  }),

  /** Lets a guest sign in from any browser, as the same person. It gives no further rights. */
  makeAccount: userProcedure.input(credentialsSchema).mutation(async ({ ctx, input }) => {
    if (ctx.user.kind !== 'guest') throw refusal('CONFLICT', 'You already have an account.');
    await ctx.database.transaction(async (sql) => {
      await giveCredentials(sql, ctx.identity, ctx.user.id, input);
      await updateUser(sql, ctx.user.id, { kind: 'limited' });
    });
  }),

  rename: userProcedure.input(z.object({ name: nameSchema })).mutation(async ({ ctx, input }) => {
    await updateUser(ctx.database.sql, ctx.user.id, input);
    ctx.rooms.reconnect({ userId: ctx.user.id });
    for (const { study } of await listStudies(ctx.database.sql, ctx.user.id, false))
      await ctx.rooms.studyChanged(study.id);
  }),
});
