import { rm } from 'node:fs/promises';
import { z } from 'zod';
import { listOf } from '@/collab/history/differences';
import { listReadOptions, rememberReadOptions } from '@/db/queries/read-options';
import { deleteMedia, listImports, removeImport } from '@/db/queries/recordings';
import type { KnownScanpath } from '@/engine/formats/duplicates';
import { LIMITS, TOO_MANY_FILES } from '@/engine/formats/limits';
import { readOptionsSchema, type ReadOptions } from '@/engine/formats/options';
import type { FileReport } from '@/engine/formats/report';
import { groupBy } from '@/engine/recording/scanpath';
import { authorizeImport } from '@/server/access/authorize';
import { recordHistory } from '@/server/history/record';
import { saveVersion } from '@/server/history/saving';
import type { Upload } from '@/server/jobs/prepare-import';
import { refusal } from '@/server/refusal';
import { describeForImport, NEW_STUDY } from '@/server/studies/known';
import { hasOriginals, isOutdated, jobToReadAgain, readAgain, replaceImport } from '@/server/studies/read-again';
import { storeImport } from '@/server/studies/store-import';
import { editProcedure, nameSchema, router, userProcedure, viewProcedure } from './trpc';
import { hasRenames, NO_RENAMES } from '@/engine/recording/renames';
import { addAccounts } from '@/engine/formats/ledger';
import { picturesOf } from '@/server/studies/preview';

const ids = z.array(z.string()).max(LIMITS.files, TOO_MANY_FILES);

/** Files that share a header are read alike, so the page shows one of them for all. */
function previewLayouts(
  files: readonly FileReport[],
  options: ReadonlyMap<string, ReadOptions>,
): (FileReport & { files: number; options: ReadOptions })[] {
  return [...groupBy(files, (file) => file.layout)].flatMap(([layout, alike]) => {
    const shown = alike.find((file) => file.firstFixations.length > 0) ?? alike[0];
    const settled = alike.reduce((all, file) => ({ ...file.settled, ...all }), { ...shown.settled });
    // One name for several files would make one person of them all.
    if (alike.length > 1) delete settled.participantName;
    // Sidecars and files that cannot be used have nothing to show or to set.
    const isBlank = shown.header.length === 0 && Object.keys(settled).length === 0;
    const remedies = alike.find((file) => file.remedies.length > 0)?.remedies ?? [];
    return isBlank ? [] : [{ ...shown, settled, remedies, files: alike.length, options: options.get(layout) ?? {} }];
  });
}

/** What holds for the next file with this header, and not just for one experiment. */
function worthRemembering(options: ReadOptions, hasHeader: boolean): ReadOptions {
  const ofExperiment = {
    participantName: undefined,
    stimulusName: undefined,
    zeroMessage: undefined,
    origin: undefined,
  };
  return { ...options, ...ofExperiment, columns: hasHeader ? options.columns : undefined };
}

