import { newId } from '@/collab/doc';
import { MAX_DOCUMENT_BYTES, tooManyAois } from '@/collab/sync/limits';
import type { Sql } from '@/db/database';
import { syncToDisk } from '@/db/disk';
import {
  addImport,
  listImportIds,
  listImports,
  listRecordings,
  moveImportsLast,
  removeImport,
  setMedia,
} from '@/db/queries/recordings';
import { createStudy } from '@/db/queries/studies';
import type { ImportDetails } from '@/db/schema/studies';
import type { Outline } from '@/engine/recording/summary';
import type { PreparedImport } from '@/server/jobs/prepare-import';
import { refusal } from '@/server/refusal';
import type { Services } from '@/server/services';

/** `knownImports` are those that the study had when the files were read. `replaces` is one that was read again. */
export type ImportTarget =
  | { studyId: string; knownImports: string[]; replaces?: string }
  | { name: string; simulated: boolean; ownerId: string };

/** Reading leaves out what the study has, or warns of it, but cannot know of an import that was confirmed later. */
async function refuseRepeats(
  sql: Sql,
  studyId: string,
  knownImports: string[],
  prepared: PreparedImport,
): Promise<void> {
  const later = { imports: (await listImportIds(sql, studyId)).filter((id) => !knownImports.includes(id)) };
  if (later.imports.length === 0) return;
  const identitiesOf = (details: readonly ImportDetails[], recordings: readonly { outline: Outline }[]): string[] => [
    ...details.flatMap(({ originals }) => originals.map(({ hash }) => hash)),
    ...recordings.flatMap(({ outline }) => outline.entries.map(({ fingerprint }) => fingerprint)),
  ];
  const details = (await listImports(sql, studyId, later)).map((row) => row.details);
  const added = new Set(identitiesOf(details, await listRecordings(sql, studyId, undefined, later)));
  if (identitiesOf([prepared.details], prepared.recordings).some((identity) => added.has(identity)))
    throw refusal(
      'CONFLICT',
      'Some of this data was added to the study while you were checking it, so nothing was added now. Read the files again to see what is still new.',
    );
}

/** Returns the imports that came after it. They must stay after its successor, since their order numbers repeated viewings. */
async function takeOut(sql: Sql, studyId: string, id: string, successor: ImportDetails): Promise<string[]> {
  const all = await listImports(sql, studyId);
  const at = all.findIndex((each) => each.id === id);
  // Someone who has been erased meanwhile must not come back.
  if (
    at < 0 ||
    all[at].details.originals.length !== successor.originals.length ||
    (successor.renames && JSON.stringify(successor.renames) !== JSON.stringify(all[at].details.renames))
  )
    throw refusal('CONFLICT', 'This import has changed while it was being read again, so nothing was replaced.');
  await removeImport(sql, id);
  return all.slice(at + 1).map((each) => each.id);
}

/** Stores a prepared import, whole or not at all, and returns the study's id. */
export async function storeImport(
  { database, files, rooms }: Services,
  prepared: PreparedImport,
  target: ImportTarget,
): Promise<string> {
  const { details, originals, samples, aois, recordings, media } = prepared;
  if (aois && 'studyId' in target) {
    const bytes = aois.documentBytes + (await rooms.read(target.studyId, 'analysis', 'size', undefined));
    if (bytes > MAX_DOCUMENT_BYTES) throw refusal('PAYLOAD_TOO_LARGE', tooManyAois(bytes));
  }
  const staged = [
    ...originals,
    ...(samples ? [samples] : []),
    ...(aois ? [aois.file] : []),
    ...recordings.map(({ file }) => file),
    ...media.flatMap(({ file, thumbnail }) => (thumbnail ? [file, thumbnail] : [file])),
  ];
  const hashes = new Map(staged.map((file) => [file.path, file.hash]));
  for (const path of hashes.keys()) await syncToDisk(path);

  const studyId = 'studyId' in target ? target.studyId : newId();
  await database.transaction(async (sql) => {
    if ('studyId' in target) await refuseRepeats(sql, studyId, target.knownImports, prepared);
    for (const [path, hash] of hashes) await files.adopt(path, hash);
    if ('name' in target)
      await createStudy(sql, { id: studyId, name: target.name, simulated: target.simulated }, target.ownerId);
    const later = 'studyId' in target && target.replaces ? await takeOut(sql, studyId, target.replaces, details) : [];
    if (details.originals.length > 0) {
      const parts = recordings.map(({ stimulus, file, outline }) => ({ stimulus, hash: file.hash, outline }));
      await addImport(sql, { id: newId(), studyId, details, aoisFile: aois?.file.hash ?? null }, parts);
    }
    await moveImportsLast(sql, later);
    for (const { file, thumbnail, participant = '', durationMs = null, frameRate = null, ...rest } of media) {
      await setMedia(sql, {
        ...rest,
        studyId,
        participant,
        durationMs,
        frameRate,
        hash: file.hash,
        thumbnailHash: thumbnail?.hash ?? null,
      });
    }
  });
  await rooms.studyChanged(studyId);
  return studyId;
}
