// Writes a study's documents and versions anew, without some participants. It stores none of it.
import type { Contents } from '@/collab/history/decisions';
import { Renaming } from '@/collab/study/renaming';
import { rebuild } from '@/collab/sync/rebuild';
import { FileStore, stageBytes, stageContent, type Content, type StagedFile } from '@/db/file-store';
import { contentsOf, type StoredDocument } from '@/db/queries/documents';
import { decodeDecisions, encodeJson } from '@/server/json-files';

export interface StoredDocuments {
  store: string;
  scratch: string;
  /** The documents by room. */
  documents: Map<string, StoredDocument>;
  versionFiles: string[];
}

export interface ChangedDocuments {
  documents: Map<string, Content>;
  /** The hash of each new file of decisions, by that of the old. */
  versionFiles: Map<string, string>;
  files: StagedFile[];
}

export async function changeDocuments(
  job: StoredDocuments,
  changeDocument: (stored: Uint8Array[]) => Uint8Array,
  changeVersion: (decisions: Contents) => Contents,
): Promise<ChangedDocuments> {
  const store = new FileStore(job.store);
  const changed: ChangedDocuments = { documents: new Map(), versionFiles: new Map(), files: [] };
  for (const [room, stored] of job.documents) {
    const bytes = changeDocument(await store.readContents(contentsOf(stored)));
    changed.documents.set(room, await stageContent(job.scratch, bytes, changed.files));
  }
  for (const hash of job.versionFiles) {
    const file = await stageBytes(job.scratch, encodeJson(changeVersion(decodeDecisions(await store.read(hash)))));
    changed.files.push(file);
    changed.versionFiles.set(hash, file.hash);
  }
  return changed;
}

export function rebuildDocuments(
  job: StoredDocuments & { names: Map<string, null>; stimuli: Set<string>; participants: Set<string> },
): Promise<ChangedDocuments> {
  const renaming = new Renaming(job.names, job.stimuli, job.participants);
  const change = (contents: Contents): Contents => renaming.contents(contents);
  return changeDocuments(job, (stored) => rebuild(stored, change), change);
}
