import { existsSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { createInterface } from 'node:readline';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { z } from 'zod';
import {
  connect,
  DATA_FORMAT,
  embeddedFolderOf,
  lockFolder,
  postgresMarkOf,
  readFolderFormat,
  refuseNewer,
  stampFolder,
  type DataPlace,
} from '@/db/data-folder';
import { databaseFaultIn, type Sql } from '@/db/database';
import { makeFolder, move, syncToDisk } from '@/db/disk';
import { parentsFirst, writeRows } from '@/db/dump';
import { FileStore, stageStream } from '@/db/file-store';
import { countMigrations, knownMigrations, migrate, tablesAfter } from '@/db/migrate';
import { unzip } from '@/engine/formats/containers/zip';
import { readWhole, type SourceFile } from '@/engine/formats/source-file';
import { InputError } from '@/engine/input-error';
import { diskFile } from '@/server/disk-file';
import { fileEntry, MANIFEST, manifestSchema, tableEntry, type Manifest } from './manifest';

/** Finds entries by the names that a backup may have. No name in a zip is ever used as a path. */
type Entries = (name: string) => SourceFile;

async function entriesOf(path: string): Promise<Entries> {
  if (!existsSync(path)) throw new InputError(`There is no ${path}.`);
  const sourceAt = (file: string, name: string): SourceFile => diskFile(file, name, statSync(file).size);
  const sources = statSync(path).isDirectory()
    ? readdirSync(path, { recursive: true, encoding: 'utf8' }).map((name) =>
        sourceAt(join(path, name), `${path}/${name.replaceAll(sep, '/')}`),
      )
    : await unzip(sourceAt(path, path), Infinity);
  const byName = new Map(sources.map((source) => [source.name, source]));
  return (name) => {
    const source = byName.get(`${path}/${name}`);
    if (!source) throw new InputError(`${path} is not a whole JointGaze backup: it lacks ${name}.`);
    return source;
  };
}

const damaged = ({ name }: SourceFile): InputError =>
  new InputError(`${name} is damaged, so nothing was restored. Use another backup.`);

async function readManifest(source: SourceFile, { migrationsFolder }: DataPlace): Promise<Manifest> {
  let json: unknown;
  try {
    json = JSON.parse(new TextDecoder().decode(await readWhole(source)));
  } catch {
    throw damaged(source);
  }
  refuseNewer('The backup', z.object({ format: z.int() }).safeParse(json).data?.format ?? 0);
  const manifest = manifestSchema.safeParse(json).data;
  if (!manifest) throw damaged(source);
  if (manifest.migrations > knownMigrations(migrationsFolder)) refuseNewer('The backup', DATA_FORMAT + 1);
  return manifest;
}

async function* rowsIn(source: SourceFile): AsyncGenerator<string> {
  try {
    const input = pipeline(Readable.from(source.open()), createGunzip(), () => {});
    for await (const line of createInterface({ input })) yield z.string().parse(JSON.parse(line));
  } catch {
    throw damaged(source);
  }
}

async function refuseUsed(sql: Sql): Promise<void> {
  if ((await countMigrations(sql)) > 0)
    throw new InputError('The database at DATABASE_URL has been used by JointGaze already. Restore into an empty one.');
}

async function fillTables(sql: Sql, entries: Entries, manifest: Manifest, place: DataPlace): Promise<void> {
  await refuseUsed(sql);
  await migrate(sql, place.migrationsFolder, manifest.migrations);
  for (const table of await parentsFirst(sql, tablesAfter(place.migrationsFolder, manifest.migrations))) {
    const source = entries(tableEntry(table));
    const written = await writeRows(sql, table, rowsIn(source)).catch((error: unknown) => {
      throw databaseFaultIn(error)?.isAboutValues ? damaged(source) : error;
    });
    if (written !== manifest.tables[table]) throw damaged(source);
  }
}

async function copyFiles(entries: Entries, manifest: Manifest, place: DataPlace): Promise<void> {
  const files = new FileStore(join(place.folder, 'files'));
  await files.clearScratch(Infinity);
  for (const hash of manifest.files) {
    const source = entries(fileEntry(hash));
    const staged = await stageStream(files.scratch, source.open());
    if (staged.hash !== hash) throw damaged(source);
    await syncToDisk(staged.path);
    await files.adopt(staged.path, hash);
  }
}

/**
 * Restores all or nothing, in the backup's own format: the next start migrates it. An embedded database that is
 * replaced is never opened, since it may be damaged, and is moved aside, not deleted.
 */
export async function restoreBackup(
  path: string,
  place: DataPlace,
  replace: boolean,
): Promise<{ manifest: Manifest; aside?: string }> {
  const { folder, databaseUrl } = place;
  const entries = await entriesOf(path);
  const manifest = await readManifest(entries(MANIFEST), place);
  await makeFolder(folder);
  const unlock = lockFolder(folder);
  const embedded = embeddedFolderOf(folder);
  const draft = `${embedded}.restoring`;
  try {
    readFolderFormat(folder);
    if (existsSync(embedded) && !replace)
      throw new InputError(`${folder} already has a database. Choose another folder with --data, or add --replace.`);
    rmSync(draft, { recursive: true, force: true });
    const database = await connect(place, draft);
    try {
      await refuseUsed(database.sql);
      // This can take hours, and PostgreSQL ends a transaction that waits for a minute.
      await copyFiles(entries, manifest, place);
      await database.transaction((sql) => fillTables(sql, entries, manifest, place));
    } finally {
      await database.close();
    }
    const aside = existsSync(embedded) ? `${embedded}.replaced-${Date.now()}` : undefined;
    if (aside) await move(embedded, aside);
    if (databaseUrl) writeFileSync(postgresMarkOf(folder), '');
    else {
      rmSync(postgresMarkOf(folder), { force: true });
      await move(draft, embedded);
    }
    await stampFolder(folder, manifest.format);
    return { manifest, aside };
  } finally {
    rmSync(draft, { recursive: true, force: true });
    unlock();
  }
}
