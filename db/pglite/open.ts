import { Worker } from 'node:worker_threads';
import { drizzle } from 'drizzle-orm/pg-proxy';
import type { Database, Sql } from '@/db/database';
import type { Reply, Request, ThreadSetup } from './messages';

/** Opens the embedded database on its own thread, creating and migrating it as needed. */
export async function openPglite(threadFile: string, setup: ThreadSetup): Promise<Database> {
  const thread = new Worker(threadFile, { workerData: setup });
  let settle: (reply: Reply) => void = () => {};
  let stopped: Reply | undefined;
  const stop = (error: string): void => settle((stopped ??= { error }));
  thread.on('message', (reply: Reply) => settle(reply));
  thread.on('error', (error) => stop(`The database stopped: ${error.message}`));
  thread.on('exit', () => stop('The database is closed.'));

  async function ask(request?: Request): Promise<{ rows: unknown[] }> {
    const reply =
      stopped ??
      (await new Promise<Reply>((resolve) => {
        settle = resolve;
        if (request) thread.postMessage(request);
      }));
    if ('error' in reply) throw new Error(reply.error);
    return reply;
  }
  const query = (text: string, params: unknown[] = [], method?: string): ReturnType<typeof ask> =>
    ask({ type: 'query', text, params, arrays: method === 'all' });

  // There is one connection, so a query must not run in the middle of someone else's transaction.
  let queue: Promise<unknown> = Promise.resolve();
  function inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = queue.then(work);
    queue = result.catch(() => {});
    return result;
  }

  await ask();
  const withinTransaction: Sql = drizzle(query, { casing: 'snake_case' });
  return {
    sql: drizzle((text, params, method) => inTurn(() => query(text, params, method)), { casing: 'snake_case' }),
    transaction: (work) =>
      inTurn(async () => {
        await query('begin');
        try {
          const result = await work(withinTransaction);
          await query('commit');
          return result;
        } catch (error) {
          await query('rollback').catch(() => {});
          throw error;
        }
      }),
    async close() {
      if (!stopped) await inTurn(() => ask({ type: 'close' }));
      await thread.terminate();
    },
  };
}
