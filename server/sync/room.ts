import type { Logger } from 'pino';
import type { SharedDoc } from '@/collab/doc';
import { CLOSE, encodeMessage, type Message, type Topic } from '@/collab/sync/protocol';
import { mergeUpdates, type Change, type Replica } from '@/collab/sync/replica';
import type { Database } from '@/db/database';
import type { RoomKey, StoredDocument } from '@/db/queries/documents';
import type { Bus } from './bus';
import type { Client } from './client';
import { Journal } from './journal';
import { PresenceRelay } from './presence-relay';

const MAX_HELD_UPDATES = 100;
/** While the database fails, edits wait in memory. Beyond this many, they wait in the browser. */
const MAX_UNCOMMITTED = 5000;

export interface RoomSetting {
  database: Database;
  log: Logger;
  bus: Bus;
}

/** One shared document and the people in it. Speaks the y-websocket protocol. */
export class Room {
  readonly clients = new Set<Client>();
  readonly presence: PresenceRelay;
  readonly journal: Journal;
  private taking = true;

  constructor(
    { database, log, bus }: RoomSetting,
    readonly key: RoomKey,
    private readonly replica: Replica,
    stored: StoredDocument,
    owner: { committed(batch: Change[]): void; lost(): void },
  ) {
    this.presence = new PresenceRelay(this.clients, (entries) => bus.publish({ type: 'presence', key, entries }));
    this.journal = new Journal(database, log, key, replica, stored, {
      lost: owner.lost,
      logged: owner.committed,
      committed: (payload, batch) => {
        this.broadcast(encodeMessage({ type: 'update', payload }));
        if (batch.length > 0) bus.publish({ type: 'log', key });
      },
    });
  }

  get isSaved(): boolean {
    return this.replica.uncommitted.length === 0;
  }

  read<T>(selector: (doc: SharedDoc) => T): T {
    return this.replica.read(selector);
  }

  nudge(topic: Topic): void {
    for (const client of this.clients) if (client.wants.nudges) client.send({ type: 'nudge', topic });
  }

  /** For a room that has been deleted or rebuilt. Its clients learn which when they connect again. */
  abandon(): void {
    this.journal.abandon();
    this.dismiss('This room is gone.');
  }

  /** Takes no more edits, commits and acknowledges those that it has, and sends everyone away. */
  async drain(): Promise<void> {
    this.taking = false;
    while (
      !this.isSaved &&
      (await this.journal.sync().then(
        () => true,
        () => false,
      ))
    );
    this.journal.abandon();
    this.dismiss('The server is stopping.');
  }

  private dismiss(reason: string): void {
    this.taking = false;
    for (const client of this.clients) client.close(CLOSE.reconnect, reason);
  }

  join(client: Client): void {
    if (!this.taking) return client.close(CLOSE.reconnect, 'This room is gone.');
    this.clients.add(client);
    client.socket.on('message', (data) => {
      if (client.dismissed || !this.taking) return;
      try {
        const bytes = Array.isArray(data) ? Buffer.concat(data) : new Uint8Array(data);
        const message = client.read(bytes, this.presence.idOf(client));
        if (message) this.receive(client, message);
      } catch {
        client.close(CLOSE.malformed, 'The server could not read a message from this page. Reload it.');
      }
    });
    client.socket.on('close', () => {
      this.clients.delete(client);
      this.presence.leave(client);
    });
    // First, so that a client has sent its own changes by the time it counts itself as synced.
    client.send({ type: 'step1', payload: this.replica.stateVector() });
    this.presence.sendAll(client);
  }

  private broadcast(message: Uint8Array): void {
    for (const client of this.clients) client.send(message);
  }

  private receive(client: Client, message: Message): void {
    if ('payload' in message && this.replica.isPredatedBy(message))
      return client.close(CLOSE.rebuilt, 'A participant has been erased from this study. Reload this page.');
    switch (message.type) {
      case 'step1':
        return client.send({ type: 'step2', payload: this.replica.stateSince(message.payload) });
      case 'step2':
      case 'update':
        return this.receiveUpdate(client, message.payload, message.type === 'step2');
      case 'awareness':
        return this.presence.receive(client, message.entries);
      case 'query-awareness':
        return this.presence.sendAll(client);
      case 'receipt':
        return this.promiseReceipt(client, message.number);
      default:
        throw new Error('A client cannot send this');
    }
  }

  private receiveUpdate(client: Client, update: Uint8Array, handshake: boolean): void {
    if (client.readOnly !== null) {
      // Every client answers the handshake with its state, so one that changes nothing is no offence.
      if (!this.replica.knows(update)) client.close(CLOSE.refused, client.readOnly);
      return;
    }
    if (this.replica.uncommitted.length >= MAX_UNCOMMITTED)
      return client.close(CLOSE.reconnect, 'Too many edits are waiting to be saved.');
    const verdict = this.replica.offer(mergeUpdates([...client.held, update]), client.user.id);
    if (verdict.type === 'refused') return client.close(CLOSE.refused, verdict.reason);
    if (verdict.type === 'incomplete') {
      // The handshake carries all that a client has, so after it nothing can be missing.
      if (handshake) throw new Error('Incomplete state');
      if (client.held.push(update) > MAX_HELD_UPDATES) client.close(CLOSE.reconnect, 'Changes arrived out of order.');
      return;
    }
    client.held = [];
    if (!this.isSaved) this.journal.start();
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
