import { z } from 'zod';
import { fieldsOf } from '@/collab/history/differences';
import { encodeMessage, type AwarenessEntry } from '@/collab/sync/protocol';
import type { PresenceEntry } from './bus';
import type { Client } from './client';

/** A batch costs every client work, and an edit waits behind it. So in a large room, people's states take turns. */
const MAX_BATCH = 20;
const fanOutMs = (people: number): number => (people > MAX_BATCH ? 50 : 25);
const MAX_STATE_CHARACTERS = 64_000;
/** A stock client renews its state every 15 s, and forgets others' after this long. */
const OUTDATED_MS = 30_000;

const stateSchema = z.record(z.string(), z.unknown()).nullable();

/** What an expert looks at is part of their answer, so it goes to the team alone. */
const maySee = ({ standing, user }: Client, other: PresenceEntry): boolean =>
  other.userId === user.id ||
  [standing, other.standing].includes('team') ||
  ![standing, other.standing].includes('expert');

/**
 * A member of the team who follows an expert shows that expert's view, and still does after moving on from it alone.
 * So whoever may not see experts gets such a member's view only while they present, and never the zoom that is left.
 * Whom they follow always passes, since an expert's page sends its view only to followers.
 */
function withoutBorrowedView(entry: PresenceEntry): PresenceEntry {
  const state = entry.standing === 'team' && stateSchema.parse(JSON.parse(entry.state));
  if (!state) return entry;
  const { user, version, coding, following, alone, presenting, view } = state;
  if (typeof following === 'number' || (alone && !presenting))
    return { ...entry, state: JSON.stringify({ user, version, coding, following, withheld: true }) };
  if (presenting || !view) return entry;
  return { ...entry, state: JSON.stringify({ ...state, view: { ...fieldsOf(view), cameras: {}, maximized: null } }) };
}

/**
 * Passes awareness states around a room. The stock client echoes every state it receives, which would make traffic
 * grow with the square of the room, so only a client's own state is taken, and changes go out in batches.
 */
export class PresenceRelay {
  private readonly states = new Map<Client, PresenceEntry>();
  /** The states of people on other servers. */
  private readonly distant = new Map<number, PresenceEntry & { at: number }>();
  private readonly changed = new Map<number, PresenceEntry>();
  /** Whether an expert has been here since the room was loaded. */
  private hasHadExpert = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly clients: ReadonlySet<Client>,
    private readonly publish: (entries: PresenceEntry[]) => void,
  ) {}

  sendAll(client: Client): void {
    for (const [id, { at }] of this.distant) if (Date.now() - at > OUTDATED_MS) this.distant.delete(id);
    this.send([client], [...this.states.values(), ...this.distant.values()]);
  }

  publishAll(): void {
    if (this.states.size > 0) this.publish([...this.states.values()]);
  }

  /** Nothing else in a client's messages is worth decoding. */
  idOf(client: Client): number | undefined {
    return this.states.get(client)?.clientId;
  }

  receive(client: Client, entries: readonly AwarenessEntry[]): void {
    const known = this.states.get(client);
    // The stock client sends its own state first.
    const entry = known ? entries.find(({ clientId }) => clientId === known.clientId) : entries.at(0);
    if (!entry || entry.state.length > MAX_STATE_CHARACTERS || (!known && !this.claim(client, entry.clientId))) return;
    // An echo of its own state would go round for ever.
    if (known && entry.clock <= known.clock && entry.state !== 'null') return;
    const state = stateSchema.parse(JSON.parse(entry.state));
    const { id, name, color } = client.user;
    const stamped = {
      ...entry,
      userId: id,
      standing: client.standing,
      state: JSON.stringify(state && { ...state, user: { id, name, color } }),
    };
    this.states.set(client, stamped);
    this.announce(stamped);
  }

  /** From another server, which has batched them already. */
  receiveDistant(all: readonly PresenceEntry[]): void {
    const own = new Set([...this.states.values()].map(({ clientId }) => clientId));
    const entries = all.filter(({ clientId }) => !own.has(clientId));
    for (const entry of entries) {
      if (entry.state === 'null') this.distant.delete(entry.clientId);
      else this.distant.set(entry.clientId, { ...entry, at: Date.now() });
    }
    this.send(this.clients, entries);
  }

  private send(clients: Iterable<Client>, entries: PresenceEntry[]): void {
    this.hasHadExpert ||= entries.some(({ standing }) => standing === 'expert');
    const whole = encodeMessage({ type: 'awareness', entries });
    let guarded: PresenceEntry[] | undefined;
    for (const client of clients) {
      const isGuarded = client.standing === 'expert' || (client.standing === 'viewer' && this.hasHadExpert);
      const offered = isGuarded ? (guarded ??= entries.map(withoutBorrowedView)) : entries;
      const seen = offered.filter((entry) => maySee(client, entry));
      const isWhole = !isGuarded && seen.length === entries.length;
      if (seen.length > 0) client.send(isWhole ? whole : { type: 'awareness', entries: seen });
    }
  }

  /** An id in use can only be taken over by the same user, whose old socket may not have timed out yet. */
  private claim(client: Client, clientId: number): boolean {
    const [holder, held] = [...this.states].find(([, entry]) => entry.clientId === clientId) ?? [];
    if (((held ?? this.distant.get(clientId))?.userId ?? client.user.id) !== client.user.id) return false;
    if (holder) this.states.delete(holder);
    this.distant.delete(clientId);
    return true;
  }

  leave(client: Client): void {
    const entry = this.states.get(client);
    this.states.delete(client);
    if (entry) this.announce({ ...entry, state: 'null' });
  }

  /** The sender gets its own state back too: the stock client drops a connection that is silent for 30 s. */
  private announce(entry: PresenceEntry): void {
    this.changed.set(entry.clientId, entry);
    this.schedule();
  }

  private schedule(): void {
    this.timer ??= setTimeout(
      () => {
        // A state that changes again keeps its place in the queue.
        const entries = [...this.changed.values()].slice(0, MAX_BATCH);
        for (const { clientId } of entries) this.changed.delete(clientId);
        this.timer = undefined;
        this.send(this.clients, entries);
        this.publish(entries);
        if (this.changed.size > 0) this.schedule();
      },
      fanOutMs(this.states.size + this.distant.size),
    ).unref();
  }
}
