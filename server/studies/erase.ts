// The one exception to recordings that never change.
import { ROOM_KINDS } from '@/collab/format';
import { Renaming } from '@/collab/study/renaming';
import { rebuild } from '@/collab/sync/rebuild';
import { takeLock, type Sql } from '@/db/database';
import { syncToDisk } from '@/db/disk';
import { listRooms, loadDocument, lockOf, replaceDocument, updatesOf } from '@/db/queries/documents';
import { hashesInUse } from '@/db/queries/files';
import { dropValue, listValues, setValue } from '@/db/queries/installation';
import { deleteStudy, holdStudy } from '@/db/queries/studies';
import { readStudyRows, writeStudyRows, type StudyRows } from '@/db/queries/study-rows';
import { describeOlderLog } from '@/server/history/older-log';
import { refusal } from '@/server/refusal';
import type { Services } from '@/server/services';
import { participantsOf, renameImports, renameRows } from './rename-rows';

const DOOMED = 'doomed/';

/** Notes a study's files in the transaction that lets go of them, so that a crash cannot leave them behind. */
const doomFiles = async (sql: Sql, studyId: string): Promise<void> =>
  setValue(sql, DOOMED + crypto.randomUUID(), [...(await hashesInUse(sql, studyId))].join());

/** Deletes those of the noted files that nothing points to any more, and the traces of deleted rows. */
export async function finishErasing({ database, files }: Pick<Services, 'database' | 'files'>): Promise<void> {
  const doomed = await listValues(database.sql, DOOMED);
  if (doomed.length === 0) return;
  await database.transaction(async (sql) => {
    const used = await hashesInUse(sql);
    for (const hash of doomed.flatMap(({ value }) => value.split(',')))
      if (hash && !used.has(hash)) await files.delete(hash);
  });
  await database.tidy(true);
  for (const { key } of doomed) await dropValue(database.sql, key);
}

async function forget(services: Services, studyId: string): Promise<void> {
  services.rooms.drop(studyId);
  await services.analyses.forget();
  await finishErasing(services);
}

export async function eraseStudy(services: Services, studyId: string): Promise<void> {
  await services.database.transaction(async (sql) => {
    await doomFiles(sql, studyId);
    await deleteStudy(sql, studyId);
  });
  await forget(services, studyId);
}

export async function eraseParticipant(services: Services, studyId: string, participant: string): Promise<void> {
  const { database, files, staging, pool } = services;
  const names = new Map([[participant, null]]);
  const renaming = new Renaming(names);
  await describeOlderLog(database, studyId);
  const before = await database.freeze((sql) => readStudyRows(sql, studyId));
  if (!participantsOf(before).has(participant)) throw refusal('NOT_FOUND', 'The study has no such participant.');

  await staging.withFolder(async (scratch) => {
    const renamed = await renameImports(pool, before, { store: files.folder, names, scratch, anonymous: false });
    for (const { path } of renamed.files) await syncToDisk(path);
    await database.transaction(async (sql) => {
      const rooms = await listRooms(sql, studyId);
      // In the order in which a journal takes them: the room, then the study.
      for (const key of [...rooms, ...ROOM_KINDS.map((room) => ({ studyId, room }))]) await takeLock(sql, lockOf(key));
      await holdStudy(sql, studyId);
      const rows = await readStudyRows(sql, studyId);
      const importsOf = ({ imports }: StudyRows): string => JSON.stringify(imports);
      if (importsOf(rows) !== importsOf(before))
        throw refusal('CONFLICT', 'Someone has just changed the study’s imports, so nothing was erased. Try again.');
      await doomFiles(sql, studyId);
      for (const { path, hash } of renamed.files) await files.adopt(path, hash);
      await writeStudyRows(sql, studyId, renameRows(rows, renamed, renaming));
      for (const key of rooms) {
        const state = rebuild(updatesOf(await loadDocument(sql, key)), (contents) => renaming.contents(contents));
        await replaceDocument(sql, key, state);
      }
    });
  });
  await forget(services, studyId);
}
