// PGlite has no lock of its own, and two processes on one folder silently lose rows. This lock is the operating
// system's: it is taken atomically and ends with the process, so a crash leaves nothing stale behind.
import { spawnSync } from 'node:child_process';
import { closeSync, constants, openSync } from 'node:fs';

const BSD_EXCLUSIVE_LOCK = 0x20;
const WINDOWS_EXCLUSIVE_LOCK = 0x10000000;

function openLocked(file: string): number | null {
  const flags = constants.O_RDWR | constants.O_CREAT;
  if (process.platform !== 'linux') {
    const lock = process.platform === 'win32' ? WINDOWS_EXCLUSIVE_LOCK : BSD_EXCLUSIVE_LOCK | constants.O_NONBLOCK;
    try {
      return openSync(file, flags | lock);
    } catch (error) {
      if (error instanceof Error && 'code' in error && ['EAGAIN', 'EBUSY'].includes(String(error.code))) return null;
      throw error;
    }
  }
  // Node cannot call flock(2). The lock belongs to the open file, so it stays ours after flock(1) has exited.
  const descriptor = openSync(file, flags);
  const { status, error, stderr } = spawnSync('flock', ['-n', '3'], {
    stdio: ['ignore', 'ignore', 'pipe', descriptor],
  });
  if (status === 0) return descriptor;
  closeSync(descriptor);
  if (status === 1) return null;
  throw new Error(`Could not lock ${file} with the flock command: ${error?.message ?? String(stderr)}`);
}

/** Returns a function that unlocks, or null if another process has the lock. */
export function tryLock(file: string): (() => void) | null {
  const descriptor = openLocked(file);
  return descriptor === null ? null : () => closeSync(descriptor);
}
