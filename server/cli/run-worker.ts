import { join } from 'node:path';
import { readFolderFormat } from '@/db/data-folder';
import { InputError } from '@/engine/input-error';
import { JobPool } from '@/server/jobs/pool';
import { startWorker } from '@/server/jobs/worker';
import { createLog } from '@/server/log';
import { explain, stopOnSignal } from './running';

export async function work(flags: {
  data: string;
  redisUrl: string;
  jobMemoryMb?: number;
  logLevel: string;
}): Promise<void> {
  const log = createLog(flags.logLevel);
  const pool = new JobPool(join(flags.data, 'files'), flags.jobMemoryMb);
  try {
    if (readFolderFormat(flags.data) === 0)
      throw new InputError(
        `${flags.data} holds no JointGaze data. Start a server first, and give its folder with --data.`,
      );
    stopOnSignal(log, await startWorker(flags.redisUrl, pool, log));
  } catch (error) {
    await pool.close();
    throw explain(error, `use the data folder ${flags.data}`);
  }
  process.stdout.write(`The worker is ready, for ${pool.size} jobs at a time.\n`);
}
