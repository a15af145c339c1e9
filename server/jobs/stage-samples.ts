import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { hashFile, type StagedFile } from '@/db/file-store';
import { copyDetail, type ReadBytes } from '@/engine/recording/samples';
import type { Scanpath } from '@/engine/recording/scanpath';
import { withSampleStore } from '@/server/sample-files';

/** Writes a file with the samples of these trials and no others, and points the trials at their places in it. */
export async function stageSamples(
  trials: readonly Scanpath[],
  read: ReadBytes,
  scratch: string,
): Promise<StagedFile | null> {
  if (!trials.some(({ detail }) => detail)) return null;
  const path = join(scratch, randomUUID());
  await withSampleStore(path, async (store) => {
    for (const trial of trials) trial.detail &&= copyDetail(trial.detail, read, store);
  });
  return { path, hash: await hashFile(path) };
}
