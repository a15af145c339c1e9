import { z } from 'zod';
import { listHistoryEntries } from '@/db/queries/history';
import { listVersions, updateVersion, type Version } from '@/db/queries/versions';
import { authorizeImport } from '@/server/access/authorize';
import { compareWith } from '@/server/history/compare';
import { describeOlderLog } from '@/server/history/older-log';
import { recordHistory } from '@/server/history/record';
import { restoreVersion, saveVersion } from '@/server/history/saving';
import { requireVersion } from '@/server/history/versions';
import { decodeDecisions } from '@/server/json-files';
import { readCatalog } from '@/server/studies/catalog';
import { copyVersion } from '@/server/studies/copy';
import { editProcedure, idSchema, nameSchema, router, takeProcedure, viewProcedure } from './trpc';

const ofVersion = z.object({ versionId: idSchema });
const titleOf = ({ name }: Version): string => (name === null ? 'an automatic version' : `the version “${name}”`);

export const historyRouter = router({
  /** The newest `limit` history entries, which the API calls `deeds`, and every version. */
  list: viewProcedure.input(z.object({ limit: z.int().min(1).max(10_000) })).query(async ({ ctx, input }) => {
    const { database } = ctx;
    await describeOlderLog(ctx, input.studyId);
    const deeds = await listHistoryEntries(database.sql, input.studyId, input.limit);
    return {
      deeds: deeds.map(({ id, authorId, text, view, createdAt }) => ({ id, authorId, text, view, createdAt })),
      versions: await listVersions(database.sql, input.studyId),
    };
  }),

  save: editProcedure.input(z.object({ name: nameSchema })).mutation(async ({ ctx, input: { studyId, name } }) => ({
    versionId: await saveVersion(ctx, studyId, { name, authorId: ctx.user.id }),
  })),

  /** An automatic version that is given a name is kept for good. */
  name: editProcedure.input(ofVersion.extend({ name: nameSchema })).mutation(async ({ ctx, input }) => {
    const { id, authorId } = await requireVersion(ctx.database.sql, input.studyId, input.versionId);
    await updateVersion(ctx.database.sql, id, { name: input.name, authorId: authorId ?? ctx.user.id });
    ctx.rooms.nudge(input.studyId, 'history');
    ctx.rooms.nudge(input.studyId, 'reviews');
  }),

  /** The study as it was. The page leaves out the decisions here, and takes them from their route as a file. */
  open: viewProcedure
    .input(ofVersion.extend({ withDecisions: z.boolean().default(true) }))
    .query(async ({ ctx: { database, files }, input }) => {
      const version = await requireVersion(database.sql, input.studyId, input.versionId);
      const { id, name, authorId, createdAt, decisionsFile } = version;
      return {
        id,
        name,
        authorId,
        createdAt,
        decisions: input.withDecisions ? decodeDecisions(await files.read(decisionsFile)) : {},
        catalog: await readCatalog(database.sql, input.studyId, version),
      };
    }),

  compare: viewProcedure.input(ofVersion.extend({ withId: idSchema.optional() })).query(async ({ ctx, input }) => {
    const { sql } = ctx.database;
    const { studyId } = input;
    const before = await requireVersion(sql, studyId, input.versionId);
    return compareWith(ctx, before, input.withId ? await requireVersion(sql, studyId, input.withId) : undefined);
  }),

  restore: editProcedure.input(ofVersion).mutation(async ({ ctx, input }) => {
    const version = await requireVersion(ctx.database.sql, input.studyId, input.versionId);
    const replacedId = await restoreVersion(ctx, version);
    await recordHistory(ctx, input.studyId, `restored ${titleOf(version)}`);
    return { replacedId };
  }),

  copy: takeProcedure.input(ofVersion.extend({ name: nameSchema })).mutation(async ({ ctx, input }) => {
    await authorizeImport(ctx.database.sql, ctx.site, ctx.user, null);
    const version = await requireVersion(ctx.database.sql, input.studyId, input.versionId);
    const studyId = await copyVersion(ctx, version, input.name, ctx.user.id);
    await recordHistory(ctx, input.studyId, `copied ${titleOf(version)} into a new study`);
    await recordHistory(ctx, studyId, `made this study from ${titleOf(version)} of another`);
    return { studyId };
  }),
});
