import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { sql } from 'drizzle-orm';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DATABASE_CODE } from '@/server/package-root';
import { freshDataFolder, scratchFolder } from '@/server/testing/folders';
import { openInstance } from './instance';
import { openPglite } from './open';

/** Keeps a second copy of a folder, which a file reaches only when it is synced: the disk after a power cut. */
function simulateDisk(folder) {
  const disk = scratchFolder();
  fs.cpSync(folder, disk, { recursive: true });
  const paths = new Map();
  const { openSync } = fs;
  vi.spyOn(fs, 'openSync').mockImplementation((path, ...rest) => {
    const descriptor = openSync(path, ...rest);
    paths.set(descriptor, String(path));
    return descriptor;
  });
  const persist = (descriptor) => {
    const path = paths.get(descriptor);
    if (!path.startsWith(folder) || !fs.fstatSync(descriptor).isFile()) return;
    fs.mkdirSync(dirname(path.replace(folder, disk)), { recursive: true });
    fs.copyFileSync(path, path.replace(folder, disk));
  };
  for (const name of ['fsyncSync', 'fdatasyncSync'] as const) vi.spyOn(fs, name).mockImplementation(persist);
  onTestFinished(() => void vi.restoreAllMocks());
  return function cutPower() {
    const copy = scratchFolder();
    fs.cpSync(disk, copy, { recursive: true });
    return copy;
  };
}

test('every commit is in the files that were synced, before and after a checkpoint', async () => {
  const folder = join(freshDataFolder(), 'database');
  const cutPower = simulateDisk(folder);
  const database = await openInstance(folder);
  await database.query('create table edits (n int)');
  const remains = [];
  for (const statement of ['insert into edits values (1)', 'checkpoint', 'insert into edits values (2)']) {
    await database.query(statement);
    remains.push(cutPower());
  }
  await database.close();
  const found = [];
  for (const each of remains) {
    const reopened = await openInstance(each);
    found.push((await reopened.query('select n from edits order by n')).rows.map(({ n }) => n));
    await reopened.close();
  }
  expect(found).toEqual([[1], [1], [1, 2]]);
});

test('checkpoints keep the log short that a crash would replay', async () => {
  const database = await openPglite(DATABASE_CODE, join(freshDataFolder(), 'database'));
  onTestFinished(database.close);
  await database.sql.execute(sql`create table edits (data text)`);
  await database.sql.execute(sql`alter table edits alter data set storage external`);
  for (let i = 0; i < 250; i++) await database.sql.execute(sql`insert into edits values (repeat('x', 200000))`);
  const [{ bytes }] = await database.sql.execute(
    sql`select (pg_current_wal_insert_lsn() - redo_lsn)::int as bytes from pg_control_checkpoint()`,
  );
  expect(bytes).toBeLessThan(20e6);
});
