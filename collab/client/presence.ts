import type { WebsocketProvider } from 'y-websocket';
import { z } from 'zod';
import { personSchema } from '@/collab/notes/notes';
import { viewSchema } from '@/collab/study/view';
import { createStore } from './store';

/** A position on a named surface, in that surface's own coordinates, or else in those of a spot on it. */
export const cursorSchema = z
  .object({ surface: z.string(), spot: z.string().optional(), x: z.number(), y: z.number(), z: z.number().optional() })
  .nullable()
  .catch(null);

const activitySchema = z.object({
  board: z.string().nullable().catch(null),
  stimulus: z.string().nullable().catch(null),
  alone: z.boolean().catch(false),
  /** The id of the saved version that is open in place of the study. */
  version: z.string().nullable().catch(null),
  /** Whether they are at the coding desk, of which others learn nothing more. */
  coding: z.boolean().catch(false),
  /** Whether they are recording a walk-through. */
  recording: z.boolean().catch(false),
  cursor: cursorSchema,
  /** The id of the client being followed. */
  following: z.number().nullable().catch(null),
  /** New for each presentation, so that declining one does not decline the next. */
  presenting: z.string().nullable().catch(null),
  /** Sent only while someone follows, since every move of the cursor repeats it. */
  view: viewSchema.nullable().catch(null),
  /** The only panels that they see, during a task that is limited to those. */
  panels: z.array(z.string()).nullable().catch(null),
  /** The tooltip under the cursor, which is also sent only while someone follows. */
  tip: z
    .object({ title: z.string(), color: z.string().optional(), rows: z.array(z.tuple([z.string(), z.string()])) })
    .nullable()
    .catch(null),
  /** The shape being drawn or dragged, and the AOI that it will replace. */
  draft: z.object({ aoi: z.string().nullable(), shape: z.unknown() }).nullable().catch(null),
});

/** The server adds `user` from the session, so nobody can appear under another's name. */
const peerSchema = activitySchema.extend({
  user: personSchema,
  /** Whether the server keeps from me where this person looks, since that could show an expert's answer. */
  withheld: z.boolean().catch(false),
});

export type Activity = z.infer<typeof activitySchema>;
export type Peer = z.infer<typeof peerSchema> & { clientId: number };

const SEND_EVERY_MS = 40;

/** Who else is here and what they are doing. None of it is stored. */
export class Presence {
  readonly peers = createStore<Peer[]>([]);
  /** The cursor in the walk-through that I am playing. */
  readonly replayed = createStore<Pick<Peer, 'user' | 'cursor'> | null>(null);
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

  get clientId(): number {
    return this.awareness.clientID;
  }

  get own(): Activity {
    return this.activity;
  }

  set(change: Partial<Activity>): void {
    const next = { ...this.activity, ...change };
    if (JSON.stringify(next) === JSON.stringify(this.activity)) return;
    this.activity = next;
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.awareness.setLocalState(this.activity);
    }, SEND_EVERY_MS);
  }

  close(): void {
    clearTimeout(this.timer);
  }
}
