import { randomUUID } from 'node:crypto';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import type { PreparedImport, Upload } from '@/server/jobs/prepare-import';
import { refusal } from '@/server/refusal';

const KEEP_MS = 2 * 3600_000;

export interface ImportDraft {
  studyId: string | null;
  prepared: PreparedImport;
  /** The folder with the draft's files. */
  path: string;
}

/** Things in the scratch folder that belong to one user, and are deleted if that user does nothing with them. */
class Shelf<T extends { path: string }> {
  private readonly items = new LRUCache<string, T>({
    ttl: KEEP_MS,
    ttlAutopurge: true,
    updateAgeOnGet: true,
    dispose: ({ path }) => void rm(path, { recursive: true, force: true }).catch(() => {}),
  });

  put(userId: string, item: T): string {
    const id = randomUUID();
    this.items.set(`${userId}/${id}`, item);
    return id;
  }

  get(userId: string, id: string): T {
    const item = this.items.get(`${userId}/${id}`);
    if (!item) throw refusal('NOT_FOUND', 'The uploaded files are no longer on the server. Add them again.');
    return item;
  }

  discard(userId: string, id: string): void {
    this.items.delete(`${userId}/${id}`);
  }
}

/** Uploads, and what was read from them, until the user confirms the import. No study is touched before that. */
export class Staging {
  readonly uploads = new Shelf<Upload>();
  readonly drafts = new Shelf<ImportDraft>();

  constructor(private readonly scratch: string) {}

  newPath(): string {
    return join(this.scratch, randomUUID());
  }

  async newFolder(): Promise<string> {
    const path = this.newPath();
    await mkdir(path);
    return path;
  }
}