export const importsRouter = router({
  /**
   * Reads uploads, with progress, into a draft that changes nothing. A null `studyId` is for a new study. `options` are
   * by layout; a layout without any is read as the user last had it read.
   */
  read: userProcedure
    .input(
      z.object({
        studyId: z.string().nullable(),
        uploads: ids,
        options: z.record(z.string(), readOptionsSchema),
        /** Takes the upload as the image or video of a stimulus, or as one participant's own video of it. */
        place: z.object({ stimulus: z.string(), participant: z.string().optional() }).optional(),
        /** Reads this import's stored originals in place of uploads, with or without the names given since. */
        again: z.object({ id: z.string(), keepsNames: z.boolean() }).optional(),
      }),
    )
    .mutation(async function* ({ ctx, input: { studyId, place, again, ...input }, signal }) {
      const { database, staging, user } = ctx;
      await authorizeImport(database.sql, ctx.site, user, studyId);
      const uploads: Upload[] = [];
      for (const id of input.uploads) uploads.push(await staging.uploads.get(user.id, id));
      const stored = again && studyId !== null ? await jobToReadAgain(ctx, studyId, again.id) : undefined;
      const earlier = studyId === null ? [] : await listImports(database.sql, studyId);
      const study =
        stored?.job.study ?? (studyId === null ? NEW_STUDY : await describeForImport(ctx, studyId, earlier));
      const isSeen = ({ stimulus, participant }: KnownScanpath): boolean =>
        stimulus === place?.stimulus && participant === (place.participant ?? participant);
      if (place && !study.scanpaths.some(isSeen))
        throw refusal('NOT_FOUND', 'The study has no such stimulus, or the participant did not see it.');
      const options = new Map([
        ...(stored?.job.options ?? (await listReadOptions(database.sql, user.id))),
        ...Object.entries(input.options),
      ]);
      const scratch = await staging.newFolder();
      let draftId: string | undefined;
      try {
        const prepared = yield* ctx.quota.within(user.id, signal, () =>
          ctx.pool
            .prepareImport({
              uploads,
              study,
              place,
              ...stored?.job,
              ...(!again?.keepsNames && { renames: undefined }),
              options,
              scratch,
            })
            .follow(signal),
        );
        const layouts = previewLayouts(prepared.files, options);
        if ('fault' in prepared) yield { layouts, fault: prepared.fault, draft: null };
        else {
          const { counts, warnings } = prepared.details;
          draftId = await staging.drafts.put(user.id, {
            studyId,
            knownImports: earlier.map(({ id }) => id),
            prepared,
            replaces: stored && again?.id,
            path: scratch,
          });
          yield {
            layouts,
            fault: null,
            draft: {
              id: draftId,
              counts,
              warnings,
              aois: prepared.aois?.count ?? 0,
              media: prepared.media.length,
              attributes: prepared.attributes,
              trials: prepared.trials,
              rows: addAccounts(prepared.files.map(({ rows }) => rows)),
              pictures: place ? [] : await picturesOf(ctx, studyId, prepared),
              described: prepared.details.participantRows.length,
            },
          };
        }
      } finally {
        if (!draftId) await rm(scratch, { recursive: true, force: true, maxRetries: 3 });
      }
    }),

  /** Stores a draft. `name` is for a new study. */
  commit: userProcedure
    .input(z.object({ draftId: z.string(), name: nameSchema.optional() }))
    .mutation(async ({ ctx, input }) => {
      const { database, staging, user } = ctx;
      const { studyId, knownImports, prepared, replaces } = await staging.drafts.get(user.id, input.draftId);
      await authorizeImport(database.sql, ctx.site, user, studyId);
      try {
        for (const { layout, name, options } of prepared.details.formats) {
          await rememberReadOptions(database.sql, user.id, layout, worthRemembering(options, layout !== name));
        }
        const names = prepared.details.originals.map(({ name }) => name);
        if (studyId !== null && replaces) {
          const changes = await replaceImport(ctx, prepared, { studyId, knownImports, replaces });
          await recordHistory(ctx, studyId, `imported ${listOf(names)} again`);
          return { studyId, changes };
        }
        const target =
          studyId === null
            ? { name: input.name ?? 'Untitled study', simulated: false, ownerId: user.id }
            : { studyId, knownImports };
        if (studyId !== null) await saveVersion(ctx, studyId);
        const stored = await storeImport(ctx, prepared, target);
        await recordHistory(
          ctx,
          stored,
          names.length > 0
            ? `imported ${listOf(names)}`
            : `added an image or video of ${listOf(prepared.media.map(({ stimulus }) => stimulus))}`,
        );
        return { studyId: stored };
      } finally {
        await staging.drafts.discard(user.id, input.draftId);
      }
    }),

  discard: userProcedure
    .input(z.object({ uploads: ids, drafts: ids }))
    .mutation(async ({ ctx: { staging, user }, input }) => {
      for (const id of input.uploads) await staging.uploads.discard(user.id, id);
      for (const id of input.drafts) await staging.drafts.discard(user.id, id);
    }),

  list: viewProcedure.query(async ({ ctx, input: { studyId } }) =>
    (await listImports(ctx.database.sql, studyId)).map(({ id, createdAt, details }) => ({
      id,
      createdAt,
      canReadAgain: hasOriginals(details),
      isOutdated: isOutdated(details),
      isRenamed: hasRenames(details.renames ?? NO_RENAMES),
      counts: details.counts,
      formats: [...new Set(details.formats.map(({ name }) => name))],
      participantRows: details.participantRows.length,
      warnings: details.warnings,
      originals: details.originals.map(({ name, size, hash }) => ({
        name,
        size,
        url: `/api/studies/${studyId}/originals/${hash}`,
      })),
    })),
  ),

  /** Reads an import's stored originals again, and puts the result in its place. */
  readAgain: editProcedure.input(z.object({ id: z.string() })).mutation(async ({ ctx, input: { studyId, id } }) => {
    const { names, changes } = await readAgain(ctx, studyId, id);
    await recordHistory(ctx, studyId, `imported ${listOf(names)} again`);
    return { changes };
  }),

  removeMedia: editProcedure
    .input(z.object({ stimulus: z.string(), participant: z.string().default('') }))
    .mutation(async ({ ctx, input }) => {
      await saveVersion(ctx, input.studyId);
      await deleteMedia(ctx.database.sql, input.studyId, input.stimulus, input.participant);
      await recordHistory(ctx, input.studyId, `removed an image or video of ${listOf([input.stimulus])}`);
      await ctx.rooms.studyChanged(input.studyId);
    }),

  /** Takes an import's recordings and attributes out of the study. AOIs, groups and notes stay, for if it comes back. */
  remove: editProcedure.input(z.object({ id: z.string() })).mutation(async ({ ctx, input: { studyId, id } }) => {
    const found = (await listImports(ctx.database.sql, studyId)).find((each) => each.id === id);
    if (!found) throw refusal('NOT_FOUND', 'This import has already been removed.');
    await saveVersion(ctx, studyId);
    await removeImport(ctx.database.sql, id);
    await recordHistory(
      ctx,
      studyId,
      `removed the import of ${listOf(found.details.originals.map(({ name }) => name))}`,
    );
    await ctx.rooms.studyChanged(studyId);
  }),
});
