import { initTRPC } from '@trpc/server';
import { z } from 'zod';
import type { User } from '@/db/queries/users';
import { cleanName } from '@/engine/words';
import { authorize, requireUser, type Action } from '@/server/access/authorize';
import { describeFault, toRefusal } from '@/server/refusal';
import type { Services } from '@/server/services';

export interface Context extends Services {
  visitor: User | null;
  address: string;
  requestHeaders: Headers;
  responseHeaders: Headers;
}

const t = initTRPC.context<Context>().create({
  isDev: false,
  errorFormatter({ shape, error }) {
    if (error.cause instanceof z.ZodError) return { ...shape, message: error.cause.issues[0].message };
    const refused = toRefusal(error);
    if (!refused) return { ...shape, message: describeFault(error) };
    return refused === error
      ? shape
      : { message: refused.message, code: -32600, data: { ...shape.data, code: refused.code, httpStatus: 400 } };
  },
});

export const { router } = t;

/** A procedure that needs no sign-in. */
export const openProcedure = t.procedure;

export const userProcedure = t.procedure.use(({ ctx, next }) => next({ ctx: { user: requireUser(ctx.visitor) } }));

export const nameSchema = z
  .string()
  .transform(cleanName)
  .pipe(z.string().min(1, 'Enter a name.').max(80, 'A name can have at most 80 characters.'));

export const idSchema = z.string().regex(/^[\w-]{1,64}$/, 'That is not an id.');

/** PostgreSQL cannot store the null character. */
export const proseSchema = z
  .string()
  .trim()
  .max(2000, 'A text here can have at most 2,000 characters.')
  .transform((text) => text.replaceAll('\0', ''));

const studyProcedure = (action: Action) =>
  userProcedure
    .input(z.object({ studyId: z.string() }))
    .use(async ({ ctx, input, next }) =>
      next({ ctx: await authorize(ctx.database.sql, ctx.user, input.studyId, action) }),
    );

/** Each takes a `studyId`, and runs only for those whose role in that study allows it. */
export const exploreProcedure = studyProcedure('explore');
export const viewProcedure = studyProcedure('view');
export const commentProcedure = studyProcedure('comment');
export const editProcedure = studyProcedure('edit');
export const takeProcedure = studyProcedure('take');
export const manageProcedure = studyProcedure('manage');
