import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { DataFolder } from '@/db/data-folder';
import { makeFolder, move } from '@/db/disk';
import { writeMark } from '@/db/dump';
import { takeBackup } from './take';

const HOUR_MS = 3600_000;
const ALL_KEPT_MS = 12 * HOUR_MS;
const ANY_KEPT_MS = 14 * 24 * HOUR_MS;

const nameOf = (ms: number): string => new Date(ms).toISOString().replaceAll(':', '-');
const timeOf = (name: string): number =>
  /^\d{4}-\d\d-\d\dT[\d.-]+Z$/.test(name) ? Date.parse(name.replace(/T(\d\d)-(\d\d)-/, 'T$1:$2:')) : NaN;

/** Keeps the newest, all of the last 12 hours, and the last of each day for two weeks. */
export function expired(names: readonly string[], nowMs: number): string[] {
  const backups = names
    .filter((name) => !Number.isNaN(timeOf(name)))
    .sort()
    .reverse();
  return backups.filter((name, i) => {
    const ageMs = nowMs - timeOf(name);
    return i > 0 && (ageMs > ANY_KEPT_MS || (ageMs > ALL_KEPT_MS && name.slice(0, 10) === backups[i - 1].slice(0, 10)));
  });
}

/** The backups in the data folder's `backups/`. */
export class RollingBackups {
  private readonly folder: string;
  private mark: string | undefined;

  constructor(
    private readonly data: Omit<DataFolder, 'close'>,
    private readonly everyMs: number,
  ) {
    this.folder = join(data.place.folder, 'backups');
  }

  /** Takes one if it is due and anything has been written, and returns its folder. */
  async roll(nowMs = Date.now()): Promise<string | undefined> {
    await makeFolder(this.folder);
    const names = await readdir(this.folder);
    for (const name of expired(names, nowMs)) await rm(join(this.folder, name), { recursive: true, force: true });
    if (names.some((name) => Math.abs(nowMs - timeOf(name)) < this.everyMs)) return undefined;
    const mark = await writeMark(this.data.database.sql);
    if (mark === this.mark) return undefined;
    // In the scratch folder, where one that a crash cuts off is cleared away.
    const draft = join(this.data.files.scratch, `backup-${crypto.randomUUID()}`);
    const target = join(this.folder, nameOf(nowMs));
    try {
      await takeBackup(this.data, draft);
      await move(draft, target);
      this.mark = mark;
      return target;
    } finally {
      await rm(draft, { recursive: true, force: true });
    }
  }
}
