import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { packagePath } from '@/server/package-root';

export interface Pages {
  handle(request: IncomingMessage, response: ServerResponse): Promise<void>;
  /** Next's own sockets, which it has only in development. */
  upgrade?(request: IncomingMessage, stream: Duplex, head: Buffer): void;
  close(): Promise<void>;
}

export async function loadPages(dev: boolean): Promise<Pages> {
  Object.assign(process.env, { NEXT_TELEMETRY_DISABLED: '1', NODE_ENV: dev ? 'development' : 'production' });
  const { default: next } = await import('next');
  // Next takes over the upgrades of whatever server it is given, so it gets one that never listens.
  const httpServer = createServer();
  const app = next({ dev, dir: packagePath(), httpServer, quiet: !dev });
  await app.prepare();
  const handle = app.getRequestHandler();
  return {
    handle: (request, response) => handle(request, response),
    upgrade: dev ? (request, stream, head) => httpServer.emit('upgrade', request, stream, head) : undefined,
    close: () => app.close(),
  };
}
