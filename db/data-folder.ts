import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { databaseFaultIn, type Database } from './database';
import { makeFolder, move, syncTree } from './disk';
import { FileStore } from './file-store';
import { tryLock } from './folder-lock';
import { countMigrations, knownMigrations } from './migrate';
import { openPglite, type PgliteFiles } from './pglite/open';
import { openPostgres } from './postgres';
import { readValue, setValue } from './queries/installation';
import { upgrade } from './upgrade';

/** The version of the folder's layout and of the database in it. */
export const DATA_FORMAT = 3;
const FIRST_SYNCED_FORMAT = 3;

/** The folder cannot be used as it is. The message says why, and nothing in the folder was changed. */
export class DataFolderError extends Error {}

export class FolderInUse extends DataFolderError {}

export interface DataPlace extends PgliteFiles {
  folder: string;
  /** PostgreSQL, in place of the embedded database. */
  databaseUrl?: string;
  /** Whether other processes use the folder and the database at the same time. */
  shared?: boolean;
  migrationsFolder: string;
}

export interface DataFolder {
  place: DataPlace;
  database: Database;
  files: FileStore;
  close(): Promise<void>;
}

export function refuseNewer(what: string, format: number): void {
  if (format <= DATA_FORMAT) return;
  throw new DataFolderError(
    `${what} was written by a newer JointGaze (format ${format}; this version reads up to ${DATA_FORMAT}). Upgrade JointGaze to open it.`,
  );
}

/** The version stands beside the database as well as in it, since merely opening a database changes its files. */
export function readFolderFormat(folder: string): number {
  const file = join(folder, 'format.json');
  if (!existsSync(file)) return 0;
  let format: number;
  try {
    format = z.object({ format: z.int() }).parse(JSON.parse(readFileSync(file, 'utf8'))).format;
  } catch {
    throw new DataFolderError(`${file} does not state a format version, so this may not be a JointGaze data folder.`);
  }
  refuseNewer(`The data in ${folder}`, format);
  return format;
}

export async function stampFolder(folder: string, format: number): Promise<void> {
  const draft = join(folder, `format.${randomUUID()}.new`);
  writeFileSync(draft, `${JSON.stringify({ format })}\n`, { flush: true });
  await move(draft, join(folder, 'format.json'));
}

export function lockFolder(folder: string): () => void {
  const unlock = tryLock(join(folder, 'lock'));
  if (unlock) return unlock;
  throw new FolderInUse(
    `Another JointGaze is already using the data folder ${folder}. Stop it first, or choose another folder with --data.`,
  );
}

export const embeddedFolderOf = (folder: string): string => join(folder, 'database');

/** Says that the studies of this folder are in PostgreSQL. */
export const postgresMarkOf = (folder: string): string => join(folder, 'postgresql');

/** Opening the wrong database would show an empty installation, as if every study were lost. */
function refuseOtherDatabase({ folder, databaseUrl }: DataPlace): void {
  if (databaseUrl && existsSync(embeddedFolderOf(folder)))
    throw new DataFolderError(
      `DATABASE_URL is set, but the studies of ${folder} are in its embedded database. Move them with "jointgaze backup" and "jointgaze restore".`,
    );
  if (!databaseUrl && existsSync(postgresMarkOf(folder)))
    throw new DataFolderError(`The studies of ${folder} are in PostgreSQL. Set DATABASE_URL.`);
}

/** Without migrating. */
export async function connect(place: DataPlace, embeddedFolder: string): Promise<Database> {
  const database = place.databaseUrl ? openPostgres(place.databaseUrl) : undefined;
  try {
    await database?.sql.execute('select 1');
    return database ?? (await openPglite(place, embeddedFolder));
  } catch (error) {
    await database?.close();
    const reason = databaseFaultIn(error)?.message ?? String(error);
    throw new DataFolderError(
      database
        ? `Cannot use the database at DATABASE_URL: ${reason}`
        : `Cannot open the database in ${embeddedFolder}. If the disk has room, restore a backup. ${reason}`,
    );
  }
}

/** All or nothing, and by one server at a time. */
const bringUpToDate = (database: Database, files: FileStore, { migrationsFolder }: DataPlace): Promise<void> =>
  database.transaction(async (sql) => {
    const had = await countMigrations(sql);
    if (had > 0) refuseNewer('The database', Number((await readValue(sql, 'format')) ?? 0));
    if (had > knownMigrations(migrationsFolder)) refuseNewer('The database', DATA_FORMAT + 1);
    await upgrade(sql, files, migrationsFolder);
    await setValue(sql, 'format', String(DATA_FORMAT));
  });

/** `asItIs` leaves data of an older format unchanged, which is then good for a backup only. */
export async function openDataFolder(place: DataPlace, asItIs = false): Promise<DataFolder> {
  const { folder, shared } = place;
  await makeFolder(folder);
  const unlock = shared ? undefined : lockFolder(folder);
  let database: Database | undefined;
  const close = async (): Promise<void> => {
    await database?.close();
    unlock?.();
  };
  try {
    const format = readFolderFormat(folder);
    refuseOtherDatabase(place);
    const embedded = embeddedFolderOf(folder);
    // What an older JointGaze wrote may never have reached the disk, and later commits would build on it.
    if (format < FIRST_SYNCED_FORMAT && existsSync(embedded)) await syncTree(embedded);
    database = await connect(place, embedded);
    const files = new FileStore(join(folder, 'files'));
    await files.clearScratch(shared ? undefined : Infinity);
    if (!asItIs) {
      if (place.databaseUrl) writeFileSync(postgresMarkOf(folder), '');
      // Before the migration, so that an older JointGaze never opens the migrated database.
      if (format < DATA_FORMAT) await stampFolder(folder, DATA_FORMAT);
      await bringUpToDate(database, files, place);
    }
    return { place, database, files, close };
  } catch (error) {
    await close();
    throw error;
  }
}
