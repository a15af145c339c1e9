import { once } from 'node:events';
import { request } from 'node:https';
import { text } from 'node:stream/consumers';
import { generate } from 'selfsigned';
import { WebSocket } from 'ws';
import { scratchFile } from './folders';

/** Files of a certificate for "localhost". */
export async function certificateFiles() {
  const made = await generate([{ name: 'commonName', value: 'localhost' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions: [{ name: 'subjectAltName', altNames: [{ type: 2, value: 'localhost' }] }],
  });
  return { ca: made.cert, cert: scratchFile('cert.pem', made.cert), key: scratchFile('key.pem', made.private) };
}

/** A browser's requests to a site, with its origin and cookies. It trusts only `ca`. */
export function secureVisitor(url, ca, options = {}) {
  const headers = { origin: url, cookie: '' };
  async function fetch(path, body?, more = {}) {
    const method = body === undefined ? 'GET' : 'POST';
    const sent = request(url + path, { ...options, ca, method, agent: false, headers: { ...headers, ...more } }).end(
      body,
    );
    const [response] = await once(sent, 'response');
    const cookies = response.headers['set-cookie'];
    if (cookies) headers.cookie = cookies.map((line) => line.split(';')[0]).join('; ');
    return { status: response.statusCode, cookies, text: await text(response) };
  }
  return {
    fetch,
    call: (procedure, input = {}, more = {}) =>
      fetch(`/api/trpc/${procedure}`, JSON.stringify(input), { 'content-type': 'application/json', ...more }),
    async socket(room) {
      const socket = new WebSocket(`${url.replace('https', 'wss')}/sync/${room}`, { ...options, ca, headers });
      await once(socket, 'message');
      return socket;
    },
  };
}
