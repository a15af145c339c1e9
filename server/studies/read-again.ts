// Reading an import again from its stored originals: with other options, or to gain what an older release did not keep.
import { listImports, listMedia, listRecordings, setMedia } from '@/db/queries/recordings';
import type { ImportDetails } from '@/db/schema/studies';
import { hasRenames, renamer, renamesBetween } from '@/engine/recording/renames';
import { listSome } from '@/engine/words';
import { saveVersion } from '@/server/history/saving';
import type { ImportJob, PreparedImport } from '@/server/jobs/prepare-import';
import { refusal } from '@/server/refusal';
import type { Services } from '@/server/services';
import { describeForImport } from './known';
import { ORIGINALS_GONE } from './rename-rows';
import { storeImport } from './store-import';
import { sum } from '@/engine/numbers';

export const hasOriginals = (details: ImportDetails): boolean =>
  details.originals.length > 0 && !details.warnings.includes(ORIGINALS_GONE);

/** Whether it would gain events and samples. */
export const isOutdated = (details: ImportDetails): boolean =>
  !details.keepsTrials && details.counts.fixations > 0 && hasOriginals(details);

/** The job that reads an import as it was read, and the imports that the study has meanwhile. */
export async function jobToReadAgain(
  services: Services,
  studyId: string,
  id: string,
): Promise<{ job: Omit<ImportJob, 'scratch'>; knownImports: string[] }> {
  const { database, files } = services;
  const all = await listImports(database.sql, studyId);
  const found = all.find((each) => each.id === id);
  if (!found) throw refusal('NOT_FOUND', 'This import has already been removed, or read again.');
  if (!hasOriginals(found.details))
    throw refusal('CONFLICT', 'Some of its original files are gone, so this import cannot be read again.');
  const { originals, formats, renames } = found.details;
  const own = await listRecordings(database.sql, studyId, undefined, { imports: [id] });
  return {
    knownImports: all.map((each) => each.id),
    job: {
      uploads: originals.map(({ name, hash, size }) => ({ name, size, path: files.pathOf(hash) })),
      options: new Map(formats.map(({ layout, options }) => [layout, options])),
      study: await describeForImport(services, studyId, all.slice(0, all.indexOf(found))),
      earlier: new Map(own.map(({ stimulus, outline }) => [stimulus, outline.labels])),
      renames,
    },
  };
}

/**
 * Puts the result in the import's place, and keeps the state before as a version. What was decided of a participant or a
 * stimulus follows it to a new name. It returns what else has changed.
 */
export async function replaceImport(
  services: Services,
  prepared: PreparedImport,
  target: { studyId: string; knownImports: string[]; replaces: string },
): Promise<string[]> {
  const { database, rooms } = services;
  const { studyId, replaces } = target;
  const own = await listRecordings(database.sql, studyId, undefined, { imports: [replaces] });
  await saveVersion(services, studyId);
  await storeImport(services, prepared, target);
  const all = await listRecordings(database.sql, studyId);
  const renames = renamesBetween(
    own.flatMap(({ outline }) => outline.entries),
    all.flatMap(({ outline }) => outline.entries),
  );
  if (hasRenames(renames)) {
    const media = await listMedia(database.sql, studyId);
    for (const row of media.map(renamer(renames)))
      if (!media.some(({ stimulus, participant }) => stimulus === row.stimulus && participant === row.participant))
        await setMedia(database.sql, row);
    for (const room of ['analysis', 'annotations']) await rooms.edit(studyId, room, 'followRenames', renames);
    await rooms.studyChanged(studyId);
  }
  const kept = new Set([...all.map(({ stimulus }) => stimulus), ...renames.stimuli.map(([from]) => from)]);
  const gone = own.map(({ stimulus }) => stimulus).filter((name) => !kept.has(name));
  const before = sum(own.map(({ outline }) => outline.fixations));
  const { fixations } = prepared.details.counts;
  return [
    gone.length > 0 &&
      `The trials of ${listSome(gone, 3)} now have other stimuli. AOIs that were drawn on the old ones are in the version that was saved just before.`,
    fixations !== before &&
      `There are now ${fixations.toLocaleString('en')} fixations, where there were ${before.toLocaleString('en')}.`,
  ].filter((each) => each !== false);
}

/** With the options that it had. */
export async function readAgain(
  services: Services,
  studyId: string,
  id: string,
): Promise<{ names: string[]; changes: string[] }> {
  const { job, knownImports } = await jobToReadAgain(services, studyId, id);
  return services.staging.withFolder(async (scratch) => {
    const prepared = await services.pool.prepareImport({ ...job, scratch }).result;
    if ('fault' in prepared) throw refusal('BAD_REQUEST', prepared.fault);
    const changes = await replaceImport(services, prepared, { studyId, knownImports, replaces: id });
    return { names: job.uploads.map(({ name }) => name), changes };
  });
}
