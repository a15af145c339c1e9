import type { Server } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import type { Services } from '@/server/services';
import { createSyncEndpoint } from '@/server/sync/endpoint';
import { dispatchRequest, dispatchUpgrade } from './dispatch';
import type { Pages } from './pages';

/** How long requests under way get to finish when the server stops. */
const DRAIN_MS = 5000;

/** Until `http` gets other listeners, requests get a 503 with this reason. */
export function turnAway(http: Server, reason: string): void {
  http.removeAllListeners('request').removeAllListeners('upgrade');
  http.on('request', (_, response) => response.writeHead(503, { connection: 'close' }).end(`${reason}\n`));
}

export interface Answering {
  /** Turns new requests away, and waits for those under way. */
  drain(): Promise<void>;
  closeSockets(): Promise<void>;
}

/** Has a server answer requests and open sockets. */
export function answer(http: Server, services: Services, pages: Pages): Answering {
  const sync = createSyncEndpoint(services);
  const underWay = new Set<Promise<void>>();
  http.removeAllListeners('request');
  http.on('request', (request, response) => {
    const answered = dispatchRequest(services, pages, request, response).then(() => void underWay.delete(answered));
    underWay.add(answered);
  });
  http.on('upgrade', (request, stream, head) => dispatchUpgrade(services, pages, sync, request, stream, head));
  return {
    async drain() {
      turnAway(http, 'JointGaze is stopping.');
      await Promise.race([Promise.all(underWay), setTimeout(DRAIN_MS, undefined, { ref: false })]);
    },
    closeSockets: sync.close,
  };
}
