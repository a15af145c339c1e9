// A command that needs samples keeps them in a temporary folder, so that its memory does not grow with them.
import { mkdtempSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { SourceFile } from '@/engine/formats/source-file';
import type { ReadBytes, SampleStore } from '@/engine/recording/samples';
import { withSampleReader, withSampleStore } from '@/server/sample-files';

/** The folder goes when the process ends, however it does, since it holds participants' data. */
function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'jointgaze-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(130));
  return folder;
}

export const withTemporaryStore = <T>(work: (store: SampleStore) => Promise<T>): Promise<T> =>
  withSampleStore(join(temporaryFolder(), 'samples'), work);

/** Unpacks an archive's samples, and lends `work` a function that reads them. */
export async function withArchivedSamples<T>(
  files: ReadonlyMap<string, SourceFile>,
  work: (read: ReadBytes) => T | Promise<T>,
): Promise<T> {
  const folder = files.size > 0 ? temporaryFolder() : '';
  for (const [hash, file] of files) await writeFile(join(folder, hash), file.open());
  return withSampleReader((hash) => join(folder, hash), work);
}
