import * as decoding from 'lib0/decoding';
import { WebsocketProvider } from 'y-websocket';
import { createDoc } from '@/collab/doc';
import { DOCUMENT_FORMAT, type RoomKind } from '@/collab/format';
import { encodeMessage, RECEIPT, SAVE_FAULT } from '@/collab/sync/protocol';
import { createStore } from './store';

export type SaveStatus =
  | { state: 'connecting' | 'saved' | 'saving' }
  | { state: 'offline'; unsaved: boolean }
  /** The server has the edits but cannot commit them yet. */
  | { state: 'failing'; reason: string }
  | { state: 'refused'; reason: string };

export interface ServerAddress {
  /** Such as "ws://localhost:3000". */
  url: string;
  /** Outside a browser, a WebSocket class that sends the session cookie. */
  WebSocket?: typeof WebSocket;
}

/** One room, through the stock y-websocket provider, with receipts that tell when edits are committed. */
export class Connection {
  readonly doc = createDoc();
  readonly status = createStore<SaveStatus>({ state: 'connecting' });
  readonly loaded = createStore(false);
  readonly provider: WebsocketProvider;
  private edits = 0;
  private asked = 0;
  private committed = 0;
  private fault = '';
  private refusal = '';

  constructor(server: ServerAddress, studyId: string, kind: RoomKind) {
    this.provider = new WebsocketProvider(`${server.url}/sync`, `${studyId}/${kind}`, this.doc, {
      params: { format: String(DOCUMENT_FORMAT) },
      WebSocketPolyfill: server.WebSocket,
      // Tabs would otherwise pass each other edits that the server has not checked or committed.
      disableBc: true,
    });
    const { provider } = this;
    provider.messageHandlers[RECEIPT] = (_, decoder) => {
      this.committed = decoding.readVarUint(decoder);
      this.fault = '';
      this.report();
    };
    provider.messageHandlers[SAVE_FAULT] = (_, decoder) => {
      this.fault = decoding.readVarString(decoder);
      this.report();
    };
    this.doc.on('update', (_, origin) => {
      if (origin === provider) return;
      this.edits++;
      this.report();
      queueMicrotask(() => this.askForReceipt());
    });
    // By now the handshake has sent whatever was edited while offline.
    provider.on('sync', (synced) => {
      if (synced) this.loaded.set(true);
      this.asked = this.committed;
      this.askForReceipt();
      this.report();
    });
    provider.on('closed', ({ reason }) => {
      this.refusal = reason || 'The server closed the connection.';
      this.report();
    });
  }

  private askForReceipt(): void {
    const { ws, synced } = this.provider;
    if (!ws || !synced || ws.readyState !== ws.OPEN || this.asked === this.edits) return;
    this.asked = this.edits;
    ws.send(encodeMessage({ type: 'receipt', number: this.edits }));
  }

  private report(): void {
    const unsaved = this.committed < this.edits;
    if (this.refusal) this.status.set({ state: 'refused', reason: this.refusal });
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
  return worst.state === 'offline' ? { ...worst, unsaved: statuses.some(hasUnsavedEdits) } : worst;
}

export const hasUnsavedEdits = (status: SaveStatus): boolean =>
  status.state === 'saving' || status.state === 'failing' || (status.state === 'offline' && status.unsaved);
