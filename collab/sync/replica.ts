import * as Y from 'yjs';
import type { SharedDoc } from '@/collab/doc';
import { readFormat, type RoomKind } from '@/collab/format';
import { Chronicle, noteChanges, type ChangedKeys } from '@/collab/history/chronicle';
import type { Deed } from '@/collab/history/differences';
import { MAX_DOCUMENT_BYTES, TOO_LARGE } from './limits';
import { docFrom, stateVectorPredates, updatePredates } from './rebuild';
import { applyAndCheck } from './rules';

export interface Change {
  /** A user's id, or null for the server. */
  author: string | null;
  update: Uint8Array;
  deeds: Deed[];
}

export type Verdict =
  | { type: 'accepted' }
  /** It builds on changes that have not arrived. Nothing of it was applied. */
  | { type: 'incomplete' }
  | { type: 'refused'; reason: string };

interface Captured {
  update: Uint8Array;
  keys: ChangedKeys;
}

export const mergeUpdates = (updates: Uint8Array[]): Uint8Array => Y.mergeUpdates(updates);

/**
 * The server's copy of a document, in two states. Changes are checked against the head and wait there until they are
 * in the log. Clients are only ever sent the committed state, so nobody sees what a crash could still take back.
 */
export class Replica {
  private readonly committed: SharedDoc;
  private head: SharedDoc;
  private readonly waiting: Change[] = [];
  private readonly chronicle: Chronicle;
  /** At least the size of the document, since it counts what was overwritten too. */
  private bytes: number;

  constructor(
    private readonly kind: RoomKind,
    stored: readonly Uint8Array[],
  ) {
    this.committed = docFrom(stored);
    this.head = docFrom(stored);
    this.bytes = stored.reduce((total, update) => total + update.length, 0);
    this.chronicle = new Chronicle(kind, this.head);
  }

  private rebuildHead(): SharedDoc {
    return docFrom([this.stateSince(), ...this.waiting.map((change) => change.update)]);
  }

  /** Runs `change` on the head, and returns the update that it made, if any. */
  private capture(change: () => void): Captured | undefined {
    const [updates, keys]: [Uint8Array[], ChangedKeys] = [[], new Map()];
    const collect = (update: Uint8Array, _origin: unknown, _doc: SharedDoc, transaction: Y.Transaction): void => {
      updates.push(update);
      noteChanges(transaction, keys);
    };
    const { head } = this;
    head.on('update', collect);
    try {
      change();
    } finally {
      head.off('update', collect);
    }
    return updates.length > 0 ? { update: mergeUpdates(updates), keys } : undefined;
  }

  /** What the server writes is told by whoever had it written, so only people's changes get deeds. */
  private queue(made: Captured | undefined, author: string | null): void {
    if (!made) return;
    this.bytes += made.update.length;
    const deeds = this.chronicle.advance(this.head, made.keys);
    this.waiting.push({ author, update: made.update, deeds: author === null ? [] : deeds });
  }

  get format(): number | null {
    return readFormat(this.head);
  }

  get uncommitted(): readonly Change[] {
    return this.waiting;
  }

  /** Reads the committed state. */
  read<T>(selector: (doc: SharedDoc) => T): T {
    return selector(this.committed);
  }

  stateVector(): Uint8Array {
    return Y.encodeStateVector(this.committed);
  }

  stateSince(stateVector?: Uint8Array): Uint8Array {
    return Y.encodeStateAsUpdate(this.committed, stateVector);
  }

  /** Whether an update brings neither content nor deletions, as in the handshake of someone who only reads. */
  knows(update: Uint8Array): boolean {
    return Y.snapshotContainsUpdate(Y.snapshot(this.head), update);
  }

  /** Whether a client's message comes from a copy that is older than the last rebuilding. */
  isPredatedBy({ type, payload }: { type: 'step1' | 'step2' | 'update'; payload: Uint8Array }): boolean {
    return (type === 'step1' ? stateVectorPredates : updatePredates)(this.committed, payload);
  }

  /** There is always room for a deletion. */
  private hasRoomFor(update: Uint8Array): boolean {
    const fits = (): boolean => this.bytes + update.length <= MAX_DOCUMENT_BYTES;
    if (fits() || Y.parseUpdateMeta(update).to.size === 0) return true;
    this.bytes = Y.encodeStateAsUpdate(this.head).length;
    return fits();
  }

  /** Takes in what another server has committed, and returns it as one update for the clients. */
  absorb(updates: Uint8Array[]): Uint8Array {
    const update = mergeUpdates(updates);
    Y.applyUpdate(this.committed, update);
    const made = this.capture(() => Y.applyUpdate(this.head, update));
    if (made) this.chronicle.advance(this.head, made.keys);
    this.bytes += update.length;
    return update;
  }

  /** Takes a client's update whole or not at all. Throws if it is malformed. */
  offer(update: Uint8Array, author: string): Verdict {
    if (!this.hasRoomFor(update)) return { type: 'refused', reason: TOO_LARGE };
    let accepted = false;
    try {
      let reason: string | null = null;
      const made = this.capture(() => (reason = applyAndCheck(this.head, this.kind, update, author)));
      // What Yjs holds back would take effect during someone else's update, and be checked under their name.
      if (this.head.store.pendingStructs || this.head.store.pendingDs) return { type: 'incomplete' };
      if (reason !== null) return { type: 'refused', reason };
      this.queue(made, author);
      accepted = true;
      return { type: 'accepted' };
    } finally {
      if (!accepted) this.head = this.rebuildHead();
    }
  }

  /** A change by the server itself. */
  edit(command: (doc: SharedDoc) => void): void {
    try {
      this.queue(
        this.capture(() => this.head.transact(() => command(this.head))),
        null,
      );
    } catch (error) {
      this.head = this.rebuildHead();
      throw error;
    }
  }

  /** Marks the oldest `count` waiting changes as committed, and returns them as one update for the clients. */
  commit(count: number): Uint8Array {
    const update = mergeUpdates(this.waiting.splice(0, count).map((change) => change.update));
    Y.applyUpdate(this.committed, update);
    return update;
  }
}
