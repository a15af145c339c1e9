// A real server on a real database, with clients that reach it over loopback as a browser would.
import { once } from 'node:events';
import { createTRPCClient, httpBatchStreamLink, httpLink, splitLink } from '@trpc/client';
import { pino } from 'pino';
import { expect } from 'vitest';
import { WebSocket } from 'ws';
import { StudySession } from '@/collab/client/session';
import { decodeMessage, encodeMessage } from '@/collab/sync/protocol';
import type { AppRouter } from '@/server/api/router';
import { startServer } from '@/server/server';
import { freshDataFolder } from './folders';

// Each stock provider listens for the end of the process.
process.setMaxListeners(0);

export const TABLE =
  'participant,stimulus,start,duration,x,y\np1,map,0,100,5,5\np1,map,120,200,50,5\np2,map,0,300,50,5\n';

/** One person's browser: a cookie jar, and the ways to talk to the server. */
export class Visitor {
  private readonly opened: (() => void)[] = [];
  readonly api;

  constructor(
    readonly url: string,
    private readonly cookies = new Map<string, string>(),
  ) {
    const options = { url: `${url}/api/trpc`, fetch: (input, init) => this.fetch(input, init) };
    this.api = createTRPCClient<AppRouter>({
      links: [
        splitLink({
          condition: ({ path }) => ['analysis.run', 'imports.read'].includes(path),
          true: httpBatchStreamLink(options),
          false: httpLink(options),
        }),
      ],
    });
  }

  get cookie() {
    return [...this.cookies].map((pair) => pair.join('=')).join('; ');
  }

  /** The same person, whose requests reach another server. */
  at(url: string) {
    const other = new Visitor(url, this.cookies);
    this.opened.push(() => other.leave());
    return other;
  }

  async fetch(path: string, init: RequestInit = {}) {
    const response = await fetch(new URL(path, this.url), {
      ...init,
      headers: { cookie: this.cookie, connection: 'close', ...init.headers },
    });
    for (const line of response.headers.getSetCookie())
      this.cookies.set(...(/^([^=]+)=([^;]*)/.exec(line).slice(1) as [string, string]));
    return response;
  }

  async start(startUrl: string, account?) {
    await this.api.session.start.mutate({ token: startUrl.split('/').at(-1), account });
    return this;
  }

  async id() {
    return (await this.api.session.me.query()).user.id;
  }

  async upload(name: string, body, studyId?: string) {
    const response = await this.fetch(
      `/api/uploads?${new URLSearchParams({ name, ...(studyId && { study: studyId }) })}`,
      { method: 'POST', body },
    );
    if (!response.ok) throw new Error(await response.text());
    return (await response.json()).id;
  }

  async read(files: Record<string, string | Uint8Array>, studyId: string = null, more = {}) {
    const uploads = await Promise.all(Object.entries(files).map(([name, body]) => this.upload(name, body, studyId)));
    return lastOf(await this.api.imports.read.mutate({ studyId, uploads, options: {}, ...more }));
  }

  async import(files = { 'table.csv': TABLE }, studyId: string = null, more = {}): Promise<string> {
    const { draft, fault } = await this.read(files, studyId, more);
    if (fault) throw new Error(fault);
    return (await this.api.imports.commit.mutate({ draftId: draft.id, name: 'Test' })).studyId;
  }

  /** The page's own session, on the stock provider. */
  connect(studyId: string, keep?, options?) {
    const headers = { cookie: this.cookie };
    class WithCookie extends WebSocket {
      constructor(url, protocols) {
        super(url, protocols, { headers });
      }
    }
    const session = new StudySession(
      { url: this.url.replace('http', 'ws'), WebSocket: WithCookie, keep },
      studyId,
      options,
    );
    this.opened.push(() => session.close());
    return session;
  }

  async open(studyId: string, keep?, options?) {
    const session = this.connect(studyId, keep, options);
    await saved(session);
    return session;
  }

  /** A bare socket, for saying what the stock provider would not. */
  async socket(room: string, headers = {}) {
    const socket = new WebSocket(`${this.url.replace('http', 'ws')}/sync/${room}`, {
      headers: { cookie: this.cookie, ...headers },
    });
    const received = [];
    socket.on('message', (data) => received.push(decodeMessage(data)));
    const closed = new Promise((resolve) =>
      socket.on('close', (code, reason) => resolve({ code, reason: String(reason) })),
    );
    await once(socket, 'open');
    this.opened.push(() => socket.terminate());
    return { received, closed, raw: socket, send: (message) => socket.send(encodeMessage(message)) };
  }

  leave() {
    for (const close of this.opened.splice(0)) close();
  }
}

export async function lastOf(stream) {
  let last;
  for await (const item of stream) last = item;
  return last;
}

export const saved = (session: StudySession) => expect.poll(() => session.status.get()).toEqual({ state: 'saved' });

const noPages = async () => ({
  build: 'test',
  handle: async (_, response) => void response.end(),
  close: async () => {},
});

export async function startLab({ data = freshDataFolder(), ...more } = {}) {
  const options = {
    network: { address: '127.0.0.2' },
    ...more,
    host: '127.0.0.1',
    data,
    log: pino({ level: 'silent' }),
    loadPages: noPages,
  };
  const visitors: Visitor[] = [];
  const lab = {
    data,
    server: await startServer({ ...options, port: 0 }),
    visitor() {
      visitors.push(new Visitor(`http://127.0.0.1:${lab.server.port}`));
      return visitors.at(-1);
    },
    administrator: (account?) => lab.visitor().start(lab.server.startUrl, account),
    async guest(name = 'Guest') {
      const visitor = lab.visitor();
      await visitor.api.session.visit.mutate({ name });
      return visitor;
    },
    async invited(owner: Visitor, studyId: string, role) {
      const visitor = lab.visitor();
      const { url } = await owner.api.invitations.create.mutate({ studyId, role });
      await visitor.api.invitations.accept.mutate({ token: url.split('/').at(-1), name: role });
      return visitor;
    },
    async restart(whileStopped = async () => {}) {
      await lab.server.close();
      await whileStopped();
      lab.server = await startServer({ ...options, port: lab.server.port });
    },
    leaveAll: () => visitors.forEach((visitor) => visitor.leave()),
    async close() {
      lab.leaveAll();
      await lab.server.close();
    },
  };
  return lab;
}
