// Stock y-websocket clients, and AOIs for them to edit.
import { WebSocket } from 'ws';
import { WebsocketProvider } from 'y-websocket';
import * as Y from 'yjs';
import type { Region } from '@/engine/aoi/aoi';

export const squareAt = (x: number): Region => ({ shape: { type: 'rect', x, y: 0, width: 50, height: 50 } });

export async function join(url: string, cookie: string, doc = new Y.Doc()): Promise<WebsocketProvider> {
  const sockets = new Proxy(globalThis.WebSocket ?? WebSocket, {
    construct: (_, [address]: [string]) => new WebSocket(address, { headers: { cookie } }),
  });
  const provider = new WebsocketProvider(url, 'analysis', doc, { WebSocketPolyfill: sockets, disableBc: true });
  await new Promise((resolve) => provider.once('sync', resolve));
  return provider;
}

export function leave(provider: WebsocketProvider): void {
  provider.destroy();
  provider.doc.destroy();
}
