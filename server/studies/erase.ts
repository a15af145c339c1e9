// Deleting a study or a participant for good.
import { Renaming } from '@/collab/study/renaming';
import { replaceDocument } from '@/db/queries/documents';
import { hashesInUse, listDeletionMarks, markForDeletion } from '@/db/queries/files';
import { dropValue } from '@/db/queries/installation';
import { deleteStudy } from '@/db/queries/studies';
import { readStudyRows } from '@/db/queries/study-rows';
import { describeOlderLog } from '@/server/history/older-log';
import { refusal } from '@/server/refusal';
import type { Services } from '@/server/services';
import { deleteVoices, renameInWalkthroughs } from '@/server/teamwork/walkthroughs';
import { participantsOf, renameRows, stimuliOf, withFormerNames } from './rename-rows';
import { rewriteStudy } from './rewrite';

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
    await markForDeletion(sql, 'erased', await hashesInUse(sql, studyId));
    await deleteStudy(sql, studyId);
  });
  await forget(services, studyId);
}

export async function eraseParticipant(
  services: Services,
  { studyId, participant, keepVoices }: { studyId: string; participant: string; keepVoices: boolean },
): Promise<void> {
  const { database, files, staging, pool, rooms } = services;
  await describeOlderLog(services, studyId);
  const before = await database.freeze((sql) => readStudyRows(sql, studyId));
  const participants = participantsOf(before);
  const stimuli = stimuliOf(before);
  const names = withFormerNames(new Map([[participant, null]]), before);
  if (!participants.has(participant)) throw refusal('NOT_FOUND', 'The study has no such participant.');
  const renaming = new Renaming(names, stimuli, participants);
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
    await rewriteStudy(services, {
      studyId,
      scratch,
      before,
      files: imports.files,
      reason: 'erased',
      changeDocuments: (stored) => pool.run('rebuildDocuments', { ...stored, names, stimuli, participants }),
      changeRows: (rows) => renameRows(rows, imports, renaming),
      async changeWalkthroughs(sql) {
        await renameInWalkthroughs(sql, studyId, renaming);
        if (!keepVoices) await deleteVoices(sql, studyId);
      },
      storeDocument: replaceDocument,
    }).finally(() => forget(services, studyId));
  });
}
