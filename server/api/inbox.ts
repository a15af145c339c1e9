import { z } from 'zod';
import { listReadNotes, markNotesRead } from '@/db/queries/read-notes';
import { listStudies } from '@/db/queries/studies';
import { waitingIn } from '@/server/teamwork/inbox';
import { idSchema, router, userProcedure, viewProcedure } from './trpc';

export const inboxRouter = router({
  /** What waits for me across my studies, newest first. */
  list: userProcedure.query(async ({ ctx }) => {
    const studies = (await listStudies(ctx.database.sql, ctx.user.id, false)).filter(({ study }) => !study.archived);
    const items = await Promise.all(
      studies.map(async ({ study, expertOnly }) =>
        (await waitingIn(ctx, study.id, ctx.user.id, expertOnly === true)).map((item) => ({
          ...item,
          studyName: study.name,
        })),
      ),
    );
    return items.flat().sort((a, b) => b.since - a.since);
  }),

  readNotes: viewProcedure.query(({ ctx, input }) => listReadNotes(ctx.database.sql, input.studyId, ctx.user.id)),

  markRead: viewProcedure
    .input(z.object({ notes: z.array(idSchema).max(10_000) }))
    .mutation(({ ctx, input }) => markNotesRead(ctx.database.sql, input.studyId, ctx.user.id, input.notes)),
});
