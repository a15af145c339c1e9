import type { WebSocket } from 'ws';
import { MAX_MESSAGE_BYTES, TOO_LARGE } from '@/collab/sync/limits';
import { MessageJoiner } from '@/collab/sync/parts';
import { CLOSE, decodeMessage, encodeInChunks, type Message } from '@/collab/sync/protocol';
import type { User } from '@/db/queries/users';
import { Outflow } from './outflow';

export type Standing = 'expert' | 'viewer' | 'team';

/** The additions to the protocol that a client has asked for. */
export interface Wishes {
  nudges: boolean;
  parts: boolean;
}

/** One socket in one room. */
export class Client {
  /** Updates that build on others which have not arrived, as when an edit overtakes the handshake after a reconnection. */
  held: Uint8Array[] = [];
  /** A receipt request that came in behind held updates. */
  heldReceipt: number | undefined;
  /** Whether the server has sent it away. Nothing more that it has sent counts then. */
  dismissed = false;
  private readonly joiner = new MessageJoiner();
  private readonly outflow: Outflow;

  constructor(
    readonly socket: WebSocket,
    readonly user: User,
    /** Why this client may not write, or null if it may. */
    readonly readOnly: string | null,
    readonly wants: Wishes,
    /** An expert at work and a mere viewer do not see each other. */
    readonly standing: Standing,
    /** Asks the database whether the session and the role are still what they were. */
    readonly isStillEntitled: () => Promise<boolean>,
  ) {
    this.outflow = new Outflow(socket, wants.parts);
  }

  /** Returns the message that these bytes are or complete, if any. Throws if they are malformed. */
  read(bytes: Uint8Array, awarenessId: number | undefined): Message | undefined {
    const message = decodeMessage(bytes, awarenessId);
    if (message.type === 'part-received') return undefined;
    if (message.type !== 'part') return message;
    if (message.total > MAX_MESSAGE_BYTES) return void this.close(CLOSE.refused, TOO_LARGE);
    this.send({ type: 'part-received' });
    const whole = this.joiner.add(message);
    return whole && decodeMessage(whole, awarenessId);
  }

  /** Bytes are a message that has been encoded once for many clients. */
  send(message: Message | Uint8Array): void {
    this.outflow.send(message instanceof Uint8Array ? [message] : encodeInChunks(message));
  }

  close(code: number, reason: string): void {
    this.dismissed = true;
    this.socket.close(code, reason);
  }
}
