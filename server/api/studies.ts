import { z } from 'zod';
import { listMembers, noteVisitor, setRole } from '@/db/queries/members';
import { getStudy, listStudies, updateStudy, type StoredStudy } from '@/db/queries/studies';
import { STUDY_ROLES } from '@/db/schema/studies';
import { authorizeImport, effectiveRole, objectionTo, type Action } from '@/server/access/authorize';
import { importStudy } from '@/server/archive/import';
import { recordHistory } from '@/server/history/record';
import { refusal } from '@/server/refusal';
import { readCatalog } from '@/server/studies/catalog';
import { DEMOS, openDemo } from '@/server/studies/demo';
import { eraseParticipant, eraseStudy } from '@/server/studies/erase';
import { listVisibleEvaluations, peopleIn } from '@/server/teamwork/evaluations';
import { editProcedure, exploreProcedure, manageProcedure, nameSchema, router, userProcedure } from './trpc';
import { hasRenames, renamesSchema } from '@/engine/recording/renames';
import { cleanName, listSome } from '@/engine/words';
import { giveNames } from '@/server/studies/give-names';

const headingOf = ({
  id,
  name,
  simulated,
  archived,
  createdAt,
}: StoredStudy): Omit<StoredStudy, 'undescribedUpTo'> => ({
  id,
  name,
  simulated,
  archived,
  createdAt,
});

export const studiesRouter = router({
  list: userProcedure.query(async ({ ctx: { database, user } }) => {
    const rows = await listStudies(database.sql, user.id, user.kind === 'administrator');
    return Promise.all(
      rows.map(async ({ study, role, expertOnly }) => {
        const { stimuli } = await readCatalog(database.sql, study.id);
        return {
          ...headingOf(study),
          role: effectiveRole(user, role),
          ...(expertOnly && { expertOnly }),
          isMember: role !== null,
          stimuli: stimuli.length,
          participants: new Set(stimuli.flatMap((stimulus) => stimulus.participants)).size,
          cover: stimuli.find((stimulus) => stimulus.media)?.media ?? null,
        };
      }),
    );
  }),

  get: exploreProcedure.query(async ({ ctx, input: { studyId } }) => {
    const { database, rooms, pool, role, user } = ctx;
    pool.warmUp();
    // The administrator needs no invitation, but the study's people should see who has been here.
    if (user.kind === 'administrator' && (await noteVisitor(database.sql, studyId, user.id)))
      await rooms.studyChanged(studyId);
    const may = (action: Action): boolean => objectionTo(ctx, action) === null;
    const members = await listMembers(database.sql, studyId);
    const own = ctx.expertOnly ? await listVisibleEvaluations(database.sql, studyId, user.id, ctx) : undefined;
    return {
      ...headingOf(await getStudy(database.sql, studyId)),
      role,
      can: { comment: may('comment'), edit: may('edit'), take: may('take'), manage: may('manage') },
      ...(await readCatalog(database.sql, studyId)),
      people: (own ? peopleIn(own, members) : members).map(({ expertOnly, ...member }) => ({
        ...member,
        ...(expertOnly && { expertOnly }),
      })),
      /** Someone who may open nothing else gets the id of their newest evaluation. */
      ...(own && { onlyEvaluation: own.at(0)?.id }),
    };
  }),

  openDemo: userProcedure
    .input(z.object({ demo: z.enum(DEMOS).default('routes') }).nullish())
    .mutation(async ({ ctx, input }) => {
      await authorizeImport(ctx.database.sql, ctx.site, ctx.user, null);
      return { studyId: await openDemo(ctx, ctx.user, input?.demo ?? 'routes') };
    }),

  /** Makes a new study of an uploaded archive. */
  openArchive: userProcedure
    .input(z.object({ uploadId: z.string() }))
    .mutation(async ({ ctx, input: { uploadId } }) => {
      const { user, staging } = ctx;
      await authorizeImport(ctx.database.sql, ctx.site, user, null);
      const upload = await staging.uploads.get(user.id, uploadId);
      const studyId = await importStudy(ctx, upload, user.id).finally(() => staging.uploads.discard(user.id, uploadId));
      await recordHistory(ctx, studyId, 'opened this study from an archive');
      return { studyId };
    }),

  rename: manageProcedure.input(z.object({ name: nameSchema })).mutation(async ({ ctx, input }) => {
    await updateStudy(ctx.database.sql, input.studyId, { name: input.name });
    await recordHistory(ctx, input.studyId, `renamed the study to ${input.name}`);
    await ctx.rooms.studyChanged(input.studyId);
  }),

  archive: manageProcedure
    .input(z.object({ archived: z.boolean() }))
    .mutation(async ({ ctx, input: { studyId, archived } }) => {
      await updateStudy(ctx.database.sql, studyId, { archived });
      ctx.rooms.reconnect({ studyId });
      await recordHistory(ctx, studyId, archived ? 'archived the study' : 'brought the study back from the archive');
      await ctx.rooms.studyChanged(studyId);
    }),

  /** Deletes a study for good, with its versions and the files that no other study has. */
  delete: manageProcedure.mutation(({ ctx, input }) => eraseStudy(ctx, input.studyId)),

  /** Renames participants and stimuli. Those that get one name are merged. */
  giveNames: editProcedure.input(renamesSchema).mutation(async ({ ctx, input: { studyId, ...given } }) => {
    const changes = (pairs: [string, string][]): [string, string][] =>
      pairs
        .map(([from, to]): [string, string] => [from, cleanName(to)])
        .filter(([from, to]) => to !== '' && to !== from);
    const renames = { participants: changes(given.participants), stimuli: changes(given.stimuli) };
    if (!hasRenames(renames)) return;
    await giveNames(ctx, studyId, renames);
    const pairs = [...renames.participants, ...renames.stimuli].map(([from, to]) => `${from} to ${to}`);
    await recordHistory(ctx, studyId, `renamed ${listSome(pairs, 3)}`);
  }),

  /** Erases a participant for good, from the recordings, the originals, every version and the history. */
  eraseParticipant: manageProcedure
    .input(z.object({ participant: z.string(), keepVoices: z.boolean().default(false) }))
    .mutation(async ({ ctx, input }) => {
      await eraseParticipant(ctx, input);
      await recordHistory(ctx, input.studyId, 'erased a participant');
    }),

  /** A null role removes the member. */
  setRole: manageProcedure
    .input(z.object({ userId: z.string(), role: z.enum(STUDY_ROLES).nullable() }))
    .mutation(async ({ ctx, input: { studyId, userId, role } }) => {
      const { name } = await ctx.database.transaction(async (sql) => {
        const members = await listMembers(sql, studyId);
        const person = members.find((member) => member.id === userId);
        if (!person) throw refusal('NOT_FOUND', 'This person is not in the study.');
        if (role !== 'owner' && !members.some((member) => member.role === 'owner' && member.id !== userId)) {
          throw refusal('BAD_REQUEST', 'A study needs an owner. Make someone else one first.');
        }
        await setRole(sql, studyId, userId, role);
        return person;
      });
      ctx.rooms.reconnect({ userId, studyId });
      await recordHistory(ctx, studyId, role ? `gave ${name} the role of ${role}` : `removed ${name} from the study`);
      await ctx.rooms.studyChanged(studyId);
    }),
});
