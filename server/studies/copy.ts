import { newId } from '@/collab/doc';
import { appendUpdates } from '@/db/queries/documents';
import { addImport, listImports, listRecordings, setMedia } from '@/db/queries/recordings';
import { createStudy, getStudy } from '@/db/queries/studies';
import type { Version } from '@/db/queries/versions';
import { requireVersion } from '@/server/history/versions';
import { refusal } from '@/server/refusal';
import type { Services } from '@/server/services';

/** Makes a new study of a version: its recordings, pictures and decisions, without notes, history or members. */
export function copyVersion(
  { database, files, pool, staging }: Services,
  { id: versionId, studyId: source, holdings, decisionsFile }: Version,
  name: string,
  ownerId: string,
): Promise<string> {
  const studyId = newId();
  const copyIds = new Map(holdings.imports.map((id) => [id, newId()]));
  return staging.withFolder(async (scratch) => {
    const importIds = [...copyIds.values()];
    const seed = await pool.run('seedCopy', { store: files.folder, scratch, decisionsFile, importIds });
    await database.transaction(async (sql) => {
      // Someone who has been erased meanwhile must not live on in the copy.
      if ((await requireVersion(sql, source, versionId)).decisionsFile !== decisionsFile)
        throw refusal('CONFLICT', 'The study has just changed. Try again.');
      await createStudy(sql, { id: studyId, name, simulated: (await getStudy(sql, source)).simulated }, ownerId);
      const recordings = await listRecordings(sql, source, undefined, holdings);
      for (const { id, details } of await listImports(sql, source, holdings))
        await addImport(
          sql,
          { id: copyIds.get(id) ?? newId(), studyId, details, aoisFile: null },
          recordings.filter(({ importId }) => importId === id),
        );
      for (const row of holdings.media) await setMedia(sql, { ...row, studyId });
      for (const { path, hash } of seed.files) await files.adopt(path, hash);
      await appendUpdates(sql, { studyId, room: 'analysis' }, [{ author: null, ...seed.content }]);
    });
    return studyId;
  });
}
