// Writing to the disk in ways that survive a power cut, on every system.
import { mkdir, open, readdir, rename } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

/** The pauses between attempts to rename, which add up to about five seconds. */
export const RETRY_PAUSES_MS = [10, 20, 40, 80, 160, 320, 640, 1280, 2560];

export const errorCodeOf = (error: unknown): string =>
  error instanceof Error && 'code' in error ? String(error.code) : '';

export async function syncToDisk(path: string): Promise<void> {
  const handle = await open(path, 'r+');
  await handle.sync().finally(() => handle.close());
}

/** Makes the names in a folder survive a power cut. Windows and some network disks cannot, and need not. */
export async function syncFolder(path: string): Promise<void> {
  const handle = await open(path, 'r').catch(() => null);
  await handle?.sync().catch(() => {});
  await handle?.close();
}

/** Syncs a folder with everything in it. */
export async function syncTree(folder: string): Promise<void> {
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) await syncTree(path);
    else if (entry.isFile()) await syncToDisk(path);
  }
  await syncFolder(folder);
}

/** Makes a folder and any missing parents, for their owner alone, and syncs their names. */
export async function makeFolder(path: string): Promise<void> {
  const first = await mkdir(path, { recursive: true, mode: 0o700 });
  for (let made = path; first && made.length >= first.length; made = dirname(made)) await syncFolder(dirname(made));
}

/** Windows refuses to rename a file while a virus scanner or an indexer has it open, which is soon over. */
export async function retryWhileBusy(attempt: () => Promise<void>): Promise<void> {
  for (const pauseMs of RETRY_PAUSES_MS) {
    try {
      return await attempt();
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes(errorCodeOf(error))) throw error;
      await setTimeout(pauseMs);
    }
  }
  return attempt();
}

/** Renames a file or a folder, and syncs the new name. Sync its contents first. */
export async function move(from: string, to: string): Promise<void> {
  await retryWhileBusy(() => rename(from, to));
  await syncFolder(dirname(to));
}
