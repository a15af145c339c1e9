import type { Logger } from 'pino';
import type { SharedDoc } from '@/collab/doc';
import type { Change, Replica } from '@/collab/sync/replica';
import { databaseFaultIn, type Database, type Sql } from '@/db/database';
import type { NewDeed } from '@/db/queries/deeds';
import {
  appendUpdates,
  lockOf,
  readLogAfter,
  saveSnapshot,
  type RoomKey,
  type StoredDocument,
} from '@/db/queries/documents';
import { describeFault, refusal } from '@/server/refusal';

export const SNAPSHOT_EVERY = 500;
const MAX_BATCH = 1000;
const RETRY_MS = 1000;
const MAX_DEEDS = 2000;
/** Typing or dragging makes the same deed many times a second. It is told once in this long. */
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
  run(doc: SharedDoc): void;
  done: Settlement;
}

interface Settlement {
  resolve(): void;
  reject(error: unknown): void;
}

export interface JournalEvents {
  /** The batch is in the log, and not yet in the committed state. */
  logged(batch: Change[]): void;
  /** The batch is empty if another server wrote the update. */
  committed(update: Uint8Array, batch: Change[]): void;
  /** This copy of the document is of no more use. Clients send again what it had not committed. */
  lost(): void;
}

const marksRebuilding = ({ data }: { data: Uint8Array }): boolean => data.length === 0;

const lostRoom = (): Error => refusal('CONFLICT', 'The study has just changed. Try again.');

/**
 * Keeps a replica and the log in step. Each round takes the room's lock, reads what other servers have written, and
 * writes what waits here. It keeps trying while the database fails.
 */
export class Journal {
  private waiters: Waiter[] = [];
  private commands: Command[] = [];
  /** Those who wait for the next round. */
  private askers: Settlement[] = [];
  private running = false;
  private retry: NodeJS.Timeout | undefined;
  private abandoned = false;
  private upTo: number;
  private sinceSnapshot: number;
  /** By author. */
  private lastTold = new Map<string, { json: string; at: number }>();

  constructor(
    private readonly database: Database,
    private readonly log: Logger,
    private readonly key: RoomKey,
    private readonly replica: Replica,
    stored: StoredDocument,
    private readonly events: JournalEvents,
  ) {
    this.upTo = stored.upTo;
    this.sinceSnapshot = stored.tail.length;
  }

  /** Calls `committed` once every change so far is in the log, and `failing` after each attempt that failed before. */
  afterCommit(committed: () => void, failing: (reason: string) => void): void {
    const change = this.replica.uncommitted.at(-1);
    if (change) this.waiters.push({ change, committed, failing });
    else committed();
  }

  /** Resolves when the replica has all that is in the log now, and the log all that waits now. Rejects if that fails. */
  sync(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.askers.push({ resolve, reject });
      this.start();
    });
  }

  /** A change by the server. It runs on the very latest state, so that two servers never both add a default. */
  edit(run: (doc: SharedDoc) => void): Promise<void> {
    return new Promise((resolve, reject) => {
      this.commands.push({ run, done: { resolve, reject } });
      this.start();
    });
  }

  /** For a transaction that stores something of this copy, which an erasure may have overtaken. */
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
    while (this.askers.length + this.commands.length > 0 || (!failed && this.replica.uncommitted.length > 0));
    if (failed && !this.abandoned && this.replica.uncommitted.length > 0)
      this.retry = setTimeout(() => this.start(), RETRY_MS).unref();
    this.running = false;
  }

  private async round(): Promise<boolean> {
    const commands = this.commands.splice(0);
    const waiting = [...this.askers.splice(0), ...commands.map(({ done }) => done)];
    try {
      await this.exchange(commands);
      while (waiting.length > 0 && this.replica.uncommitted.length >= MAX_BATCH) await this.exchange([]);
    } catch (error) {
      if (!this.abandoned) this.fail(error);
      for (const { reject } of waiting) reject(error);
      return false;
    }
    for (const { resolve } of waiting) resolve();
    if (this.sinceSnapshot >= SNAPSHOT_EVERY) await this.compact();
    return true;
  }

  private fail(error: unknown): void {
    this.log.error({ err: error, ...this.key }, 'Could not write to the update log');
    for (const waiter of this.waiters) waiter.failing(describeFault(error));
    // By the next attempt, another server may have made the same change of its own.
    const holdsCommand = this.replica.uncommitted.some(({ author }) => author === null);
    if (holdsCommand || databaseFaultIn(error)?.code === NO_PARENT) this.events.lost();
  }

  private async exchange(commands: readonly Command[]): Promise<void> {
    const lastTold = new Map(this.lastTold);
    const [batch, lastId] = await this.database.withLock(lockOf(this.key), async (sql) => {
      await this.catchUp(sql);
      for (const { run } of commands) this.replica.edit(run);
      const batch = this.replica.uncommitted.slice(0, commands.length > 0 ? undefined : MAX_BATCH);
      return [
        batch,
        batch.length > 0 ? await appendUpdates(sql, this.key, batch, this.tell(batch, lastTold)) : 0,
      ] as const;
    });
    if (batch.length === 0) return;
    [this.upTo, this.lastTold] = [lastId, lastTold];
    this.sinceSnapshot += batch.length;
    this.events.logged(batch);
    this.events.committed(this.replica.commit(batch.length), batch);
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
    this.events.committed(this.replica.absorb(missed.map(({ data }) => data)), []);
    this.upTo = missed[missed.length - 1].id;
    this.sinceSnapshot += missed.length;
  }

  private tell(batch: readonly Change[], lastTold: Journal['lastTold']): NewDeed[] {
    return batch
      .flatMap(({ author, deeds }): NewDeed[] => {
        if (author === null || deeds.length === 0) return [];
        const [json, last] = [JSON.stringify(deeds), lastTold.get(author)];
        if (last?.json === json && Date.now() - last.at < REPEAT_MS) return [];
        lastTold.set(author, { json, at: Date.now() });
        return deeds.map((deed) => ({ ...deed, studyId: this.key.studyId, authorId: author }));
      })
      .slice(-MAX_DEEDS);
  }

  /** Nothing is lost if this fails: the log has it all. */
  private async compact(): Promise<void> {
    this.sinceSnapshot = 0;
    await saveSnapshot(this.database.sql, this.key, this.upTo, this.replica.stateSince()).catch((error: unknown) =>
      this.log.error({ err: error, ...this.key }, 'Could not store a snapshot'),
    );
  }
}
