import * as Y from 'yjs';
import { DELETED, purgeDeleted, type SharedDoc } from '@/collab/doc';
import type { RoomKind } from '@/collab/format';
import { ChangeDescriber, noteChanges, type ChangedKeys } from '@/collab/history/change-describer';
import { RECORD_ROOTS } from '@/collab/history/decisions';
import type { HistoryEntry } from '@/collab/history/differences';
import { MAX_DOCUMENT_BYTES, sizeOf, TOO_LARGE } from './limits';
import { docFrom } from './rebuild';
import { applyAndCheck } from './rules';

/** An accepted update on its way into the log. */
export interface Change {
  /** A user's id, or null for the server. */
  author: string | null;
  update: Uint8Array;
  deeds: HistoryEntry[];
}

export type Verdict =
  /** There is no change if the update held nothing new. */
  | { type: 'accepted'; change: Change | undefined }
  /** It builds on changes that have not arrived. Nothing of it was applied. */
  | { type: 'incomplete' }
  | { type: 'refused'; reason: string };

/** All that is needed to go on with a replica on another thread. */
export interface ReplicaState {
  kind: RoomKind;
  committed: readonly Uint8Array[];
  waiting: readonly Uint8Array[];
}

interface Captured {
  update: Uint8Array;
  keys: ChangedKeys;
  onlyDeletes: boolean;
}

export const mergeUpdates = (updates: Uint8Array[]): Uint8Array => Y.mergeUpdates(updates);

const onlyDeletes = ({ changed }: Y.Transaction): boolean =>
  [...changed].every(
    ([type, keys]) =>
      type instanceof Y.Map && [...keys].every((key) => (key === DELETED && type.parent) || !type.has(key ?? '')),
  );

/**
 * The server's copy of a document, in two states. Changes are checked against the head and wait there until they are
 * in the log. Clients are only ever sent the committed state, so nobody sees what a crash could still take back.
 */
export class Replica {
  private readonly kind: RoomKind;
  private readonly committed: SharedDoc;
  private head: SharedDoc;
  private readonly waiting: Uint8Array[];
  private readonly describer: ChangeDescriber;
  private estimatedBytes: number;

  constructor({ kind, committed, waiting }: ReplicaState) {
    const all = [...committed, ...waiting];
    this.kind = kind;
    this.committed = docFrom(committed);
    this.head = docFrom(all);
    this.waiting = [...waiting];
    this.estimatedBytes = all.reduce((total, update) => total + update.length, 0);
    this.describer = new ChangeDescriber(kind, this.head);
  }

  /** An upper bound on the size of the document, since it counts what was overwritten too. */
  get bytes(): number {
    return this.estimatedBytes;
  }

  get state(): ReplicaState {
    return { kind: this.kind, committed: [Y.encodeStateAsUpdate(this.committed)], waiting: this.waiting };
  }

  /** Reads the committed state. */
  read<T>(selector: (doc: SharedDoc) => T): T {
    return selector(this.committed);
  }

  stateVector(): Uint8Array {
    return Y.encodeStateVector(this.committed);
  }

  stateSince(stateVector: Uint8Array): Uint8Array {
    return Y.encodeStateAsUpdate(this.committed, stateVector);
  }

  /** The whole committed state. */
  snapshot(): Uint8Array {
    const snapshot = Y.encodeStateAsUpdate(this.committed);
    this.estimatedBytes = this.waiting.reduce((total, update) => total + update.length, snapshot.length);
    return snapshot;
  }

  /** Whether an update brings neither content nor deletions, as in the handshake of someone who only reads. */
  knows(update: Uint8Array): boolean {
    return Y.snapshotContainsUpdate(Y.snapshot(this.head), update);
  }

  /** Takes in what another server has committed, and returns it as one update for the clients. */
  absorb(updates: Uint8Array[]): Uint8Array {
    const update = mergeUpdates(updates);
    Y.applyUpdate(this.committed, update);
    const made = this.capture(() => Y.applyUpdate(this.head, update));
    if (made) this.describer.advance(this.head, made.keys);
    this.estimatedBytes += update.length;
    return update;
  }

  /** Takes a client's update whole or not at all. Throws if it is malformed. */
  offer(update: Uint8Array, author: string): Verdict {
    let verdict: Verdict | undefined;
    try {
      return (verdict = this.judge(update, author));
    } finally {
      if (verdict?.type !== 'accepted') this.rebuildHead();
    }
  }

  /** A change by the server itself. */
  edit(command: (doc: SharedDoc) => void): Change | undefined {
    try {
      const made = this.capture(() => this.head.transact(() => command(this.head)));
      return made && this.queue(made, null);
    } catch (error) {
      this.rebuildHead();
      throw error;
    }
  }

  /** Marks the oldest `count` waiting changes as committed, and returns them as one update for the clients. */
  commit(count: number): Uint8Array {
    const update = mergeUpdates(this.waiting.splice(0, count));
    Y.applyUpdate(this.committed, update);
    return update;
  }

  private judge(update: Uint8Array, author: string): Verdict {
    let reason: string | null = null;
    let made = this.capture(() => (reason = applyAndCheck(this.head, this.kind, update, author)));
    // What Yjs holds back would take effect during someone else's update, and be checked under their name.
    if (this.head.store.pendingStructs || this.head.store.pendingDs) return { type: 'incomplete' };
    if (reason !== null) return { type: 'refused', reason };
    if (!made) return { type: 'accepted', change: undefined };
    if (this.estimatedBytes + made.update.length <= MAX_DOCUMENT_BYTES)
      return { type: 'accepted', change: this.queue(made, author) };

    // Deleted records go before an edit is refused. A deletion is always allowed, and can still be undone.
    const isDeletion = made.onlyDeletes && made.update.length < MAX_DOCUMENT_BYTES / 8;
    const purged = this.capture(() => this.head.transact(() => purgeDeleted(this.head, RECORD_ROOTS, Infinity)));
    if (purged) made = { ...made, update: mergeUpdates([made.update, purged.update]) };
    const size = sizeOf(this.head);
    if (size > MAX_DOCUMENT_BYTES && !isDeletion) return { type: 'refused', reason: TOO_LARGE };
    const change = this.queue(made, author);
    this.estimatedBytes = size;
    return { type: 'accepted', change };
  }

  private rebuildHead(): void {
    this.head = docFrom([Y.encodeStateAsUpdate(this.committed), ...this.waiting]);
  }

  /** Runs `change` on the head, and returns the update that it made, if any. */
  private capture(change: () => void): Captured | undefined {
    const updates: Uint8Array[] = [];
    const captured: Omit<Captured, 'update'> = { keys: new Map(), onlyDeletes: true };
    const collect = (update: Uint8Array, _origin: unknown, _doc: SharedDoc, transaction: Y.Transaction): void => {
      updates.push(update);
      noteChanges(transaction, captured.keys);
      captured.onlyDeletes &&= onlyDeletes(transaction);
    };
    const { head } = this;
    head.on('update', collect);
    try {
      change();
    } finally {
      head.off('update', collect);
    }
    return updates.length > 0 ? { ...captured, update: mergeUpdates(updates) } : undefined;
  }

  /** Only people's changes get history entries here. The server's are recorded by the code that asked for them. */
  private queue({ update, keys }: Captured, author: string | null): Change {
    this.estimatedBytes += update.length;
    this.waiting.push(update);
    const deeds = this.describer.advance(this.head, keys);
    return { author, update, deeds: author === null ? [] : deeds };
  }
}
