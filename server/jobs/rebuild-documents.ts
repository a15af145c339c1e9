// Writes a study's documents and versions anew, without some participants. It stores none of it.
import { Renaming } from '@/collab/study/renaming';
import { rebuild } from '@/collab/sync/rebuild';
import { FileStore, stageBytes, stageContent, type Content, type StagedFile } from '@/db/file-store';
import { contentsOf, type StoredDocument } from '@/db/queries/documents';
import { decodeDecisions, encodeJson } from '@/server/json-files';

export interface RebuildingJob {
  store: string;
  scratch: string;
  names: Map<string, null>;
  stimuli: Set<string>;
  participants: Set<string>;
  /** The documents by room. */
  documents: Map<string, StoredDocument>;
  versionFiles: string[];
}

export interface RebuiltDocuments {
  documents: Map<string, Content>;
  /** The hash of each new file of decisions, by that of the old. */
  versionFiles: Map<string, string>;
  files: StagedFile[];
}

export async function rebuildDocuments(job: RebuildingJob): Promise<RebuiltDocuments> {
  const store = new FileStore(job.store);
  const renaming = new Renaming(job.names, job.stimuli, job.participants);
  const rebuilt: RebuiltDocuments = { documents: new Map(), versionFiles: new Map(), files: [] };
  for (const [room, stored] of job.documents) {
    const state = rebuild(await store.readContents(contentsOf(stored)), (contents) => renaming.contents(contents));
    rebuilt.documents.set(room, await stageContent(job.scratch, state, rebuilt.files));
  }
  for (const hash of job.versionFiles) {
    const decisions = renaming.contents(decodeDecisions(await store.read(hash)));
    const file = await stageBytes(job.scratch, encodeJson(decisions));
    rebuilt.files.push(file);
    rebuilt.versionFiles.set(hash, file.hash);
  }
  return rebuilt;
}
