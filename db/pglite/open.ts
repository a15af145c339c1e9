import { Worker } from 'node:worker_threads';
import { DatabaseFault, type Database, type Sql } from '@/db/database';
import { namedLocks, sqlOn, takingTurns, transact, type SqlQuery } from '@/db/driver';
import { createIfMissing } from './create';
import type { Reply, DatabaseRequest } from './messages';

const REOPEN_MS = 1000;
/** A start after a crash replays the log since the last checkpoint, and PGlite takes none by itself. */
const CHECKPOINT_AFTER_BYTES = 16 * 1024 ** 2;
const CHECK_EVERY_TURNS = 100;
const LOG_IS_LONG = `select 1 from pg_control_checkpoint() where pg_current_wal_insert_lsn() - redo_lsn > ${CHECKPOINT_AFTER_BYTES}`;

/** The built files that the embedded database runs in. */
export interface PgliteFiles {
  threadFile: string;
  initializerFile: string;
}

/** One life of the database's thread. */
class DatabaseThread {
  stopped: { fault: DatabaseFault; at: number; ended: Promise<unknown> } | undefined;
  private readonly worker: Worker;
  private settle: (reply: Reply) => void = () => {};

  constructor(file: string, folder: string) {
    this.worker = new Worker(file, { workerData: folder });
    this.worker.on('message', (reply: Reply) => this.settle(reply));
    this.worker.on('error', (error) => this.settle({ error: `The database stopped: ${error.message}`, fatal: true }));
    this.worker.on('exit', () => this.settle({ error: 'The database is closed.', fatal: true }));
  }

  /** Without a request, waits for the database to open. */
  ask(request?: DatabaseRequest): Promise<{ rows: unknown[] }> {
    return new Promise((resolve, reject) => {
      if (this.stopped) return reject(this.stopped.fault);
      this.settle = (reply) => {
        if ('rows' in reply) return resolve(reply);
        const fault = new DatabaseFault(reply.error, reply.code);
        if (reply.fatal) this.stopped ??= { fault, at: Date.now(), ended: this.worker.terminate() };
        reject(fault);
      };
      if (request) this.worker.postMessage(request);
    });
  }

  async close(): Promise<void> {
    // After a failure here, the next start recovers from the write-ahead log.
    await this.ask({ type: 'close' }).catch(() => {});
    await this.worker.terminate();
  }
}

/** Opens the embedded database on its own thread, creating it as needed. After a crash of that, it opens it again. */
export async function openPglite({ threadFile, initializerFile }: PgliteFiles, folder: string): Promise<Database> {
  await createIfMissing(initializerFile, folder);
  let thread = new DatabaseThread(threadFile, folder);
  let closed = false;
  const query: SqlQuery = (text, params = [], arrays = false) => thread.ask({ type: 'query', text, params, arrays });
  const direct = sqlOn(query);

  // There is one connection, so a query must not run in the middle of someone else's transaction.
  const turn = takingTurns();
  let turns = 0;
  const checkpointIfDue = async (): Promise<void> => {
    if ((await query(LOG_IS_LONG)).rows.length > 0) await query('checkpoint');
  };
  const inTurn = <T>(work: (sql: Sql) => Promise<T>): Promise<T> =>
    turn(async () => {
      const { stopped } = thread;
      if (stopped && !closed && Date.now() - stopped.at >= REOPEN_MS) {
        await stopped.ended;
        thread = new DatabaseThread(threadFile, folder);
        // Why it stopped, such as a full disk, says more than why it does not start.
        await thread.ask().catch(() => Object.assign(thread.stopped ?? {}, { fault: stopped.fault }));
      }
      // If this fails, nothing is lost, and the queries that follow report the cause.
      if (++turns % CHECK_EVERY_TURNS === 0) await checkpointIfDue().catch(() => {});
      return work(direct);
    });
  const transaction: Database['transaction'] = (work) => inTurn((sql) => transact(query, () => work(sql)));

  const sql = sqlOn((...args) => inTurn(() => query(...args)));
  const withLocks = namedLocks();

  await thread.ask();
  return {
    sql,
    transaction,
    freeze: transaction,
    // No other process uses this database, and work that waits under a lock must not hold its one connection.
    withLocks: (names, work) => withLocks(names, () => work(sql)),
    async tidy(thoroughly) {
      for (const statement of thoroughly ? ['vacuum full', 'select pg_switch_wal()', 'checkpoint'] : ['vacuum'])
        await inTurn(() => query(statement));
    },
    close() {
      closed = true;
      return turn(() => thread.close());
    },
  };
}
