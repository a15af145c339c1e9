// The one exception to recordings that never change.
import { ROOM_KINDS } from '@/collab/format';
import { Renaming } from '@/collab/study/renaming';
import type { Sql } from '@/db/database';
import { syncToDisk } from '@/db/disk';
import { listLogEnds, loadDocument, lockOf, replaceDocument, type StoredDocument } from '@/db/queries/documents';
import { hashesInUse, listDeletionMarks, markForDeletion } from '@/db/queries/files';
import { dropValue } from '@/db/queries/installation';
import { deleteStudy, holdStudy } from '@/db/queries/studies';
import { readStudyRows, writeStudyRows, type StudyRows } from '@/db/queries/study-rows';
import { listVersionFiles } from '@/db/queries/versions';
import { describeOlderLog } from '@/server/history/older-log';
import { refusal } from '@/server/refusal';
import type { Services } from '@/server/services';
import { participantsOf, renameRows, stimuliOf, type RenamedImports } from './rename-rows';

const markStudyFiles = async (sql: Sql, studyId: string): Promise<void> =>
  markForDeletion(sql, 'erased', await hashesInUse(sql, studyId));

/** Deletes those of the marked files that nothing points to any more. After erasing, the traces of deleted rows go too. */
export async function deleteMarkedFiles({ database, files }: Pick<Services, 'database' | 'files'>): Promise<void> {
  const erased = await listDeletionMarks(database.sql, 'erased');
  const marks = [...erased, ...(await listDeletionMarks(database.sql, 'replaced'))];
  if (marks.length === 0) return;
  await database.transaction(async (sql) => {
    const used = await hashesInUse(sql);
    for (const hash of marks.flatMap(({ hashes }) => hashes)) if (!used.has(hash)) await files.delete(hash);
  });
  if (erased.length > 0) await database.tidy(true);
  for (const { key } of marks) await dropValue(database.sql, key);
}

async function forget(services: Services, studyId: string): Promise<void> {
  services.rooms.drop(studyId);
  await services.analyses.forget();
  await deleteMarkedFiles(services);
}

export async function eraseStudy(services: Services, studyId: string): Promise<void> {
  await services.database.transaction(async (sql) => {
    await markStudyFiles(sql, studyId);
    await deleteStudy(sql, studyId);
  });
  await forget(services, studyId);
}

interface Erasure {
  studyId: string;
  scratch: string;
  names: Map<string, null>;
  /** The rows from which `imports` was made. */
  before: StudyRows;
  imports: RenamedImports;
}

/** Edits to the study wait while its documents are rebuilt. Other studies wait only for the transaction at the end. */
async function rewriteStudy(
  { database, files, pool }: Services,
  { studyId, scratch, names, before, imports }: Erasure,
): Promise<void> {
  const rooms = new Set([...ROOM_KINDS, ...(await listLogEnds(database.sql, studyId)).keys()]);
  const stimuli = stimuliOf(before);
  const participants = participantsOf(before);
  const locks = [...rooms].map((room) => lockOf({ studyId, room }));
  await database.withLocks(locks, async (locked) => {
    const documents = new Map<string, StoredDocument>();
    for (const room of rooms) documents.set(room, await loadDocument(locked, { studyId, room }));
    const versionFiles = await listVersionFiles(locked, studyId);
    const rebuilt = await pool.run('rebuildDocuments', {
      store: files.folder,
      scratch,
      names,
      stimuli,
      participants,
      documents,
      versionFiles,
    });
    const staged = [...imports.files, ...rebuilt.files];
    for (const { path } of staged) await syncToDisk(path);

    await database.transaction(async (sql) => {
      await holdStudy(sql, studyId);
      const rows = await readStudyRows(sql, studyId);
      const logEnds = await listLogEnds(sql, studyId);
      if (
        JSON.stringify(rows.imports) !== JSON.stringify(before.imports) ||
        rows.versions.some(({ decisionsFile }) => !rebuilt.versionFiles.has(decisionsFile)) ||
        [...logEnds].some(([room, upTo]) => documents.get(room)?.upTo !== upTo)
      )
        throw refusal('CONFLICT', 'Someone has just changed the study, so nothing was erased. Try again.');
      await markStudyFiles(sql, studyId);
      for (const { path, hash } of staged) await files.adopt(path, hash);
      const renamed = renameRows(rows, imports, new Renaming(names, stimuli, participants));
      const versions = renamed.versions.map((version) => ({
        ...version,
        decisionsFile: rebuilt.versionFiles.get(version.decisionsFile) ?? version.decisionsFile,
      }));
      await writeStudyRows(sql, studyId, { ...renamed, versions });
      for (const [room, content] of rebuilt.documents)
        if (logEnds.has(room)) await replaceDocument(sql, { studyId, room }, content);
    });
  });
}

export async function eraseParticipant(services: Services, studyId: string, participant: string): Promise<void> {
  const { database, files, staging, pool, rooms } = services;
  const names = new Map([[participant, null]]);
  await describeOlderLog(services, studyId);
  const before = await database.freeze((sql) => readStudyRows(sql, studyId));
  if (!participantsOf(before).has(participant)) throw refusal('NOT_FOUND', 'The study has no such participant.');
  // The imports' own copies of their AOIs go too, so the document must have them.
  await rooms.studyChanged(studyId);
  await staging.withFolder(async (scratch) => {
    const imports = await pool.run('renameImports', {
      store: files.folder,
      scratch,
      names,
      anonymous: false,
      rows: { imports: before.imports, recordings: before.recordings },
    });
    await rewriteStudy(services, { studyId, scratch, names, before, imports }).finally(() => forget(services, studyId));
  });
}
