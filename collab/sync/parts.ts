// A large message travels in parts, each of which is acknowledged. So on a slow line both ends keep hearing from each
// other, and neither takes the connection for dead.
import { encodeMessage, type Part } from './protocol';

/** A part takes a quarter of a second at 1 Mbit/s. */
export const PART_BYTES = 32 * 1024;

export const lengthOf = (chunks: readonly Uint8Array[]): number => chunks.reduce((sum, { length }) => sum + length, 0);

/** Cuts the chunks of a message into pieces of at most the size of a part, without copying them. */
export function* piecesOf(chunks: readonly Uint8Array[]): Generator<Uint8Array> {
  for (const chunk of chunks)
    for (let start = 0; start < chunk.length; start += PART_BYTES) yield chunk.subarray(start, start + PART_BYTES);
}

/** The messages to send in place of a large one. */
export function* partsOf(chunks: readonly Uint8Array[]): Generator<Uint8Array<ArrayBuffer>> {
  const total = lengthOf(chunks);
  for (const bytes of piecesOf(chunks)) yield encodeMessage({ type: 'part', total, bytes });
}

/** Puts together the parts that arrive on one socket. */
export class MessageJoiner {
  private whole: Uint8Array | undefined;
  private received = 0;

  /** The bytes that have arrived of the message under way. */
  get receivedBytes(): number {
    return this.received;
  }

  /** Returns the whole message after its last part. Throws if a part does not fit it. */
  add({ total, bytes }: Part): Uint8Array | undefined {
    const whole = (this.whole ??= new Uint8Array(total));
    whole.set(bytes, this.received);
    this.received += bytes.length;
    if (this.received < whole.length) return undefined;
    this.whole = undefined;
    this.received = 0;
    return whole;
  }
}
