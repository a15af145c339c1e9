// Rewrites all of a study at once, its versions too: for erasing a participant, and for giving other names.
import { ROOM_KINDS } from '@/collab/format';
import type { Sql } from '@/db/database';
import { syncToDisk } from '@/db/disk';
import type { Content, StagedFile } from '@/db/file-store';
import { listLogEnds, loadDocument, lockOf, type RoomKey, type StoredDocument } from '@/db/queries/documents';
import { hashesInUse, markForDeletion } from '@/db/queries/files';
import { holdStudy } from '@/db/queries/studies';
import { readStudyRows, writeStudyRows, type StudyRows } from '@/db/queries/study-rows';
import { listVersionFiles } from '@/db/queries/versions';
import type { ChangedDocuments, StoredDocuments } from '@/server/jobs/rebuild-documents';
import { refusal } from '@/server/refusal';
import type { Services } from '@/server/services';

export interface Rewriting {
  studyId: string;
  scratch: string;
  /** The rows from which the new recordings were made, and the files of those. */
  before: StudyRows;
  files: StagedFile[];
  /** Why the study's old files may go. */
  reason: 'erased' | 'replaced';
  changeDocuments(stored: StoredDocuments): Promise<ChangedDocuments>;
  changeRows(rows: StudyRows): StudyRows;
  changeWalkthroughs(sql: Sql): Promise<void>;
  storeDocument(sql: Sql, key: RoomKey, content: Content): Promise<unknown>;
}

/** Edits to the study wait while its documents are changed. Other studies wait only for the transaction at the end. */
export async function rewriteStudy({ database, files }: Services, rewriting: Rewriting): Promise<void> {
  const { studyId, scratch, before } = rewriting;
  const rooms = new Set([...ROOM_KINDS, ...(await listLogEnds(database.sql, studyId)).keys()]);
  const locks = [...rooms].map((room) => lockOf({ studyId, room }));
  await database.withLocks(locks, async (locked) => {
    const documents = new Map<string, StoredDocument>();
    for (const room of rooms) documents.set(room, await loadDocument(locked, { studyId, room }));
    const versionFiles = await listVersionFiles(locked, studyId);
    const changed = await rewriting.changeDocuments({ store: files.folder, scratch, documents, versionFiles });
    const staged = [...rewriting.files, ...changed.files];
    for (const { path } of staged) await syncToDisk(path);

    await database.transaction(async (sql) => {
      await holdStudy(sql, studyId);
      const rows = await readStudyRows(sql, studyId);
      const logEnds = await listLogEnds(sql, studyId);
      if (
        JSON.stringify(rows.imports) !== JSON.stringify(before.imports) ||
        rows.versions.some(({ decisionsFile }) => !changed.versionFiles.has(decisionsFile)) ||
        [...logEnds].some(([room, upTo]) => documents.get(room)?.upTo !== upTo)
      )
        throw refusal(
          'CONFLICT',
          `Someone has just changed the study, so nothing was ${rewriting.reason === 'erased' ? 'erased' : 'renamed'}. Try again.`,
        );
      await markForDeletion(sql, rewriting.reason, await hashesInUse(sql, studyId));
      for (const { path, hash } of staged) await files.adopt(path, hash);
      const renamed = rewriting.changeRows(rows);
      const versions = renamed.versions.map((version) => ({
        ...version,
        decisionsFile: changed.versionFiles.get(version.decisionsFile) ?? version.decisionsFile,
      }));
      await writeStudyRows(sql, studyId, { ...renamed, versions });
      await rewriting.changeWalkthroughs(sql);
      for (const [room, content] of changed.documents)
        if (logEnds.has(room)) await rewriting.storeDocument(sql, { studyId, room }, content);
    });
  });
}
