import type { WebsocketProvider } from 'y-websocket';
import { z } from 'zod';
import { personSchema } from '@/collab/notes/notes';
import { createStore } from './store';

const activitySchema = z.object({
  board: z.string().nullable().catch(null),
  stimulus: z.string().nullable().catch(null),
  alone: z.boolean().catch(false),
  /** A position on a named surface, in that surface's own coordinates. */
  cursor: z.object({ surface: z.string(), x: z.number(), y: z.number() }).nullable().catch(null),
  /** The shape being drawn or dragged, and the AOI that it will replace. */
  draft: z.object({ aoi: z.string().nullable(), shape: z.unknown() }).nullable().catch(null),
});

/** The server adds `user` from the session, so nobody can appear under another's name. */
const peerSchema = activitySchema.extend({ user: personSchema });

export type Activity = z.infer<typeof activitySchema>;
export type Peer = z.infer<typeof peerSchema> & { clientId: number };

const SEND_EVERY_MS = 40;

/** Who else is here and what they are doing. None of it is stored. */
export class Presence {
  readonly peers = createStore<Peer[]>([]);
  private readonly awareness;
  private activity = activitySchema.parse({});
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(provider: WebsocketProvider) {
    const { awareness } = provider;
    this.awareness = awareness;
    awareness.on('change', () =>
      this.peers.set(
        [...awareness.getStates()].flatMap(([clientId, state]) => {
          const peer = clientId === awareness.clientID ? undefined : peerSchema.safeParse(state).data;
          return peer ? [{ ...peer, clientId }] : [];
        }),
      ),
    );
    // Awareness ignores a state whose clock it has seen, even after dropping that state with the connection.
    // Without this, people would stay invisible to each other after a reconnection until they moved.
    provider.on('status', ({ status }) => {
      if (status !== 'connected') return;
      for (const clientId of awareness.meta.keys())
        if (clientId !== awareness.clientID) awareness.meta.delete(clientId);
      awareness.setLocalState(this.activity);
    });
  }

  set(change: Partial<Activity>): void {
    this.activity = { ...this.activity, ...change };
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.awareness.setLocalState(this.activity);
    }, SEND_EVERY_MS);
  }

  close(): void {
    clearTimeout(this.timer);
  }
}
