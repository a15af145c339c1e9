import { join } from 'node:path';
import { ROOM_KINDS } from '@/collab/format';
import { sheetRoom } from '@/collab/sheets/sheet';
import { loadDocument, lockOf, type StoredDocument } from '@/db/queries/documents';
import { listMembers } from '@/db/queries/members';
import { getStudy } from '@/db/queries/studies';
import { readStudyRows, type StudyRows } from '@/db/queries/study-rows';
import { describeOlderLog } from '@/server/history/older-log';
import type { Services } from '@/server/services';

/** Labels that have not been revealed and answers that have not been shared are for nobody to take along. */
const withoutHidden = (rows: StudyRows): StudyRows => ({
  ...rows,
  rounds: rows.rounds.filter(({ labels }) => labels),
  evaluations: rows.evaluations.filter(({ shared }) => shared),
});

/** Lends `send` the finished archive, with the study's name as the archive has it. */
export function exportStudy(
  services: Services,
  studyId: string,
  anonymous: boolean,
  send: (path: string, name: string) => Promise<void>,
): Promise<void> {
  const { database, rooms, files, pool, staging } = services;
  return staging.withFolder(async (scratch) => {
    await describeOlderLog(services, studyId);
    // Loading a study's documents brings them up to date.
    for (const room of ROOM_KINDS) await rooms.use(studyId, room, async () => {});
    await rooms.flush(studyId);
    const rows = withoutHidden(await database.freeze((sql) => readStudyRows(sql, studyId)));
    const sheets = rows.evaluations.flatMap(({ id, experts }) => experts.map((expert) => sheetRoom(id, expert)));
    const documents = new Map<string, StoredDocument>();
    for (const key of [...ROOM_KINDS, ...sheets].map((room) => ({ studyId, room })))
      documents.set(key.room, await database.withLocks([lockOf(key)], (sql) => loadDocument(sql, key)));
    const path = join(scratch, 'archive');
    const name = await pool.run('writeArchive', {
      store: files.folder,
      scratch,
      path,
      anonymous,
      study: await getStudy(database.sql, studyId),
      people: await listMembers(database.sql, studyId),
      rows,
      documents,
    });
    await send(path, name);
  });
}
