// What the embedded database and PostgreSQL have in common. Both go through Drizzle's proxy, so queries behave alike.
import { drizzle } from 'drizzle-orm/pg-proxy';
import type { Sql } from './database';

/** `arrays` asks for rows as arrays, not objects. */
export type SqlQuery = (text: string, params?: unknown[], arrays?: boolean) => Promise<{ rows: unknown[] }>;

export const sqlOn = (query: SqlQuery): Sql =>
  drizzle((text, params, method) => query(text, params, method === 'all'), { casing: 'snake_case' });

export async function transact<T>(query: SqlQuery, work: () => Promise<T>, begin = 'begin'): Promise<T> {
  await query(begin);
  try {
    const result = await work();
    await query('commit');
    return result;
  } catch (error) {
    await query('rollback').catch(() => {});
    throw error;
  }
}

/** Returns a function that runs work one piece at a time, in order. */
export function takingTurns(): <T>(work: () => Promise<T>) => Promise<T> {
  let queue: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = queue.then(work);
    queue = result.catch(() => {});
    return result;
  };
}

/** Returns a function that runs work after all earlier work that shares a name with it. */
export function namedLocks(): <T>(names: readonly string[], work: () => Promise<T>) => Promise<T> {
  const last = new Map<string, Promise<unknown>>();
  return (names, work) => {
    const result = Promise.all(names.map((name) => last.get(name))).then(work);
    const done: Promise<unknown> = result
      .catch(() => {})
      .then(() => names.forEach((name) => last.get(name) === done && last.delete(name)));
    for (const name of names) last.set(name, done);
    return result;
  };
}
