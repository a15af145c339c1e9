import type { Logger } from 'pino';
import { MAX_MESSAGE_BYTES } from '@/collab/sync/limits';
import { CLOSE, type Message, type Topic } from '@/collab/sync/protocol';
import type { Change } from '@/collab/sync/replica';
import type { Database } from '@/db/database';
import { takingTurns } from '@/db/driver';
import type { FileStore } from '@/db/file-store';
import type { RoomKey, StoredDocument } from '@/db/queries/documents';
import type { Bus } from './bus';
import type { Client } from './client';
import type { Document } from './document';
import { Journal, type JournalEvents } from './journal';
import { PresenceRelay } from './presence-relay';

const MAX_HELD_UPDATES = 100;
/** While the database fails or the document is busy, edits wait in memory. Beyond this much, they wait in the browser. */
const MAX_WAITING = { messages: 5000, bytes: 4 * MAX_MESSAGE_BYTES };

const REBUILT = 'A participant has been erased from this study. Reload this page.';

const turnAwayMalformed = (client: Client): void =>
  client.close(CLOSE.malformed, 'The server could not read a message from this page. Reload it.');

export interface RoomSetting {
  database: Database;
  files: FileStore;
  log: Logger;
  bus: Bus;
}

/** One shared document and the people in it. Speaks the y-websocket protocol. */
export class Room {
  readonly clients = new Set<Client>();
  readonly presence: PresenceRelay;
  readonly journal: Journal;
  private taking = true;
  /** Messages about the document are handled in the order of their arrival, so a receipt follows its updates. */
  private readonly inOrder = takingTurns();
  private readonly unhandled = { messages: 0, bytes: 0 };
  private readonly senders = new WeakMap<Change, Client>();

  constructor(
    setting: RoomSetting,
    readonly key: RoomKey,
    readonly document: Document,
    stored: StoredDocument,
    owner: Omit<JournalEvents, 'arrived'>,
  ) {
    const { bus } = setting;
    this.presence = new PresenceRelay(this.clients, (entries) => bus.publish({ type: 'presence', key, entries }));
    this.journal = new Journal(setting, key, document, stored, {
      ...owner,
      arrived: (payload, batch) => this.passOn(payload, batch),
    });
  }

  get isSaved(): boolean {
    return this.unhandled.messages + this.document.uncommitted.length === 0;
  }

  /** Resolves when every edit that has arrived here is in the log, and the document has all that is in the log. */
  async sync(): Promise<void> {
    await this.inOrder(async () => {});
    await this.journal.sync();
  }

  nudge(topic: Topic): void {
    for (const client of this.clients) if (client.wants.nudges) client.send({ type: 'nudge', topic });
  }

  /** Sends everyone away, and frees the document. Clients learn what has become of it when they connect again. */
  close(reason = 'This room is gone.'): void {
    this.taking = false;
    this.journal.abandon();
    this.document.close();
    for (const client of this.clients) client.close(CLOSE.reconnect, reason);
  }

  /** Takes no more edits, commits and acknowledges those that it has, and closes. */
  async drain(): Promise<void> {
    this.taking = false;
    try {
      while (!this.isSaved) await this.sync();
    } catch {
      // The pages still have the edits that could not be committed.
    }
    this.close('The server is stopping.');
  }

  join(client: Client): void {
    if (!this.taking) return client.close(CLOSE.reconnect, 'This room is gone.');
    this.clients.add(client);
    client.socket.on('message', (data) => {
      if (client.dismissed || !this.taking) return;
      try {
        const bytes = Array.isArray(data)
          ? Buffer.concat(data)
          : data instanceof ArrayBuffer
            ? new Uint8Array(data)
            : data;
        const message = client.read(bytes, this.presence.idOf(client));
        if (message) this.receive(client, message);
      } catch {
        turnAwayMalformed(client);
      }
    });
    client.socket.on('close', () => {
      this.clients.delete(client);
      this.presence.leave(client);
    });
    // First, so that a client has sent its own changes by the time it counts itself as synced.
    this.enqueue(client, 0, () =>
      this.document.run('stateVector', undefined, (payload) => {
        client.send({ type: 'step1', payload });
        this.presence.sendAll(client);
      }),
    );
  }

  /** A client that sent all of it does not get it back, which on a slow link would hold up its receipt. */
  private passOn(payload: Uint8Array, batch: readonly Change[] = []): void {
    const senders = new Set(batch.map((change) => this.senders.get(change)));
    for (const client of this.clients)
      if (senders.size !== 1 || !senders.has(client)) client.send({ type: 'update', payload });
  }

  private receive(client: Client, message: Message): void {
    switch (message.type) {
      case 'step1':
        return this.enqueue(client, message.payload.length, () => this.sendState(client, message.payload));
      case 'step2':
      case 'update':
        return this.enqueue(client, message.payload.length, () =>
          this.receiveUpdate(client, message.payload, message.type === 'step2'),
        );
      case 'receipt':
        return this.enqueue(client, 0, () => this.promiseReceipt(client, message.number));
      case 'awareness':
        return this.presence.receive(client, message.entries);
      case 'query-awareness':
        return this.presence.sendAll(client);
      default:
        throw new Error('A client cannot send this');
    }
  }

  private enqueue(client: Client, bytes: number, handle: () => unknown): void {
    const { unhandled } = this;
    if (unhandled.messages >= MAX_WAITING.messages || unhandled.bytes + bytes > MAX_WAITING.bytes)
      return client.close(CLOSE.reconnect, 'Too many edits are waiting to be saved.');
    unhandled.messages++;
    unhandled.bytes += bytes;
    void this.inOrder(async () => {
      try {
        if (!client.dismissed) await handle();
      } catch {
        if (!client.dismissed) turnAwayMalformed(client);
      }
      unhandled.messages--;
      unhandled.bytes -= bytes;
    });
  }

  private async sendState(client: Client, stateVector: Uint8Array): Promise<void> {
    await this.document.run('stateSince', stateVector, (payload) => {
      if (payload instanceof Uint8Array) client.send({ type: 'step2', payload });
      else client.close(CLOSE.rebuilt, REBUILT);
    });
  }

  private async receiveUpdate(client: Client, update: Uint8Array, handshake: boolean): Promise<void> {
    const { document } = this;
    const { held, user, readOnly } = client;
    if (readOnly === null && document.uncommitted.length >= MAX_WAITING.messages)
      return client.close(CLOSE.reconnect, 'Too many edits are waiting to be saved.');
    const verdict = await document.offer({ updates: [...held, update], author: user.id, readOnly });
    if (verdict.type === 'outdated') return client.close(CLOSE.rebuilt, REBUILT);
    if (verdict.type === 'refused') return client.close(CLOSE.refused, verdict.reason);
    if (verdict.type === 'incomplete') {
      // The handshake carries all that a client has, so after it nothing can be missing.
      if (handshake) throw new Error('Incomplete state');
      if (held.push(update) > MAX_HELD_UPDATES) client.close(CLOSE.reconnect, 'Changes arrived out of order.');
      return;
    }
    client.held = [];
    if (verdict.change) this.senders.set(verdict.change, client);
    if (document.uncommitted.length > 0) this.journal.start();
    if (client.heldReceipt !== undefined) this.promiseReceipt(client, client.heldReceipt);
  }

  private promiseReceipt(client: Client, number: number): void {
    client.heldReceipt = client.held.length > 0 ? number : undefined;
    if (client.heldReceipt !== undefined) return;
    this.journal.afterCommit(
      () => client.send({ type: 'receipt', number }),
      (reason) => client.send({ type: 'save-fault', reason }),
    );
  }
}
