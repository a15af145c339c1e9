import { newId } from '@/collab/doc';
import { databaseFaultIn } from '@/db/database';
import { appendUpdates } from '@/db/queries/documents';
import { noteVisitor } from '@/db/queries/members';
import { createStudy } from '@/db/queries/studies';
import { writeStudyRows } from '@/db/queries/study-rows';
import { createUser } from '@/db/queries/users';
import type { Upload } from '@/server/jobs/prepare-import';
import type { Services } from '@/server/services';
import { damaged } from './format';

/** Makes a new study of an archive, whole or not at all. Its people are named in it, and have no way in. */
export function importStudy(
  { database, files, pool, staging }: Services,
  upload: Upload,
  ownerId: string,
): Promise<string> {
  const studyId = newId();
  return staging.withFolder(async (scratch) => {
    const prepared = await pool.run('prepareArchive', { upload, scratch, studyId });
    await database
      .transaction(async (sql) => {
        await createStudy(sql, { id: studyId, name: prepared.name, simulated: prepared.simulated }, ownerId);
        for (const { id, name, color } of prepared.people) {
          await createUser(sql, name, 'guest', [color], id);
          await noteVisitor(sql, studyId, id);
        }
        await writeStudyRows(sql, studyId, prepared.rows);
        for (const [room, content] of prepared.documents)
          await appendUpdates(sql, { studyId, room }, [{ author: null, ...content }]);
        for (const { path, hash } of prepared.files) await files.adopt(path, hash);
      })
      .catch((error: unknown) => {
        throw databaseFaultIn(error)?.isAboutValues ? damaged(upload.name, 'its parts do not fit together') : error;
      });
    return studyId;
  });
}
