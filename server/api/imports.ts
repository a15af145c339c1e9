import { rm } from 'node:fs/promises';
import { z } from 'zod';
import { readOptionsSchema } from '@/engine/formats/options';
import { authorizeImport } from '@/server/access/authorize';
import { refusal } from '@/server/refusal';
import { listStimuli } from '@/server/studies/catalog';
import { storeImport } from '@/server/studies/store-import';
import { nameSchema, router, userProcedure } from './trpc';

const ids = z.array(z.string()).max(10_000, 'An import can have at most 10,000 files.');

export const importsRouter = router({
  /** Reads uploads, with progress, into a draft that changes nothing. A null `studyId` is for a new study. */
  read: userProcedure
    .input(
      z.object({
        studyId: z.string().nullable(),
        uploads: ids,
        options: readOptionsSchema,
        imageFor: z.string().optional(),
      }),
    )
    .mutation(async function* ({ ctx, input: { studyId, options, imageFor, ...input }, signal }) {
      const { database, staging, user } = ctx;
      await authorizeImport(database.sql, ctx.site, user, studyId);
      const uploads = input.uploads.map((id) => staging.uploads.get(user.id, id));
      const stimuli = studyId === null ? [] : (await listStimuli(database.sql, studyId)).map(({ name }) => name);
      if (imageFor !== undefined && !stimuli.includes(imageFor))
        throw refusal('NOT_FOUND', 'The study has no such stimulus.');
      const scratch = await staging.newFolder();
      const job = ctx.pool.prepareImport({ uploads, options, stimuli, imageFor, scratch });
      job.result.catch(() => rm(scratch, { recursive: true, force: true })).catch(() => {});
      const prepared = yield* job.follow(signal);
      const { counts, files, aois } = prepared.details;
      const draftId = staging.drafts.put(user.id, { studyId, prepared, path: scratch });
      yield { draftId, counts, files, aois: aois.length, images: prepared.images.length, warnings: prepared.warnings };
    }),

  /** Stores a draft. `name` is for a new study. */
  commit: userProcedure
    .input(z.object({ draftId: z.string(), name: nameSchema.optional() }))
    .mutation(async ({ ctx, input }) => {
      const { studyId, prepared } = ctx.staging.drafts.get(ctx.user.id, input.draftId);
      await authorizeImport(ctx.database.sql, ctx.site, ctx.user, studyId);
      try {
        const target =
          studyId === null
            ? { name: input.name ?? 'Untitled study', simulated: false, ownerId: ctx.user.id }
            : { studyId };
        return { studyId: await storeImport(ctx, prepared, target) };
      } finally {
        ctx.staging.drafts.discard(ctx.user.id, input.draftId);
      }
    }),

  discard: userProcedure
    .input(z.object({ uploads: ids, drafts: ids }))
    .mutation(({ ctx: { staging, user }, input }) => {
      for (const id of input.uploads) staging.uploads.discard(user.id, id);
      for (const id of input.drafts) staging.drafts.discard(user.id, id);
    }),
});
