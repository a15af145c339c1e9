import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { packagePath } from '@/server/package-root';

export interface Pages {
  /** The same for all builds of the same source. Empty in development. */
  build: string;
  handle(request: IncomingMessage, response: ServerResponse): Promise<void>;
  /** Next's own sockets, which it has only in development. */
  upgrade?(request: IncomingMessage, stream: Duplex, head: Buffer): void;
  close(): Promise<void>;
}

/** Only our own scripts run, and the page talks to no other host. */
const policyFor = (nonce: string, dev: boolean): string =>
  [
    "default-src 'self'",
    // Not 'self', which would cover uploaded files. The last keyword lets those scripts compile the engine's
    // WebAssembly kernels, and allows no `eval` of JavaScript.
    `script-src 'nonce-${nonce}' 'strict-dynamic' 'wasm-unsafe-eval'${dev ? " 'unsafe-eval'" : ''}`,
    "worker-src 'self' blob:",
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' blob: data:",
    "media-src 'self' blob:",
    "font-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; ');

export async function loadPages(dev: boolean): Promise<Pages> {
  Object.assign(process.env, { NEXT_TELEMETRY_DISABLED: '1', NODE_ENV: dev ? '' : 'production' });
  const { default: next } = await import('next');
  // Next takes over the upgrades of whatever server it is given, so it gets one that never listens.
  const httpServer = createServer();
  const app = next({ dev, dir: packagePath(), httpServer, quiet: !dev });
  await app.prepare();
  const handle = app.getRequestHandler();
  return {
    build: dev ? 'development' : readFileSync(packagePath('.next', 'BUILD_ID'), 'utf8'),
    handle(request, response) {
      const nonce = randomBytes(16).toString('base64');
      const policy = policyFor(nonce, dev);
      // Next reads the nonce from the request, and puts it on its own scripts.
      Object.assign(request.headers, { 'content-security-policy': policy, 'x-nonce': nonce });
      // A worker is bound by the policy on its script, and has no markup to guard.
      if (!request.url?.startsWith('/_next/static/')) response.setHeader('content-security-policy', policy);
      return handle(request, response);
    },
    upgrade: dev ? (request, stream, head) => httpServer.emit('upgrade', request, stream, head) : undefined,
    close: () => app.close(),
  };
}
