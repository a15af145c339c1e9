import { newId } from '@/collab/doc';
import { MAX_DOCUMENT_BYTES, tooManyAois } from '@/collab/sync/limits';
import { syncToDisk } from '@/db/disk';
import { addImport, setMedia } from '@/db/queries/recordings';
import { createStudy } from '@/db/queries/studies';
import type { PreparedImport } from '@/server/jobs/prepare-import';
import { refusal } from '@/server/refusal';
import type { Services } from '@/server/services';

export type ImportTarget = { studyId: string } | { name: string; simulated: boolean; ownerId: string };

/** Stores a prepared import, whole or not at all, and returns the study's id. */
export async function storeImport(
  { database, files, rooms }: Services,
  prepared: PreparedImport,
  target: ImportTarget,
): Promise<string> {
  const { details, originals, aois, recordings, media } = prepared;
  if (aois && 'studyId' in target) {
    const bytes = aois.documentBytes + (await rooms.read(target.studyId, 'analysis', 'size', undefined));
    if (bytes > MAX_DOCUMENT_BYTES) throw refusal('PAYLOAD_TOO_LARGE', tooManyAois(bytes));
  }
  const staged = [
    ...originals,
    ...(aois ? [aois.file] : []),
    ...recordings.map(({ file }) => file),
    ...media.flatMap(({ file, thumbnail }) => (thumbnail ? [file, thumbnail] : [file])),
  ];
  const hashes = new Map(staged.map((file) => [file.path, file.hash]));
  for (const path of hashes.keys()) await syncToDisk(path);

  const studyId = 'studyId' in target ? target.studyId : newId();
  await database.transaction(async (sql) => {
    for (const [path, hash] of hashes) await files.adopt(path, hash);
    if ('name' in target)
      await createStudy(sql, { id: studyId, name: target.name, simulated: target.simulated }, target.ownerId);
    if (details.originals.length > 0) {
      const parts = recordings.map(({ stimulus, file, outline }) => ({ stimulus, hash: file.hash, outline }));
      await addImport(sql, { id: newId(), studyId, details, aoisFile: aois?.file.hash ?? null }, parts);
    }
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
