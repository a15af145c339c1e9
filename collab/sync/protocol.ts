// The y-websocket wire format, and the messages of our own that a client gets only if it asks.
import * as decoding from 'lib0/decoding';
import * as encoding from 'lib0/encoding';
import { messageYjsSyncStep1, messageYjsSyncStep2, messageYjsUpdate } from 'y-protocols/sync';

export const SYNC = 0;
const AWARENESS = 1;
const QUERY_AWARENESS = 3;
/** The client sends a number after its updates; the server returns it once everything before it is committed. */
export const RECEIPT = 100;
/** The server says why it cannot commit at the moment. */
export const SAVE_FAULT = 101;
/** Something outside the documents has changed, and is worth fetching again. For clients that connect with `nudges=1`. */
export const NUDGE = 102;

/** A piece of a large message, in either direction. The server sends these to clients that connect with `parts=1`. */
export const PART = 103;
/** The answer to each part. */
export const PART_RECEIVED = 104;

export const TOPICS = ['history', 'reviews', 'rounds', 'evaluations', 'progress', 'walkthroughs'] as const;
export type Topic = (typeof TOPICS)[number];

/** The stock provider stops retrying on codes from 4400 to 4499. */
export const CLOSE = {
  malformed: 4400,
  signedOut: 4401,
  refused: 4403,
  notFound: 4404,
  /** The document has been rebuilt, so this copy of it must be thrown away. */
  rebuilt: 4410,
  outdated: 4426,
  /** The client should connect again: the server is restarting, or the client's role has changed. */
  reconnect: 1012,
} as const;

export interface AwarenessEntry {
  clientId: number;
  clock: number;
  /** JSON; "null" when the client has left. */
  state: string;
}

export interface Part {
  type: 'part';
  /** The length of the whole message. */
  total: number;
  bytes: Uint8Array;
}

export type Message =
  | Part
  | { type: 'part-received' }
  | { type: 'step1' | 'step2' | 'update'; payload: Uint8Array }
  | { type: 'awareness'; entries: AwarenessEntry[] }
  | { type: 'query-awareness' }
  | { type: 'receipt'; number: number }
  | { type: 'save-fault'; reason: string }
  | { type: 'nudge'; topic: string };

const SYNC_CODES = { step1: messageYjsSyncStep1, step2: messageYjsSyncStep2, update: messageYjsUpdate };

function decodeAwareness(bytes: Uint8Array, onlyId: number | undefined): AwarenessEntry[] {
  const decoder = decoding.createDecoder(bytes);
  const entries: AwarenessEntry[] = [];
  for (let left = decoding.readVarUint(decoder); left > 0; left--) {
    const clientId = decoding.readVarUint(decoder);
    const clock = decoding.readVarUint(decoder);
    if (clientId === (onlyId ?? clientId)) entries.push({ clientId, clock, state: decoding.readVarString(decoder) });
    else decoding.readVarUint8Array(decoder);
  }
  return entries;
}

export const readPart = (decoder: decoding.Decoder): Part => ({
  type: 'part',
  total: decoding.readVarUint(decoder),
  bytes: decoding.readVarUint8Array(decoder),
});

/** Throws on a malformed message. With `onlyId`, the awareness states of others are passed over. */
export function decodeMessage(received: Uint8Array, onlyId?: number): Message {
  // The decoder reads past the end of a view into whatever shares its buffer, so a view is copied.
  const isView = received.length < received.buffer.byteLength;
  const decoder = decoding.createDecoder(isView ? new Uint8Array(received) : new Uint8Array(received.buffer));
  switch (decoding.readVarUint(decoder)) {
    case SYNC: {
      const code = decoding.readVarUint(decoder);
      const type = (['step1', 'step2', 'update'] as const).find((name) => SYNC_CODES[name] === code);
      if (!type) throw new Error('Unknown sync message');
      return { type, payload: decoding.readVarUint8Array(decoder) };
    }
    case AWARENESS:
      return { type: 'awareness', entries: decodeAwareness(decoding.readVarUint8Array(decoder), onlyId) };
    case QUERY_AWARENESS:
      return { type: 'query-awareness' };
    case RECEIPT:
      return { type: 'receipt', number: decoding.readVarUint(decoder) };
    case SAVE_FAULT:
      return { type: 'save-fault', reason: decoding.readVarString(decoder) };
    case NUDGE:
      return { type: 'nudge', topic: decoding.readVarString(decoder) };
    case PART:
      return readPart(decoder);
    case PART_RECEIVED:
      return { type: 'part-received' };
    default:
      throw new Error('Unknown message');
  }
}

const encodeAwareness = (entries: readonly AwarenessEntry[]): Uint8Array =>
  encoding.encode((encoder) => {
    encoding.writeVarUint(encoder, entries.length);
    for (const { clientId, clock, state } of entries) {
      encoding.writeVarUint(encoder, clientId);
      encoding.writeVarUint(encoder, clock);
      encoding.writeVarString(encoder, state);
    }
  });

export const encodeMessage = (message: Message): Uint8Array<ArrayBuffer> =>
  encoding.encode((encoder) => {
    switch (message.type) {
      case 'awareness':
        encoding.writeVarUint(encoder, AWARENESS);
        return encoding.writeVarUint8Array(encoder, encodeAwareness(message.entries));
      case 'query-awareness':
        return encoding.writeVarUint(encoder, QUERY_AWARENESS);
      case 'receipt':
        encoding.writeVarUint(encoder, RECEIPT);
        return encoding.writeVarUint(encoder, message.number);
      case 'save-fault':
        encoding.writeVarUint(encoder, SAVE_FAULT);
        return encoding.writeVarString(encoder, message.reason);
      case 'nudge':
        encoding.writeVarUint(encoder, NUDGE);
        return encoding.writeVarString(encoder, message.topic);
      case 'part':
        encoding.writeVarUint(encoder, PART);
        encoding.writeVarUint(encoder, message.total);
        return encoding.writeVarUint8Array(encoder, message.bytes);
      case 'part-received':
        return encoding.writeVarUint(encoder, PART_RECEIVED);
      default:
        encoding.writeVarUint(encoder, SYNC);
        encoding.writeVarUint(encoder, SYNC_CODES[message.type]);
        return encoding.writeVarUint8Array(encoder, message.payload);
    }
  });

/** Encodes a message as chunks to be sent one after another, so that a large payload is not copied. */
export function encodeInChunks(message: Message): Uint8Array[] {
  if (!('payload' in message)) return [encodeMessage(message)];
  const { type, payload } = message;
  const numbers = [SYNC, SYNC_CODES[type], payload.length];
  return [encoding.encode((encoder) => numbers.forEach((number) => encoding.writeVarUint(encoder, number))), payload];
}
