import type { Change } from '@/collab/sync/replica';
import { databaseFaultIn, type Sql } from '@/db/database';
import type { Content } from '@/db/file-store';
import {
  appendUpdates,
  lockOf,
  marksRebuilding,
  readLogAfter,
  saveSnapshot,
  type RoomKey,
  type StoredDocument,
} from '@/db/queries/documents';
import type { NewHistoryEntry } from '@/db/queries/history';
import { describeFault } from '@/server/refusal';
import { lostRoom, type Document } from './document';
import type { CommandName, OperationInput } from './operations';
import type { RoomSetting } from './room';

export const SNAPSHOT_EVERY = 500;
/** A large document gets a snapshot less often, so that an edit's share of that work stays the same. */
const BYTES_PER_EDIT = 2000;
/** A log with this much in its rows gets a snapshot too, since reading it would hold up the database. */
const MAX_TAIL_BYTES = 4 * 1024 ** 2;
const MAX_BATCH = 1000;
const RETRY_MS = 1000;
const MAX_HISTORY_ENTRIES = 2000;
/** Typing or dragging makes the same history entry many times a second. It is recorded once in this long. */
const REPEAT_MS = 60_000;
/** The SQLSTATE of a row whose study is gone. */
const NO_PARENT = '23503';

interface Waiter {
  /** The newest change when the wait began. */
  change: Change;
  committed(): void;
  failing(reason: string): void;
}

interface Command {
  run(): Promise<void>;
  done: PendingPromise;
}

interface PendingPromise {
  resolve(): void;
  reject(error: unknown): void;
}

export interface JournalEvents {
  /** The document has changed, by the commit of `batch` here or by one on another server. */
  arrived(update: Uint8Array, batch?: readonly Change[]): void;
  /** The batch is in the log, and not yet in the document's committed state. This must not fail. */
  logged(batch: readonly Change[]): Promise<void>;
  /** This copy of the document is of no more use. Clients send again what it had not committed. */
  lost(): void;
}

/**
 * Keeps a document and the log in step. Each round takes the room's lock, reads what other servers have written, and
 * writes what waits here. It keeps trying while the database fails.
 */
export class Journal {
  private waiters: Waiter[] = [];
  private commands: Command[] = [];
  /** The callers who wait for the next round. */
  private askers: PendingPromise[] = [];
  private running = false;
  private retry: NodeJS.Timeout | undefined;
  private abandoned = false;
  private upTo: number;
  /** The log's entries since the last snapshot, and the bytes that their rows hold. */
  private tail = { entries: 0, bytes: 0 };
  /** Each author's last history entries, and when they were recorded. */
  private lastRecorded = new Map<string, { json: string; at: number }>();

  constructor(
    private readonly setting: RoomSetting,
    private readonly key: RoomKey,
    private readonly document: Document,
    stored: StoredDocument,
    private readonly events: JournalEvents,
  ) {
    this.upTo = stored.upTo;
    this.countTail(stored.tail);
  }

  /** Calls `committed` once every change so far is in the log, and `failing` after each attempt that failed before. */
  afterCommit(committed: () => void, failing: (reason: string) => void): void {
    const change = this.document.uncommitted.at(-1);
    if (change) this.waiters.push({ change, committed, failing });
    else committed();
  }

