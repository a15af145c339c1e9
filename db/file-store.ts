import { createHash, randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { makeFolder, move, syncToDisk } from './disk';

const HASH = /^[0-9a-f]{64}$/;
const SCRATCH_MS = 2 * 3600_000;

/** Larger values would hold up the embedded database, which has one connection for everyone. */
const MAX_ROW_BYTES = 128 * 1024;

/** Bytes as a row has them: in `data`, or, if they are large, in the file with the hash `file`. */
export interface Content {
  data: Uint8Array;
  file: string | null;
}

/** Recordings, images, originals, versions and large documents, each in a file named by the SHA-256 of its content. */
export class FileStore {
  /** Holds uploads and drafts. It is on the store's own disk, so that moving a file in is atomic. */
  readonly scratch: string;

  constructor(readonly folder: string) {
    this.scratch = join(folder, 'scratch');
  }

  /** Deletes what has not been touched since a moment, by default two hours ago. */
  async clearScratch(sinceMs = Date.now() - SCRATCH_MS): Promise<void> {
    await makeFolder(this.scratch);
    for (const name of await readdir(this.scratch)) {
      const path = join(this.scratch, name);
      // Another server may be deleting it too.
      const touchedMs = (await stat(path).catch(() => null))?.mtimeMs ?? Infinity;
      if (touchedMs < sinceMs) await rm(path, { recursive: true, force: true });
    }
  }

  pathOf(hash: string): string {
    if (!HASH.test(hash)) throw new Error('Not a file hash');
    return join(this.folder, hash.slice(0, 2), hash);
  }

  async list(): Promise<string[]> {
    const hashes: string[] = [];
    for (const name of (await readdir(this.folder)).filter((each) => /^[0-9a-f]{2}$/.test(each)))
      for (const hash of await readdir(join(this.folder, name))) if (HASH.test(hash)) hashes.push(hash);
    return hashes;
  }

  read(hash: string): Promise<Uint8Array> {
    return readFile(this.pathOf(hash));
  }

  readContents(contents: readonly Content[]): Promise<Uint8Array[]> {
    return Promise.all(contents.map(({ data, file }) => (file === null ? data : this.read(file))));
  }

  /** Lends `work` a synced file with these bytes, which is deleted afterwards unless it was adopted. */
  async withStaged<T>(bytes: Uint8Array, work: (file: StagedFile) => Promise<T>): Promise<T> {
    const file = await stageBytes(this.scratch, bytes);
    try {
      await syncToDisk(file.path);
      return await work(file);
    } finally {
      await rm(file.path, { force: true });
    }
  }

  /** Does the slow part of storing bytes first, so that `work` can call `adopt` within a short transaction. */
  withContent<T>(bytes: Uint8Array, work: (adopt: () => Promise<Content>) => Promise<T>): Promise<T> {
    if (bytes.length <= MAX_ROW_BYTES) return work(async () => ({ data: bytes, file: null }));
    return this.withStaged(bytes, ({ path, hash }) =>
      work(() => this.adopt(path, hash).then(() => ({ data: new Uint8Array(), file: hash }))),
    );
  }

  storeIfLarge(bytes: Uint8Array): Promise<Content> {
    return this.withContent(bytes, (adopt) => adopt());
  }

  delete(hash: string): Promise<void> {
    return rm(this.pathOf(hash), { force: true });
  }

  /** Moves a file in from the scratch folder. Sync it first, so that it is on disk before any row points to it. */
  async adopt(path: string, hash: string): Promise<void> {
    const target = this.pathOf(hash);
    const stored = await stat(target).catch(() => null);
    // The store has this content already, and Windows would refuse to replace it while someone reads it.
    if (stored?.size === (await stat(path)).size) return rm(path);
    await makeFolder(dirname(target));
    await move(path, target);
  }
}

/** A file in the scratch folder, ready to be adopted. */
export interface StagedFile {
  path: string;
  hash: string;
}

export async function stageBytes(folder: string, bytes: Uint8Array): Promise<StagedFile> {
  const path = join(folder, randomUUID());
  await writeFile(path, bytes);
  // Reading it back in pieces does not block the thread, as hashing it whole would.
  return { path, hash: await hashFile(path) };
}

/** Adds a file to `staged` if the bytes are too large for a row. */
export async function stageContent(folder: string, bytes: Uint8Array, staged: StagedFile[]): Promise<Content> {
  if (bytes.length <= MAX_ROW_BYTES) return { data: bytes, file: null };
  const file = await stageBytes(folder, bytes);
  staged.push(file);
  return { data: new Uint8Array(), file: file.hash };
}

export async function stageStream(folder: string, chunks: AsyncIterable<Uint8Array>): Promise<StagedFile> {
  const path = join(folder, randomUUID());
  await writeFile(path, chunks);
  return { path, hash: await hashFile(path) };
}

export async function hashFile(path: string): Promise<string> {
  const hash = createHash('sha256');
  const chunks: AsyncIterable<Uint8Array> = createReadStream(path);
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex');
}
