import type { IncomingMessage, ServerResponse } from 'node:http';
import { constants } from 'node:zlib';
import compression from 'compression';

/** Its types ask for Express, but it needs only Node's own request and response. */
interface Middleware {
  handle(request: IncomingMessage, response: ServerResponse, next: () => void): void;
}

/** The quickest levels, which already shrink columns of numbers in JSON to about a third. */
const middleware: Middleware = {
  handle: compression({
    level: 1,
    brotli: { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } },
    filter: (_, response) => String(response.getHeader('content-type')).startsWith('application/json'),
  }),
};

/** Compresses the answer if it turns out to be JSON. Streamed progress is flushed piece by piece. */
export const compress = (request: IncomingMessage, response: ServerResponse): Promise<void> =>
  new Promise((resolve) => middleware.handle(request, response, resolve));
