// Reads an uploaded study archive into all that opening it would store, and stores none of it.
import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { newId } from '@/collab/doc';
import { stateOf } from '@/collab/sync/rebuild';
import { syncToDisk } from '@/db/disk';
import { stageBytes, stageContent, stageStream, type Content, type StagedFile } from '@/db/file-store';
import type { StudyRows } from '@/db/queries/study-rows';
import { decodeScanpaths } from '@/engine/recording/codec';
import { outlineOf, type Outline } from '@/engine/recording/summary';
import { archiveSchema, damaged, hashesIn, ID, openArchive, type Archive } from '@/server/archive/format';
import { diskFile } from '@/server/disk-file';
import { encodeJson } from '@/server/json-files';
import type { Upload } from './prepare-import';

export interface PreparedArchive extends Pick<Archive, 'name' | 'simulated' | 'people'> {
  rows: StudyRows;
  /** The documents by room. */
  documents: Map<string, Content>;
  files: StagedFile[];
}

/**
 * Gives every row and person an id of this installation, wherever it is named. So an archive can be opened twice, and
 * cannot point into another study.
 */
function withNewIds(archive: Archive): Archive {
  const { imports, versions, reviews, rounds, evaluations } = archive;
  const people = new Map(archive.people.map(({ id }): [string, string] => [id, randomUUID()]));
  const rows = [...imports, ...versions, ...reviews, ...rounds, ...evaluations];
  const ids = new Map([...rows.map(({ id }): [string, string] => [id, newId()]), ...people]);
  const json = JSON.stringify(archive)
    // Whoever the archive names without listing them is nobody here.
    .replace(
      /("(?:author":\{"id|authorId|requesterId|reviewerId|leadId|moderatorId)":")([^"\\]*)/g,
      (all, before: string, id: string) => (people.has(id) ? all : before + newId()),
    )
    .replace(new RegExp(`\\b(?:${ID.source})\\b`, 'g'), (id) => ids.get(id) ?? id);
  return archiveSchema.parse(JSON.parse(json));
}

/** `outlines` are by the hash of the recording, and `versionFiles` in the order of the versions. */
function rowsOf(
  archive: Archive,
  studyId: string,
  outlines: Record<string, Outline>,
  versionFiles: readonly StagedFile[],
): StudyRows {
  const own = <T extends object>(rows: readonly T[]): (T & { studyId: string })[] =>
    rows.map((row) => ({ ...row, studyId }));
  const isIn = (rows: readonly { id: string }[], id: string): boolean => rows.some((row) => row.id === id);
  return {
    // The document has their AOIs already.
    imports: own(archive.imports).map((row) => ({ ...row, aoisFile: null })),
    recordings: archive.recordings
      .filter(({ importId }) => isIn(archive.imports, importId))
      .map((row) => ({ ...row, outline: outlines[row.hash] })),
    media: own(archive.media),
    versions: archive.versions.map(({ id, name, authorId, createdAt, holdings }, i) => ({
      id,
      studyId,
      name,
      authorId,
      createdAt,
      decisionsFile: versionFiles[i].hash,
      holdings: { ...holdings, media: own(holdings.media) },
    })),
    reviews: own(archive.reviews).filter(({ versionId }) => isIn(archive.versions, versionId)),
    deeds: own(archive.deeds).map((row) => ({ ...row, mentions: null })),
    rounds: own(archive.rounds),
    settlements: archive.settlements.filter(({ roundId }) => isIn(archive.rounds, roundId)),
    evaluations: own(archive.evaluations).map((row) => ({ ...row, stage: 'closed', shared: true })),
  };
}

export async function prepareArchive({
  upload,
  scratch,
  studyId,
}: {
  upload: Upload;
  scratch: string;
  studyId: string;
}): Promise<PreparedArchive> {
  const opened = await openArchive(diskFile(upload.path, upload.name, upload.size));
  const archive = withNewIds(opened.archive);
  const recordings = new Set(archive.recordings.map(({ hash }) => hash));
  const files: StagedFile[] = [];
  const outlines: Record<string, Outline> = {};
  // Every file must come along, or naming a hash would open another study's file.
  for (const hash of hashesIn(archive)) {
    const file = await stageStream(scratch, opened.fileOf(hash).open());
    if (file.hash !== hash) throw damaged(upload.name, 'one of its files has been changed');
    files.push(file);
    try {
      if (recordings.has(hash)) outlines[hash] = outlineOf(decodeScanpaths(await readFile(file.path)));
    } catch {
      throw damaged(upload.name, 'one of its recordings cannot be read');
    }
  }
  const versionFiles: StagedFile[] = [];
  for (const { decisions } of archive.versions) versionFiles.push(await stageBytes(scratch, encodeJson(decisions)));
  const documents = new Map<string, Content>();
  for (const [room, contents] of Object.entries(archive.documents))
    documents.set(room, await stageContent(scratch, stateOf(contents), files));
  files.push(...versionFiles);
  for (const { path } of files) await syncToDisk(path);
  const { name, simulated, people } = archive;
  return { name, simulated, people, rows: rowsOf(archive, studyId, outlines, versionFiles), documents, files };
}
