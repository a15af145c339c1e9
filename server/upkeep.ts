import type { Logger } from 'pino';
import type { DataFolder } from '@/db/data-folder';
import { RollingBackups } from './backup/rolling';
import { deleteMarkedFiles } from './studies/erase';

const TICK_MS = 60_000;

/** What a server does unasked. Returns a function that stops it, once the chore under way is done. */
export function startUpkeep(data: DataFolder, log: Logger, backupMinutes: number): () => Promise<void> {
  const backups = backupMinutes > 0 ? new RollingBackups(data, backupMinutes * 60_000) : undefined;
  const backUp = async (): Promise<void> => {
    const folder = await backups?.roll();
    if (folder) log.info({ folder }, 'Took a backup');
  };
  const chores: [name: string, everyTicks: number, work: () => Promise<void>][] = [
    ['take a backup', 1, backUp],
    ['delete unused files', 10, () => deleteMarkedFiles(data)],
    ['clear old uploads', 10, () => data.files.clearScratch()],
    ['vacuum the database', 60, () => data.database.tidy(false)],
  ];
  let ticks = 0;
  let working = Promise.resolve();
  const timer = setInterval(() => {
    const tick = ticks++;
    working = working.then(async () => {
      for (const [name, everyTicks, work] of chores)
        if (tick % everyTicks === 0)
          await work().catch((error: unknown) => log.error({ err: error }, `Could not ${name}`));
    });
  }, TICK_MS).unref();
  return () => {
    clearInterval(timer);
    return working;
  };
}
