// Brings a database of an older format up to date.
import { sql as raw } from 'drizzle-orm';
import { z } from 'zod';
import { rowsOf, type Sql } from './database';
import type { FileStore } from './file-store';
import { countMigrations, migrate } from './migrate';

/** After this many migrations, a version has a column for its decisions and one for their file. The next drops the first. */
const WITH_BOTH_COLUMNS = 3;

const idRow = z.object({ id: z.string() });
const jsonRow = z.object({ json: z.string() });

/** Format 2 had each version's decisions and each import's AOIs in its row. */
async function moveBulkToFiles(sql: Sql, files: FileStore): Promise<void> {
  const store = (json: string): Promise<string> =>
    files.withStaged(Buffer.from(json), ({ path, hash }) => files.adopt(path, hash).then(() => hash));
  for (const { id } of await rowsOf(sql, raw`select id from versions`, idRow)) {
    const [{ json }] = await rowsOf(sql, raw`select decisions::text as json from versions where id = ${id}`, jsonRow);
    await sql.execute(
      raw`update versions set decisions_file = ${await store(json)}, decisions = '{}' where id = ${id}`,
    );
  }
  for (const { id } of await rowsOf(sql, raw`select id from imports where details -> 'aois' <> '[]'`, idRow)) {
    const [{ json }] = await rowsOf(sql, raw`select details ->> 'aois' as json from imports where id = ${id}`, jsonRow);
    await sql.execute(raw`update imports set aois_file = ${await store(json)} where id = ${id}`);
  }
  await sql.execute(raw`update imports set details = details - 'aois'`);
}

/** Call it in a transaction. */
export async function upgrade(sql: Sql, files: FileStore, migrationsFolder: string): Promise<void> {
  if ((await countMigrations(sql)) < WITH_BOTH_COLUMNS) {
    await migrate(sql, migrationsFolder, WITH_BOTH_COLUMNS);
    await moveBulkToFiles(sql, files);
  }
  await migrate(sql, migrationsFolder);
}
