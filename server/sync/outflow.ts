import type { WebSocket } from 'ws';
import { MAX_MESSAGE_BYTES } from '@/collab/sync/limits';
import { lengthOf, PART_BYTES, partsOf, piecesOf } from '@/collab/sync/parts';

/** A reader this far behind is dropped; it catches up from the document when it connects again. */
const MAX_WAITING_BYTES = 3 * MAX_MESSAGE_BYTES;

/** Sends messages on one socket in order. A large one goes out piece by piece, so that other work runs in between. */
export class Outflow {
  private readonly waiting: (readonly Uint8Array[])[] = [];
  private waitingBytes = 0;

  constructor(
    private readonly socket: WebSocket,
    /** Without parts, a large message is cut into WebSocket frames, which the client sees only once all have come. */
    private readonly inParts: boolean,
  ) {}

  /** The chunks make up one message. */
  send(chunks: readonly Uint8Array[]): void {
    const { socket, waiting } = this;
    if (socket.bufferedAmount + this.waitingBytes > MAX_WAITING_BYTES) return socket.terminate();
    if (socket.readyState !== socket.OPEN) return;
    if (waiting.length === 0 && lengthOf(chunks) <= PART_BYTES) return this.sendWhole(chunks);
    this.waitingBytes += lengthOf(chunks);
    if (waiting.push(chunks) === 1) this.sendWaiting().catch(() => socket.close());
  }

  private sendWhole(chunks: readonly Uint8Array[]): void {
    this.socket.send(chunks.length === 1 ? chunks[0] : Buffer.concat(chunks));
  }

  private async sendWaiting(): Promise<void> {
    for (let [chunks] = this.waiting; chunks; [chunks] = this.waiting) {
      let left = lengthOf(chunks);
      if (left <= PART_BYTES) this.sendWhole(chunks);
      else if (this.inParts) for (const part of partsOf(chunks)) await this.write(part, true);
      else for (const piece of piecesOf(chunks)) await this.write(piece, (left -= piece.length) === 0);
      this.waitingBytes -= lengthOf(chunks);
      this.waiting.shift();
    }
  }

  /** Resolves once the system has taken the bytes, and the event loop has had a turn. */
  private write(bytes: Uint8Array, endsMessage: boolean): Promise<void> {
    return new Promise((resolve, reject) =>
      this.socket.send(bytes, { fin: endsMessage }, (error) => (error ? reject(error) : setImmediate(resolve))),
    );
  }
}
