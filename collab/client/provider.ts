// The stock y-websocket provider, taught to send and receive large messages in parts.
import * as decoding from 'lib0/decoding';
import { messageYjsUpdate } from 'y-protocols/sync';
import { WebsocketProvider } from 'y-websocket';
import type { SharedDoc } from '@/collab/doc';
import { DOCUMENT_FORMAT } from '@/collab/format';
import { MAX_MESSAGE_BYTES } from '@/collab/sync/limits';
import { MessageJoiner, PART_BYTES, partsOf } from '@/collab/sync/parts';
import { encodeMessage, PART, PART_RECEIVED, readPart, SYNC } from '@/collab/sync/protocol';

export interface Endpoint {
  /** Such as "ws://localhost:3000". */
  url: string;
  /** Outside a browser, a WebSocket class that sends the session cookie. */
  WebSocket?: typeof WebSocket;
}

export interface TransferEvents {
  /** Tells the share of a large message that has arrived. */
  progress(done: number): void;
  /** A message was not sent, because the server would refuse it. */
  tooLarge(): void;
}

const sendingInParts = (Socket: typeof WebSocket, events: TransferEvents): typeof WebSocket =>
  class extends Socket {
    override send(message: Parameters<WebSocket['send']>[0]): void {
      if (!(message instanceof Uint8Array) || message.length <= PART_BYTES) super.send(message);
      else if (message.length > MAX_MESSAGE_BYTES) events.tooLarge();
      else for (const part of partsOf([message])) super.send(part);
    }
  };

function receiveInParts(provider: WebsocketProvider, events: TransferEvents): void {
  const handlers = provider.messageHandlers;
  let joiner = new MessageJoiner();
  provider.on('connection-close', () => (joiner = new MessageJoiner()));
  handlers[PART_RECEIVED] = () => {};
  handlers[PART] = (answer, decoder, _, emitSynced) => {
    const part = readPart(decoder);
    provider.ws?.send(encodeMessage({ type: 'part-received' }));
    const whole = joiner.add(part);
    if (!whole) return events.progress(joiner.receivedBytes / part.total);
    const inner = decoding.createDecoder(whole);
    const type = decoding.readVarUint(inner);
    handlers[type](answer, inner, provider, emitSynced, type);
  };
}

/** The handshake brings these updates too. Ahead of it, one could delete a value without bringing the new one. */
function ignoreEarlyUpdates(provider: WebsocketProvider): void {
  const readSync = provider.messageHandlers[SYNC];
  provider.messageHandlers[SYNC] = (answer, decoder, ...rest) => {
    if (provider.synced || decoding.peekVarUint(decoder) !== messageYjsUpdate) readSync(answer, decoder, ...rest);
  };
}

/** `room` is "STUDY/ROOM". */
export function createProvider(
  server: Endpoint,
  room: string,
  doc: SharedDoc,
  events: TransferEvents,
): WebsocketProvider {
  const provider = new WebsocketProvider(`${server.url}/sync`, room, doc, {
    params: { format: String(DOCUMENT_FORMAT), nudges: '1', parts: '1' },
    WebSocketPolyfill: sendingInParts(server.WebSocket ?? WebSocket, events),
    // Tabs would otherwise pass each other edits that the server has not checked or committed.
    disableBc: true,
  });
  receiveInParts(provider, events);
  ignoreEarlyUpdates(provider);
  return provider;
}
