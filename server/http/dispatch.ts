import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { getHTTPStatusCodeFromError } from '@trpc/server/http';
import { fromNodeHeaders } from 'better-auth/node';
import type { User } from '@/db/queries/users';
import { describeFault, refusal, toRefusal } from '@/server/refusal';
import type { Services } from '@/server/services';
import type { SyncEndpoint } from '@/server/sync/endpoint';
import { compress } from './compress';
import type { Pages } from './pages';
import { ROUTES } from './routes';

const SAFETY_HEADERS = {
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
  'referrer-policy': 'same-origin',
};

const urlOf = (request: IncomingMessage): URL =>
  new URL(`http://host${request.url?.startsWith('/') ? request.url : '/'}`);

async function route(
  services: Services,
  pages: Pages,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { site, identity } = services;
  const { method, headers } = request;
  if (!site.answersTo(headers)) {
    throw refusal(
      'FORBIDDEN',
      'This JointGaze answers only on its own machine. Its administrator can open it to the network under Share.',
    );
  }
  const reads = method === 'GET' || method === 'HEAD';
  if (!reads && !site.trusts(headers))
    throw refusal('FORBIDDEN', `This request came from another address. Open JointGaze at ${site.url}.`);

  const url = urlOf(request);
  const { pathname } = url;
  if (pathname.startsWith('/api/')) await compress(request, response);
  const visitor = (): Promise<User | null> => identity.userOf(fromNodeHeaders(headers));
  for (const { path, methods, handle } of Object.values(ROUTES)) {
    const parts = path.exec(pathname)?.slice(1);
    if (parts && (methods?.includes(method ?? '') ?? true))
      return handle({ services, request, response, url, parts, visitor });
  }
  if (pathname.startsWith('/api/')) throw refusal('NOT_FOUND', 'There is no such route.');
  return pages.handle(request, response);
}

export async function dispatchRequest(
  services: Services,
  pages: Pages,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  for (const [name, value] of Object.entries(SAFETY_HEADERS)) response.setHeader(name, value);
  const started = performance.now();
  // Links carry their tokens in the path, and procedures their input in the query.
  const path = urlOf(request).pathname.replace(/^\/(start|join|reset)\/.*/, '/$1/…');
  response.on('close', () =>
    services.log.debug(
      { method: request.method, path, status: response.statusCode, ms: Math.round(performance.now() - started) },
      'Answered',
    ),
  );
  try {
    await route(services, pages, request, response);
  } catch (error) {
    const refused = toRefusal(error);
    if (!refused && !response.destroyed) services.log.error({ err: error, path }, 'A request failed');
    if (response.headersSent) return void response.destroy();
    response.writeHead(refused ? getHTTPStatusCodeFromError(refused) : 500, {
      'content-type': 'text/plain; charset=utf-8',
    });
    response.end(refused?.message ?? describeFault(error));
  }
}

export function dispatchUpgrade(
  { site }: Services,
  pages: Pages,
  sync: SyncEndpoint,
  request: IncomingMessage,
  stream: Duplex,
  head: Buffer,
): void {
  stream.on('error', () => stream.destroy());
  const url = urlOf(request);
  const allowed = site.answersTo(request.headers) && site.trusts(request.headers);
  if (allowed && url.pathname.startsWith('/sync/')) void sync.upgrade(request, stream, head, url);
  else if (allowed && pages.upgrade) pages.upgrade(request, stream, head);
  else
    stream.end(`HTTP/1.1 ${allowed ? '404 Not Found' : '403 Forbidden'}\r\nConnection: close\r\n\r\n`, () =>
      stream.destroy(),
    );
}
