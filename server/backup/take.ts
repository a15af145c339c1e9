import { createWriteStream } from 'node:fs';
import { copyFile, link, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { DataFolder } from '@/db/data-folder';
import { move, syncFolder, syncToDisk } from '@/db/disk';
import { readRows } from '@/db/dump';
import { countMigrations, tablesAfter } from '@/db/migrate';
import { readValue } from '@/db/queries/installation';
import { writeZip } from '@/server/zip-stream';
import { fileEntry, MANIFEST, manifestSchema, tableEntry, type Manifest } from './manifest';

/** Stored files never change, so a second name for one is as good as a copy, and takes no room. */
const keep = (from: string, to: string): Promise<void> =>
  link(from, to).catch(() => copyFile(from, to).then(() => syncToDisk(to)));

/** Fills a new folder with the installation as of one moment, and syncs it to disk. The manifest comes last. */
export async function takeBackup(
  { database, files, place }: Omit<DataFolder, 'close'>,
  folder: string,
): Promise<Manifest> {
  const parts = ['tables', 'files'].map((name) => join(folder, name));
  for (const part of parts) await mkdir(part, { recursive: true, mode: 0o700 });
  const manifest = await database.freeze(async (sql): Promise<Manifest> => {
    const migrations = await countMigrations(sql);
    const tables: Manifest['tables'] = {};
    for (const table of tablesAfter(place.migrationsFolder, migrations)) {
      tables[table] = 0;
      await pipeline(
        async function* () {
          for await (const rows of readRows(sql, table)) {
            tables[table] += rows.length;
            yield rows.map((row) => `${JSON.stringify(row)}\n`).join('');
          }
        },
        createGzip({ level: 1 }),
        createWriteStream(join(folder, tableEntry(table))),
      );
    }
    const hashes = await files.list();
    for (const hash of hashes) await keep(files.pathOf(hash), join(folder, fileEntry(hash)));
    return {
      format: Number(await readValue(sql, 'format')),
      migrations,
      createdAt: new Date().toISOString(),
      tables,
      files: hashes,
    };
  });
  for (const table of Object.keys(manifest.tables)) await syncToDisk(join(folder, tableEntry(table)));
  for (const part of parts) await syncFolder(part);
  await writeFile(join(folder, MANIFEST), `${JSON.stringify(manifest, null, 2)}\n`, { flush: true });
  await syncFolder(folder);
  return manifest;
}

/** The file appears only once it is whole and on disk. */
export async function zipBackup(folder: string, file: string): Promise<Manifest> {
  const manifest = manifestSchema.parse(JSON.parse(await readFile(join(folder, MANIFEST), 'utf8')));
  const names = [MANIFEST, ...Object.keys(manifest.tables).map(tableEntry), ...manifest.files.map(fileEntry)];
  const draft = `${file}.part`;
  try {
    await writeZip(
      names.map((name) => ({ name, content: { path: join(folder, name) }, compress: false })),
      createWriteStream(draft, { mode: 0o600, flush: true }),
    );
    await move(draft, file);
    return manifest;
  } finally {
    await rm(draft, { force: true });
  }
}
