// Reading an older import again from its stored originals, so that it gains events, samples and its trials' own AOIs.
import { listImports, listRecordings } from '@/db/queries/recordings';
import type { ImportDetails } from '@/db/schema/studies';
import { listSome } from '@/engine/words';
import { saveVersion } from '@/server/history/saving';
import { refusal } from '@/server/refusal';
import type { Services } from '@/server/services';
import { describeForImport } from './known';
import { ORIGINALS_GONE } from './rename-rows';
import { storeImport } from './store-import';

export const canReadAgain = (details: ImportDetails): boolean =>
  !details.keepsTrials &&
  details.counts.fixations > 0 &&
  details.originals.length > 0 &&
  !details.warnings.includes(ORIGINALS_GONE);

/** The state before stays as a version. It returns what has changed beside what was gained. */
export async function readAgain(
  services: Services,
  studyId: string,
  id: string,
): Promise<{ names: string[]; changes: string[] }> {
  const { database, files, pool, staging } = services;
  const all = await listImports(database.sql, studyId);
  const found = all.find((each) => each.id === id);
  if (!found || !canReadAgain(found.details))
    throw refusal('CONFLICT', 'This import is up to date or removed, or some of its original files are gone.');
  const { originals, formats, counts } = found.details;
  const own = await listRecordings(database.sql, studyId, undefined, { imports: [id] });
  const before = all.slice(0, all.indexOf(found));
  return staging.withFolder(async (scratch) => {
    const prepared = await pool.prepareImport({
      uploads: originals.map(({ name, hash, size }) => ({ name, size, path: files.pathOf(hash) })),
      options: new Map(formats.map(({ layout, options }) => [layout, options])),
      study: await describeForImport(services, studyId, before),
      earlier: new Map(own.map(({ stimulus, outline }) => [stimulus, outline.labels])),
      scratch,
    }).result;
    if ('fault' in prepared) throw refusal('BAD_REQUEST', prepared.fault);
    await saveVersion(services, studyId);
    await storeImport(services, prepared, { studyId, knownImports: all.map((each) => each.id), replaces: id });
    const gone = own
      .map(({ stimulus }) => stimulus)
      .filter((name) => !prepared.recordings.some(({ stimulus }) => stimulus === name));
    const { fixations } = prepared.details.counts;
    const changes = [
      gone.length > 0 &&
        `The trials of ${listSome(gone, 3)} are now named after what they show. AOIs that were drawn on the old names are in the version that was saved just before.`,
      fixations !== counts.fixations &&
        `There are now ${fixations.toLocaleString('en')} fixations, where there were ${counts.fixations.toLocaleString('en')}.`,
    ];
    return { names: originals.map(({ name }) => name), changes: changes.filter((each) => each !== false) };
  });
}
