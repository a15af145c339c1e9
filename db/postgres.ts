import { sql as raw } from 'drizzle-orm';
import pg from 'pg';
import { DatabaseFault, type Database, type Sql } from './database';
import { sqlOn, takingTurns, transact, type SqlQuery } from './driver';
import { PostgresSockets } from './postgres-sockets';

function fail(error: unknown): never {
  if (error instanceof pg.DatabaseError)
    throw new DatabaseFault(error.message, error.severity === 'ERROR' ? error.code : undefined);
  const first: unknown = error instanceof AggregateError ? error.errors[0] : error;
  throw new DatabaseFault(first instanceof Error ? first.message : String(first));
}

/**
 * A server that freezes or loses its network must not hold a lock for the others. This is set in each transaction,
 * because PgBouncer refuses it as a start-up parameter.
 */
const IDLE_LIMIT = 'set local idle_in_transaction_session_timeout = 60000';
/** A backup copies files between its queries, which may take any time. */
const NO_IDLE_LIMIT = 'set local idle_in_transaction_session_timeout = 0';
const CLOSING_MS = 1000;

/** Connects when the first query needs it, and again after every break. */
export function openPostgres(url: string): Database {
  const sockets = new PostgresSockets(url);
  const pool = new pg.Pool({ ...sockets.settings, connectionTimeoutMillis: 10_000 });
  const queryOn =
    (client: pg.Pool | pg.PoolClient): SqlQuery =>
    (text, values = [], arrays = false) =>
      sockets
        .watch(arrays ? client.query({ text, values, rowMode: 'array' }) : client.query({ text, values }))
        .catch(fail);
  // A connection that breaks fails its next query. Without listeners, it would end the process.
  pool.on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));

  async function onOneConnection<T>(work: (sql: Sql) => Promise<T>, mode = ''): Promise<T> {
    const client = await sockets.watch(pool.connect()).catch(fail);
    const query = queryOn(client);
    try {
      return await transact(query, () => work(sqlOn(query)), `begin ${mode}; ${IDLE_LIMIT}`);
    } finally {
      client.release();
    }
  }
  const withLocks: Database['withLocks'] = (names, work) =>
    onOneConnection(async (sql) => {
      for (const name of names.toSorted())
        await sql.execute(raw`select pg_advisory_xact_lock(hashtextextended(${name}, 0))`);
      return work(sql);
    });
  // Waiting here, not in the database, leaves the pool's connections to others.
  const inTurn = takingTurns();
  const transaction: Database['transaction'] = (work) => inTurn(() => withLocks(['transactions'], work));

  return {
    sql: sqlOn(queryOn(pool)),
    transaction,
    withLocks,
    freeze: (work) =>
      transaction(async (outer) => {
        await outer.execute(NO_IDLE_LIMIT);
        return onOneConnection(async (sql) => {
          await sql.execute(NO_IDLE_LIMIT);
          return work(sql);
        }, 'isolation level repeatable read, read only');
      }),
    // PostgreSQL vacuums by itself, and a full vacuum would stop every server.
    tidy: async (thoroughly) => void (thoroughly && (await queryOn(pool)('vacuum'))),
    async close() {
      const deadline = setTimeout(() => sockets.cutAll(), CLOSING_MS);
      await pool.end();
      clearTimeout(deadline);
    },
  };
}