  /** Resolves when the document has all that is in the log now, and the log all that waits now. Rejects if that fails. */
  sync(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.askers.push({ resolve, reject });
      this.start();
    });
  }

  /** A change by the server. It runs on the very latest state, so that two servers never both add a default. */
  edit<Name extends CommandName>(name: Name, input: OperationInput<Name>): Promise<void> {
    return new Promise((resolve, reject) => {
      this.commands.push({ run: () => this.document.edit(name, input), done: { resolve, reject } });
      this.start();
    });
  }

  /** Throws if an erasure has overtaken this copy. A transaction that stores part of it calls this first. */
  async requireCurrent(sql: Sql): Promise<void> {
    if (this.abandoned || (await readLogAfter(sql, this.key, this.upTo)).some(marksRebuilding)) throw lostRoom();
  }

  abandon(): void {
    this.abandoned = true;
    clearTimeout(this.retry);
  }

  start(): void {
    if (!this.running) void this.run();
  }

  private async run(): Promise<void> {
    this.running = true;
    clearTimeout(this.retry);
    let failed: boolean;
    do failed = !(await this.round());
    while (
      this.askers.length + this.commands.length > 0 ||
      (!failed && !this.abandoned && this.document.uncommitted.length > 0)
    );
    if (failed && !this.abandoned && this.document.uncommitted.length > 0)
      this.retry = setTimeout(() => this.start(), RETRY_MS).unref();
    this.running = false;
  }

  private async round(): Promise<boolean> {
    const commands = this.commands.splice(0);
    const waiting = [...this.askers.splice(0), ...commands.map(({ done }) => done)];
    try {
      await this.exchange(commands);
      while (waiting.length > 0 && this.document.uncommitted.length >= MAX_BATCH) await this.exchange([]);
    } catch (error) {
      if (!this.abandoned) this.fail(error);
      for (const { reject } of waiting) reject(error);
      return false;
    }
    for (const { resolve } of waiting) resolve();
    const snapshotEvery = Math.max(SNAPSHOT_EVERY, this.document.bytes / BYTES_PER_EDIT);
    if (this.tail.entries >= snapshotEvery || this.tail.bytes > MAX_TAIL_BYTES) await this.compact();
    return true;
  }

  private fail(error: unknown): void {
    this.setting.log.error({ err: error, ...this.key }, 'Could not write to the update log');
    for (const waiter of this.waiters) waiter.failing(describeFault(error));
    // By the next attempt, another server may have made the same change of its own.
    const holdsCommand = this.document.uncommitted.some(({ author }) => author === null);
    if (holdsCommand || databaseFaultIn(error)?.code === NO_PARENT) this.events.lost();
  }

  private async exchange(commands: readonly Command[]): Promise<void> {
    const { document } = this;
    const { database, files } = this.setting;
    const lastTold = new Map(this.lastRecorded);
    const { batch, entries, lastId } = await database.withLocks([lockOf(this.key)], async (sql) => {
      await this.catchUp(sql);
      for (const { run } of commands) await run();
      const batch = document.uncommitted.slice(0, commands.length > 0 ? undefined : MAX_BATCH);
      const entries = [];
      for (const { author, update } of batch) entries.push({ author, ...(await files.storeIfLarge(update)) });
      const lastId =
        batch.length > 0 ? await appendUpdates(sql, this.key, entries, this.historyEntriesOf(batch, lastTold)) : 0;
      return { batch, entries, lastId };
    });
    if (batch.length === 0) return;
    this.upTo = lastId;
    this.lastRecorded = lastTold;
    this.countTail(entries);
    await this.events.logged(batch);
    await document.run('commit', batch.length, (update) => this.announce(batch, update));
  }

  private announce(batch: readonly Change[], update: Uint8Array): void {
    this.document.uncommitted.splice(0, batch.length);
    this.events.arrived(update, batch);
    const written = new Set(batch);
    const ready = this.waiters.filter((waiter) => written.has(waiter.change));
    this.waiters = this.waiters.filter((waiter) => !written.has(waiter.change));
    for (const waiter of ready) waiter.committed();
  }

  private async catchUp(sql: Sql): Promise<void> {
    const missed = this.abandoned ? [] : await readLogAfter(sql, this.key, this.upTo);
    if (missed.some(marksRebuilding)) this.events.lost();
    if (this.abandoned) throw lostRoom();
    if (missed.length === 0) return;
    await this.document.run('absorb', await this.setting.files.readContents(missed), this.events.arrived);
    this.upTo = missed[missed.length - 1].id;
    this.countTail(missed);
  }

  private countTail(entries: readonly Content[]): void {
    this.tail.entries += entries.length;
    for (const { data } of entries) this.tail.bytes += data.length;
  }

  private historyEntriesOf(batch: readonly Change[], lastTold: Journal['lastRecorded']): NewHistoryEntry[] {
    return batch
      .flatMap(({ author, deeds }): NewHistoryEntry[] => {
        if (author === null || deeds.length === 0) return [];
        const json = JSON.stringify(deeds);
        const last = lastTold.get(author);
        if (last?.json === json && Date.now() - last.at < REPEAT_MS) return [];
        lastTold.set(author, { json, at: Date.now() });
        return deeds.map((line) => ({ ...line, studyId: this.key.studyId, authorId: author }));
      })
      .slice(-MAX_HISTORY_ENTRIES);
  }

  /** Nothing is lost if this fails: the log has it all. */
  private async compact(): Promise<void> {
    const { database, files, log } = this.setting;
    this.tail = { entries: 0, bytes: 0 };
    try {
      const snapshot = await this.document.run('snapshot', undefined);
      await files.withContent(snapshot, (adopt) =>
        database.transaction(async (sql) => {
          await this.requireCurrent(sql);
          await saveSnapshot(sql, this.key, this.upTo, await adopt());
        }),
      );
    } catch (error) {
      if (!this.abandoned) log.error({ err: error, ...this.key }, 'Could not store a snapshot');
    }
  }
}
