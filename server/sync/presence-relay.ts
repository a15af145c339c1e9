import { z } from 'zod';
import { encodeMessage, type AwarenessEntry } from '@/collab/sync/protocol';
import type { Client } from './client';

const FAN_OUT_MS = 25;
const MAX_STATE_CHARACTERS = 64_000;

const stateSchema = z.record(z.string(), z.unknown()).nullable();

/**
 * Passes awareness states around a room. The stock client echoes every state it receives, which would make traffic
 * grow with the square of the room, so only a client's own state is taken, and changes go out in batches.
 */
export class PresenceRelay {
  private readonly states = new Map<Client, AwarenessEntry>();
  private readonly changed = new Map<number, AwarenessEntry>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly broadcast: (message: Uint8Array) => void) {}

  sendAll(client: Client): void {
    if (this.states.size > 0) client.send({ type: 'awareness', entries: [...this.states.values()] });
  }

  receive(client: Client, entries: readonly AwarenessEntry[]): void {
    const known = this.states.get(client);
    // The stock client sends its own state first.
    const entry = known ? entries.find(({ clientId }) => clientId === known.clientId) : entries.at(0);
    if (!entry || entry.state.length > MAX_STATE_CHARACTERS || (!known && !this.claim(client, entry.clientId))) return;
    const state = stateSchema.parse(JSON.parse(entry.state));
    const { id, name, color } = client.user;
    const stamped = { ...entry, state: JSON.stringify(state && { ...state, user: { id, name, color } }) };
    this.states.set(client, stamped);
    this.announce(stamped);
  }

  /** An id in use can only be taken over by the same user, whose old socket may not have timed out yet. */
  private claim(client: Client, clientId: number): boolean {
    const holder = [...this.states].find(([, entry]) => entry.clientId === clientId)?.[0];
    return !holder || (holder.user.id === client.user.id && this.states.delete(holder));
  }

  leave(client: Client): void {
    const entry = this.states.get(client);
    this.states.delete(client);
    if (entry) this.announce({ ...entry, state: 'null' });
  }

  /** The sender gets its own state back too: the stock client drops a connection that is silent for 30 s. */
  private announce(entry: AwarenessEntry): void {
    this.changed.set(entry.clientId, entry);
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.broadcast(encodeMessage({ type: 'awareness', entries: [...this.changed.values()] }));
      this.changed.clear();
    }, FAN_OUT_MS).unref();
  }
}
