import { z } from 'zod';
import { listMembers, noteVisitor, setRole } from '@/db/queries/members';
import { getStudy, listStudies, renameStudy } from '@/db/queries/studies';
import { STUDY_ROLES } from '@/db/schema/studies';
import { authorizeImport, can, effectiveRole } from '@/server/access/authorize';
import { refusal } from '@/server/refusal';
import { readCatalog } from '@/server/studies/catalog';
import { openDemo } from '@/server/studies/demo';
import { manageProcedure, nameSchema, router, userProcedure, viewProcedure } from './trpc';

export const studiesRouter = router({
  list: userProcedure.query(async ({ ctx: { database, user } }) => {
    const rows = await listStudies(database.sql, user.id, user.kind === 'administrator');
    return Promise.all(
      rows.map(async ({ study, role }) => {
        const { stimuli } = await readCatalog(database.sql, study.id);
        return {
          ...study,
          role: effectiveRole(user, role),
          isMember: role !== null,
          stimuli: stimuli.length,
          participants: new Set(stimuli.flatMap((stimulus) => stimulus.participants)).size,
          cover: stimuli.find((stimulus) => stimulus.media)?.media ?? null,
        };
      }),
    );
  }),

  get: viewProcedure.query(async ({ ctx: { database, rooms, role, user }, input: { studyId } }) => {
    // The administrator needs no invitation, but the study's people should see who has been here.
    if (user.kind === 'administrator' && (await noteVisitor(database.sql, studyId, user.id)))
      await rooms.studyChanged(studyId);
    return {
      ...(await getStudy(database.sql, studyId)),
      role,
      can: { comment: can(role, 'comment'), edit: can(role, 'edit'), manage: can(role, 'manage') },
      ...(await readCatalog(database.sql, studyId)),
      people: await listMembers(database.sql, studyId),
    };
  }),

  openDemo: userProcedure.mutation(async ({ ctx }) => {
    await authorizeImport(ctx.database.sql, ctx.site, ctx.user, null);
    return { studyId: await openDemo(ctx, ctx.user) };
  }),

  rename: manageProcedure.input(z.object({ name: nameSchema })).mutation(async ({ ctx, input }) => {
    await renameStudy(ctx.database.sql, input.studyId, input.name);
    await ctx.rooms.studyChanged(input.studyId);
  }),

  /** A null role removes the member. */
  setRole: manageProcedure
    .input(z.object({ userId: z.string(), role: z.enum(STUDY_ROLES).nullable() }))
    .mutation(async ({ ctx, input: { studyId, userId, role } }) => {
      await ctx.database.transaction(async (sql) => {
        const members = await listMembers(sql, studyId);
        if (!members.some((member) => member.id === userId))
          throw refusal('NOT_FOUND', 'This person is not in the study.');
        if (role !== 'owner' && !members.some((member) => member.role === 'owner' && member.id !== userId)) {
          throw refusal('BAD_REQUEST', 'A study needs an owner. Make someone else one first.');
        }
        await setRole(sql, studyId, userId, role);
      });
      ctx.rooms.reconnect(userId, studyId);
      await ctx.rooms.studyChanged(studyId);
    }),
});
