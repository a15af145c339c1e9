// The database's rows as text, in a form that both kinds of database read and write exactly.
import { sql as raw } from 'drizzle-orm';
import { z } from 'zod';
import { rowsOf, type Sql } from './database';

const ROWS_AT_ONCE = 1000;
const CHARACTERS_AT_ONCE = 4e6;

/** Puts each table after those that it refers to. */
export async function parentsFirst(sql: Sql, tables: readonly string[]): Promise<string[]> {
  const references = await rowsOf(
    sql,
    raw`select conrelid::regclass::text as child, confrelid::regclass::text as parent from pg_constraint where contype = 'f'`,
    z.object({ child: z.string(), parent: z.string() }),
  );
  const lineOf = (table: string): string[] => [
    ...references.flatMap(({ child, parent }) => (child === table && parent !== table ? lineOf(parent) : [])),
    table,
  ];
  return [...new Set(tables.flatMap(lineOf))];
}

/** Each row as a PostgreSQL record literal. Call it in a transaction. */
export async function* readRows(sql: Sql, table: string): AsyncGenerator<string[]> {
  await sql.execute(raw`declare dump no scroll cursor for select t::text as row from ${raw.identifier(table)} t`);
  // Each of these rows holds a whole document, as did those of versions up to format 2.
  const fetch = raw.raw(`fetch ${['snapshots', 'versions'].includes(table) ? 10 : ROWS_AT_ONCE} from dump`);
  for (let rows; (rows = await rowsOf(sql, fetch, z.object({ row: z.string() }))).length > 0;)
    yield rows.map(({ row }) => row);
  await sql.execute('close dump');
}

/** Fills an empty table with what `readRows` gave. Returns the number of rows. */
export async function writeRows(sql: Sql, table: string, rows: AsyncIterable<string>): Promise<number> {
  const name = raw.identifier(table);
  let [batch, characters, total]: [string[], number, number] = [[], 0, 0];
  const write = async (): Promise<void> => {
    await sql.execute(
      raw`insert into ${name} overriding system value select (parsed.row).* from
        (select value::${name} as row from json_array_elements_text(${JSON.stringify(batch)}::text::json) offset 0) parsed`,
    );
    [batch, characters] = [[], 0];
  };
  for await (const row of rows) {
    total++;
    if (batch.push(row) >= ROWS_AT_ONCE || (characters += row.length) >= CHARACTERS_AT_ONCE) await write();
  }
  await write();
  const counters = await rowsOf(
    sql,
    raw`select attname::text as name from pg_attribute where attrelid = ${table}::text::regclass and attidentity <> ''`,
    z.object({ name: z.string() }),
  );
  for (const counter of counters)
    await sql.execute(
      raw`select setval(pg_get_serial_sequence(${table}, ${counter.name}), max(${raw.identifier(counter.name)})) from ${name}`,
    );
  return total;
}

/** Changes whenever anything is written. */
export const writeMark = async (sql: Sql): Promise<string> =>
  (await rowsOf(sql, raw`select pg_current_snapshot()::text as mark`, z.object({ mark: z.string() })))[0].mark;
