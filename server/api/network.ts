import { z } from 'zod';
import { credentialsSchema, giveCredentials } from '@/server/access/credentials';
import { isPrivate } from '@/server/network/addresses';
import { refusal } from '@/server/refusal';
import { router, userProcedure } from './trpc';

const hostProcedure = userProcedure.use(({ ctx, next }) => {
  if (ctx.user.kind !== 'administrator' || ctx.site.mode !== 'local')
    throw refusal('FORBIDDEN', 'Only the administrator can do that, at the machine that runs JointGaze.');
  return next();
});

export const networkRouter = router({
  /** `choices` is for whoever may open and close it. */
  status: userProcedure.query(async ({ ctx: { network, site, user } }) => ({
    open: network.current,
    choices:
      user.kind === 'administrator' && site.mode === 'local'
        ? {
            addresses: network.addresses.map((address) => ({ address, isPrivate: isPrivate(address) })),
            needsPassword: await network.needsPassword(),
          }
        : null,
  })),

  open: hostProcedure
    .input(z.object({ address: z.string().optional(), account: credentialsSchema.optional() }))
    .mutation(async ({ ctx, input: { address, account } }) => {
      if (await ctx.network.needsPassword()) {
        if (!account) throw refusal('BAD_REQUEST', 'Choose an email address and a password first.');
        await ctx.database.transaction((sql) => giveCredentials(sql, ctx.identity, ctx.user.id, account));
      }
      await ctx.network.open(address);
    }),

  close: hostProcedure.mutation(({ ctx }) => ctx.network.close()),
});
