// What the commands that keep running, or use a data folder, have in common.
import type { Logger } from 'pino';
import { DataFolderError } from '@/db/data-folder';
import { databaseFaultIn } from '@/db/database';
import { InputError } from '@/engine/input-error';

/** Turns what the system or the database refused into one line. `doing` continues "Cannot". */
export function explain(error: unknown, doing: string): unknown {
  if (error instanceof DataFolderError) return new InputError(error.message);
  const fault = databaseFaultIn(error) ?? (error instanceof Error && 'syscall' in error ? error : undefined);
  return fault ? new InputError(`Cannot ${doing}: ${fault.message}`) : error;
}

export function stopOnSignal(log: Logger, stop: () => Promise<void>): void {
  let stopping = false;
  // npm passes Ctrl+C on as well, so the signal can come twice.
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.on(signal, () => {
      if (stopping) return;
      stopping = true;
      log.debug({ signal }, 'Stopping');
      void stop().then(() => process.exit(0));
    });
}

/**
 * Ends the process after an error that nothing caught, so that a service manager can start a sound one. Next has
 * listeners that only log such errors. Nothing saved is lost, and pages send again what was not.
 */
export function exitOnUncaughtErrors(log: Logger): void {
  const exit = (error: unknown): void => {
    log.fatal({ err: error }, 'Stopping after an unexpected error');
    process.exit(1);
  };
  process.on('uncaughtException', exit).on('unhandledRejection', exit);
}
