// Reads an uploaded study archive into all that opening it would store, and stores none of it.
import { readFile } from 'node:fs/promises';
import { syncToDisk } from '@/db/disk';
import { stageStream, type StagedFile } from '@/db/file-store';
import { decodeScanpaths } from '@/engine/recording/codec';
import { outlineOf, type Outline } from '@/engine/recording/summary';
import { damaged, hashesIn, openArchive, type Archive } from '@/server/archive/format';
import { diskFile } from '@/server/disk-file';
import type { Upload } from './prepare-import';

export interface PreparedArchive {
  archive: Archive;
  files: StagedFile[];
  /** By the hash of the recording. */
  outlines: Record<string, Outline>;
}

export async function prepareArchive({
  upload,
  scratch,
}: {
  upload: Upload;
  scratch: string;
}): Promise<PreparedArchive> {
  const { archive, fileOf } = await openArchive(diskFile(upload.path, upload.name, upload.size));
  const recordings = new Set(archive.recordings.map(({ hash }) => hash));
  const [files, outlines]: [StagedFile[], PreparedArchive['outlines']] = [[], {}];
  // Every file must come along, or naming a hash would open another study's file.
  for (const hash of hashesIn(archive)) {
    const file = await stageStream(scratch, fileOf(hash).open());
    if (file.hash !== hash) throw damaged(upload.name, 'one of its files has been changed');
    await syncToDisk(file.path);
    files.push(file);
    try {
      if (recordings.has(hash)) outlines[hash] = outlineOf(decodeScanpaths(await readFile(file.path)));
    } catch {
      throw damaged(upload.name, 'one of its recordings cannot be read');
    }
  }
  return { archive, files, outlines };
}
