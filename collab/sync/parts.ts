// A large message travels in parts, each of which is acknowledged. So on a slow line both ends keep hearing from each
// other, and neither takes the connection for dead.
import { encodeMessage, type Part } from './protocol';

/** A part takes a quarter of a second at 1 Mbit/s. */
const PART_BYTES = 32 * 1024;

/** The messages to send in place of one, which is itself if it is small. */
export function splitMessage(message: Uint8Array): Uint8Array[] {
  if (message.length <= PART_BYTES) return [message];
  return Array.from({ length: Math.ceil(message.length / PART_BYTES) }, (_, i) =>
    encodeMessage({
      type: 'part',
      total: message.length,
      bytes: message.subarray(i * PART_BYTES, (i + 1) * PART_BYTES),
    }),
  );
}

/** Puts together the parts that arrive on one socket. */
export class MessageJoiner {
  private parts: Uint8Array[] = [];
  private received = 0;

  /** The bytes that have arrived of the message under way. */
  get receivedBytes(): number {
    return this.received;
  }

  /** Returns the whole message after its last part. */
  add({ total, bytes }: Part): Uint8Array | undefined {
    this.parts.push(bytes);
    this.received += bytes.length;
    if (bytes.length === 0 || this.received > total) throw new Error('A part does not fit its message');
    if (this.received < total) return undefined;
    const whole = new Uint8Array(total);
    this.parts.reduce((offset, part) => (whole.set(part, offset), offset + part.length), 0);
    this.parts = [];
    this.received = 0;
    return whole;
  }
}
