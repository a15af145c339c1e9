import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { move, syncTree } from '@/db/disk';

/** A first start that is cut off leaves a folder that never opens, so the database is made elsewhere and renamed. */
export async function createIfMissing(initializerFile: string, folder: string): Promise<void> {
  const parent = dirname(folder);
  const draftPrefix = `${basename(folder)}.new`;
  for (const name of await readdir(parent)) {
    // The process that a killed server left behind may still be writing there. The next start tries again.
    if (name.startsWith(draftPrefix)) await rm(join(parent, name), { recursive: true, force: true }).catch(() => {});
  }
  if (existsSync(folder)) return;
  const draft = join(parent, `${draftPrefix}-${randomUUID()}`);
  // It ends before optimising its WebAssembly could pay.
  await promisify(execFile)(process.execPath, ['--liftoff-only', initializerFile, draft]).catch(
    ({ stderr }: { stderr?: string }) => {
      throw new Error(`It could not be made. ${stderr?.match(/^\w*Error.*/m)?.[0] ?? ''}`);
    },
  );
  await syncTree(draft);
  await move(draft, folder);
}
