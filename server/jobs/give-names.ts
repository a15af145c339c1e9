// Writes a study's recordings and versions anew with other names, and the edits that its documents need. It stores none of it.
import { NewNames } from '@/collab/study/new-names';
import { docFrom, updateOf } from '@/collab/sync/rebuild';
import { FileStore, stageBytes } from '@/db/file-store';
import type { StudyRows } from '@/db/queries/study-rows';
import { decodeScanpaths, encodeScanpaths } from '@/engine/recording/codec';
import { chainRenames, NO_RENAMES, renamer, type Renames } from '@/engine/recording/renames';
import { groupBy, type Scanpath } from '@/engine/recording/scanpath';
import { countScanpaths, outlineOf } from '@/engine/recording/summary';
import { participantsOf, stimuliOf, type RenamedImports } from '@/server/studies/rename-rows';
import { changeDocuments, type ChangedDocuments, type StoredDocuments } from './rebuild-documents';

export interface NamingJob {
  store: string;
  scratch: string;
  renames: Renames;
  rows: Pick<StudyRows, 'imports' | 'recordings'>;
}

export async function nameImports({ store, scratch, renames, rows }: NamingJob): Promise<RenamedImports> {
  const files = new FileStore(store);
  const rename = renamer(renames);
  const named: RenamedImports = { imports: [], recordings: [], files: [] };
  for (const row of rows.imports) {
    const { details } = row;
    const own = { imports: [row], recordings: rows.recordings.filter(({ importId }) => importId === row.id) };
    const trials: Scanpath[] = [];
    for (const { hash } of own.recordings)
      for (const path of decodeScanpaths(await files.read(hash))) trials.push(rename(path));
    for (const [stimulus, paths] of groupBy(trials, (path) => path.stimulus)) {
      const file = await stageBytes(scratch, encodeScanpaths(paths));
      if (!own.recordings.some(({ hash }) => hash === file.hash)) named.files.push(file);
      named.recordings.push({ importId: row.id, stimulus, hash: file.hash, outline: outlineOf(paths) });
    }
    named.imports.push({
      ...row,
      // The document has the import's AOIs and cuts, and their stimuli are renamed there.
      aoisFile: null,
      details: {
        ...details,
        counts: countScanpaths(trials),
        cuts: details.cuts?.map(rename),
        participantRows: details.participantRows.map(rename),
        renames: chainRenames(details.renames ?? NO_RENAMES, renames, {
          participants: participantsOf(own),
          stimuli: stimuliOf(own),
        }),
      },
    });
  }
  return named;
}

/** Each document gets an update, and keeps its past, so that edits made offline still merge. */
export function nameDocuments(job: StoredDocuments & { renames: Renames }): Promise<ChangedDocuments> {
  const names = new NewNames(job.renames);
  return changeDocuments(
    job,
    (stored) => updateOf(docFrom(stored), (doc) => names.apply(doc)),
    (contents) => names.contents(contents),
  );
}
