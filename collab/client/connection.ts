import * as decoding from 'lib0/decoding';
import type { WebsocketProvider } from 'y-websocket';
import * as Y from 'yjs';
import { createDoc, type SharedDoc } from '@/collab/doc';
import { TOO_LARGE } from '@/collab/sync/limits';
import { updatePredates } from '@/collab/sync/rebuild';
import { CLOSE, encodeMessage, NUDGE, RECEIPT, SAVE_FAULT, TOPICS, type Topic } from '@/collab/sync/protocol';
import { Outbox, type KeptValues } from './outbox';
import { createProvider, type Endpoint } from './provider';
import { createStore } from './store';

export type SaveStatus =
  | { state: 'connecting' | 'saved' | 'saving' }
  | { state: 'offline'; unsaved: boolean }
  /** The server has the edits but cannot commit them yet. */
  | { state: 'failing'; reason: string }
  /** `rebuilt`: the study has been written anew, and must be opened again. */
  | { state: 'refused'; reason: string; unsaved: boolean; rebuilt: boolean };

export interface ServerAddress extends Endpoint {
  /** Where this user's edits wait until they are committed. Without it, a reload loses them. */
  keep?: { storage: KeptValues; userId: string };
}

/** One room, through the stock y-websocket provider, with receipts that tell when edits are committed. */
export class Connection {
  readonly doc = createDoc();
  readonly status = createStore<SaveStatus>({ state: 'connecting' });
  readonly loaded = createStore(false);
  /** The share of a large document that has arrived. */
  readonly progress = createStore<number | null>(null);
  /** Whether an earlier page left edits that cannot be saved now. They stay until they are discarded. */
  readonly stranded = createStore(false);
  /** The document as it would be with those edits, where they can still be read. */
  strandedCopy: SharedDoc | undefined;
  readonly provider: WebsocketProvider;
  onNudge: (topic: Topic) => void = () => {};
  private readonly outbox: Outbox | undefined;
  private edits = 0;
  private asked = 0;
  private committed = 0;
  private fault = '';
  private refusal: { reason: string; rebuilt: boolean } | undefined;

  constructor(server: ServerAddress, studyId: string, room: string, mayWrite = true) {
    const { keep } = server;
    this.outbox = keep && new Outbox(keep.storage, `jointgaze/unsaved/${keep.userId}/${studyId}/${room}/`);
    this.provider = createProvider(server, `${studyId}/${room}`, this.doc, {
      progress: this.progress.set,
      tooLarge: () => {
        this.provider.disconnect();
        this.refusal = { reason: TOO_LARGE, rebuilt: false };
        this.report();
      },
    });
    const { provider } = this;
    provider.messageHandlers[RECEIPT] = (_, decoder) => {
      this.committed = decoding.readVarUint(decoder);
      this.outbox?.settle(this.committed);
      this.fault = '';
      this.report();
    };
    provider.messageHandlers[NUDGE] = (_, decoder) => {
      const name = decoding.readVarString(decoder);
      for (const topic of TOPICS) if (topic === name) this.onNudge(topic);
    };
    provider.messageHandlers[SAVE_FAULT] = (_, decoder) => {
      this.fault = decoding.readVarString(decoder);
      this.report();
    };
    this.doc.on('update', (update, origin) => {
      if (origin === provider) return;
      this.edits++;
      this.outbox?.put(this.edits, update);
      this.report();
      queueMicrotask(() => this.askForReceipt());
    });
    // By now the handshake has sent whatever was edited while offline.
    provider.on('sync', (synced) => {
      // Nudges that were sent meanwhile are lost.
      if (synced && this.loaded.get()) TOPICS.forEach(this.onNudge);
      else if (synced) this.resume(mayWrite);
      if (synced) this.loaded.set(true);
      this.asked = this.committed;
      this.askForReceipt();
      this.report();
    });
    provider.on('closed', ({ code, reason }) => {
      this.refusal = { reason: reason || 'The server closed the connection.', rebuilt: code === CLOSE.rebuilt };
      this.report();
    });
  }

  /** Takes up the edits that an earlier page could not save. */
  private resume(mayWrite: boolean): void {
    try {
      const left = this.outbox?.read() ?? [];
      if (left.length === 0) return;
      const update = Y.mergeUpdates(left);
      const trial = createDoc();
      for (const each of [Y.encodeStateAsUpdate(this.doc), update]) Y.applyUpdate(trial, each);
      const applies =
        mayWrite && !updatePredates(this.doc, update) && !trial.store.pendingStructs && !trial.store.pendingDs;
      if (!applies && !Y.snapshotContainsUpdate(Y.snapshot(this.doc), update)) {
        this.strandedCopy = trial;
        return this.stranded.set(true);
      }
      // Applying it puts it back in the outbox, as an edit of this page.
      this.outbox?.clear();
      Y.applyUpdate(this.doc, update);
    } catch {
      this.stranded.set(true);
    }
  }

  /** Whether a reload would lose none of my edits. */
  get keepsEdits(): boolean {
    return this.outbox?.isComplete ?? this.committed === this.edits;
  }

  discardUnsaved(): void {
    this.outbox?.clear();
    this.strandedCopy = undefined;
    this.stranded.set(false);
  }

  /** A socket can look open for half a minute after the network has gone. */
  reconnect(): void {
    if (this.refusal) return;
    this.provider.disconnect();
    this.provider.connect();
  }

  private askForReceipt(): void {
    const { ws, synced } = this.provider;
    if (!ws || !synced || ws.readyState !== ws.OPEN || this.asked === this.edits) return;
    this.asked = this.edits;
    ws.send(encodeMessage({ type: 'receipt', number: this.edits }));
  }

  private report(): void {
    const unsaved = this.committed < this.edits;
    if (this.refusal) this.status.set({ state: 'refused', unsaved, ...this.refusal });
    else if (!this.loaded.get()) this.status.set({ state: 'connecting' });
    else if (!this.provider.synced) this.status.set({ state: 'offline', unsaved });
    else if (unsaved && this.fault) this.status.set({ state: 'failing', reason: this.fault });
    else this.status.set({ state: unsaved ? 'saving' : 'saved' });
  }

  close(): void {
    this.provider.destroy();
    this.doc.destroy();
  }
}

/** The status of several rooms is that of the worst. */
export function worstStatus(statuses: readonly SaveStatus[]): SaveStatus {
  const ranks = ['saved', 'saving', 'connecting', 'offline', 'failing', 'refused'];
  const worst = statuses.reduce((a, b) => (ranks.indexOf(b.state) > ranks.indexOf(a.state) ? b : a));
  const unsaved = statuses.some((status) => ('unsaved' in status ? status.unsaved : hasUnsavedEdits(status)));
  return 'unsaved' in worst ? { ...worst, unsaved } : worst;
}

export const hasUnsavedEdits = (status: SaveStatus): boolean =>
  status.state === 'saving' || status.state === 'failing' || (status.state === 'offline' && status.unsaved);
