import { randomUUID } from 'node:crypto';
import { mkdir, readFile, rm, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { z } from 'zod';
import type { PreparedImport, Upload } from '@/server/jobs/prepare-import';
import { refusal } from '@/server/refusal';

export interface ImportDraft {
  studyId: string | null;
  /** The ids of the imports that the study had when the files were read. */
  knownImports: string[];
  prepared: PreparedImport;
  /** The import that was read again. */
  replaces?: string;
  /** The folder with the draft's files. */
  path: string;
}

/** Things in the scratch folder that belong to one user. Their records are there too, so that any server finds them. */
class Shelf<T extends { path: string }> {
  constructor(
    private readonly scratch: string,
    private readonly kind: string,
  ) {}

  private recordOf(userId: string, id: string): string {
    return join(this.scratch, `${this.kind}.${userId}.${z.uuid().catch('none').parse(id)}`);
  }

  async put(userId: string, item: T): Promise<string> {
    const id = randomUUID();
    await writeFile(this.recordOf(userId, id), serialize(item));
    return id;
  }

  async get(userId: string, id: string): Promise<T> {
    const record = this.recordOf(userId, id);
    try {
      const item: T = deserialize(await readFile(record));
      // What is in use is not cleared away.
      for (const path of [record, item.path]) await utimes(path, new Date(), new Date());
      return item;
    } catch {
      throw refusal('NOT_FOUND', 'The uploaded files are no longer on the server. Add them again.');
    }
  }

  async discard(userId: string, id: string): Promise<void> {
    const record = this.recordOf(userId, id);
    const item: T | undefined = await readFile(record).then(deserialize, () => undefined);
    for (const path of item ? [record, item.path] : []) await rm(path, { recursive: true, force: true });
  }
}

/** Uploads, and what was read from them, until the user confirms the import. No study is touched before that. */
export class Staging {
  readonly uploads: Shelf<Upload>;
  readonly drafts: Shelf<ImportDraft>;

  constructor(private readonly scratch: string) {
    this.uploads = new Shelf(scratch, 'upload');
    this.drafts = new Shelf(scratch, 'draft');
  }

  newPath(): string {
    return join(this.scratch, randomUUID());
  }

  async newFolder(): Promise<string> {
    const path = this.newPath();
    await mkdir(path);
    return path;
  }

  /** Lends `work` a folder, which is deleted afterwards. */
  async withFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
    const folder = await this.newFolder();
    try {
      return await work(folder);
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }
}
