import { eq } from 'drizzle-orm';
import type { Sql } from '@/db/database';
import { readOptions } from '@/db/schema/studies';
import type { ReadOptions } from '@/engine/formats/options';

export const listReadOptions = async (sql: Sql, userId: string): Promise<[layout: string, options: ReadOptions][]> =>
  (await sql.select().from(readOptions).where(eq(readOptions.userId, userId))).map(({ layout, options }) => [
    layout,
    options,
  ]);

export async function rememberReadOptions(
  sql: Sql,
  userId: string,
  layout: string,
  options: ReadOptions,
): Promise<void> {
  await sql
    .insert(readOptions)
    .values({ userId, layout, options })
    .onConflictDoUpdate({ target: [readOptions.userId, readOptions.layout], set: { options } });
}
