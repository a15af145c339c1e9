import type { SQL } from 'drizzle-orm';
import type { PgDatabase, PgQueryResultHKT } from 'drizzle-orm/pg-core';
import { z } from 'zod';

/** What queries run on: the database, or a transaction in it. */
export type Sql = PgDatabase<PgQueryResultHKT>;

export interface Database {
  sql: Sql;
  /**
   * Commits all of `work` or none. Transactions take turns, also between servers. Use only the `Sql` that `work` is
   * given: any other query may wait until it is over.
   */
  transaction<T>(work: (sql: Sql) => Promise<T>): Promise<T>;
  /** A transaction that only reads, and sees the whole database as of one moment. */
  freeze<T>(work: (sql: Sql) => Promise<T>): Promise<T>;
  /**
   * Lighter than a transaction: `work` excludes only other holders of these locks, and may write with one statement.
   * It may also begin a transaction, but a transaction must not take a lock.
   */
  withLocks<T>(names: readonly string[], work: (sql: Sql) => Promise<T>): Promise<T>;
  /** Frees the room of deleted rows. With `thoroughly`, also removes what the database can of their traces on disk. */
  tidy(thoroughly: boolean): Promise<void>;
  close(): Promise<void>;
}

/** What the database said. Without a `code`, which is the SQLSTATE, it could not be reached. */
export class DatabaseFault extends Error {
  constructor(
    message: string,
    readonly code?: string,
  ) {
    super(message);
  }

  /** Whether it is about a bad value or a broken constraint. */
  get isAboutValues(): boolean {
    return /^2[23]/.test(this.code ?? '');
  }
}

/** Drizzle wraps it in an error that quotes the query's values. */
export function databaseFaultIn(error: unknown): DatabaseFault | undefined {
  for (let cause = error; cause instanceof Error; cause = cause.cause) if (cause instanceof DatabaseFault) return cause;
  return undefined;
}

/** Runs a query that Drizzle cannot build. */
export const rowsOf = async <T>(sql: Sql, query: SQL, row: z.ZodType<T>): Promise<T[]> =>
  z.array(row).parse(await sql.execute(query));

/** PostgreSQL takes at most 65,535 parameters in a statement, and PGlite half that. */
export async function inBatches<T>(rows: readonly T[], insert: (batch: T[]) => PromiseLike<unknown>): Promise<void> {
  for (let i = 0; i < rows.length; i += 2000) await insert(rows.slice(i, i + 2000));
}
