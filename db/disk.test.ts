import { statSync, truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFolder } from '@/server/testing/folders';
import { retryWhileBusy } from './disk';
import { FileStore, stageBytes } from './file-store';

test('storing a file again leaves the stored one in place, as Windows demands, unless that is cut short', async () => {
  const files = new FileStore(scratchFolder());
  await files.clearScratch();
  const store = async () => {
    const { path, hash } = await stageBytes(files.scratch, Buffer.from('content'));
    await files.adopt(path, hash);
    return files.pathOf(hash);
  };
  const path = await store();
  const { ino } = statSync(path);
  expect(statSync(await store()).ino).toBe(ino);
  truncateSync(path, 2);
  expect(statSync(await store()).size).toBe(7);
});

test('a rename is tried again while the file is busy, and not after any other error', async () => {
  const attemptWith = (codes) => async () => {
    if (codes.length > 0) throw Object.assign(new Error(codes[0]), { code: codes.shift() });
  };
  await expect(retryWhileBusy(attemptWith(['EPERM', 'EBUSY', 'EACCES']))).resolves.toBeUndefined();
  await expect(retryWhileBusy(attemptWith(['EPERM', 'ENOSPC']))).rejects.toThrow('ENOSPC');
});
