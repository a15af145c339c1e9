// A server of the benchmark's own, on loopback, and the ways to talk to it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createTRPCClient, httpBatchStreamLink, httpLink, splitLink, type TRPCClient } from '@trpc/client';
import { z } from 'zod';
import { sum } from '@/engine/numbers';
import type { AppRouter } from '@/server/api/router';
import { packagePath } from '@/server/package-root';

const MAX_LIFE_MS = 20 * 60_000;

export interface ServerProcess {
  pid: number;
  /** The first address that it prints, or null if it ends before. */
  ready: Promise<URL | null>;
  output(): string;
  stop(signal?: NodeJS.Signals): Promise<unknown>;
}

export function launch(args: string[]): ServerProcess {
  const env = { ...process.env, DATABASE_URL: '', REDIS_URL: '', OIDC_ISSUER: '' };
  const child = spawn(process.execPath, args, { env, timeout: MAX_LIFE_MS });
  const closed = once(child, 'close');
  const kill = (): boolean => child.kill('SIGKILL');
  process.on('exit', kill);
  void closed.then(() => process.off('exit', kill));
  let output = '';
  child.stderr.on('data', (chunk) => (output += String(chunk)));
  const printed = new Promise<URL>((resolve) =>
    child.stdout.on('data', (chunk) => {
      const link = /http\S+(?=\s)/.exec(String(chunk));
      if (link) resolve(new URL(link[0]));
    }),
  );
  return {
    pid: child.pid ?? 0,
    ready: Promise.race([printed, closed.then(() => null)]),
    output: () => output,
    stop: (signal) => (child.kill(signal), closed),
  };
}

/** `nodeFlags` go to Node itself. */
export const launchServer = (data: string, nodeFlags: string[] = []): ServerProcess =>
  launch([...nodeFlags, packagePath('dist', 'jointgaze.js'), 'serve', '--port', '0', '--data', data]);

export async function addressOf(server: ServerProcess): Promise<URL> {
  const url = await server.ready;
  if (!url) throw new Error(`The server did not start:\n${server.output()}`);
  return url;
}

/** The memory that a process and those that it started hold now. It reads Linux's `/proc`. */
export function residentMb(pid: number): number {
  try {
    const kilobytes = Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0);
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
    return children.reduce((total, child) => total + residentMb(Number(child)), Math.round((kilobytes * 1024) / 1e6));
  } catch {
    // The process has just ended, or this is not Linux.
    return 0;
  }
}

const TICK_MS = 10;

/** The processor time that a process and all that it started have used, whether they still run or not. It reads Linux's `/proc`. */
export function processorMs(pid: number): number {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    // After the name come eleven other fields, then its own user and system time, and then those of its ended children.
    const ticks = stat
      .slice(stat.lastIndexOf(')') + 2)
      .split(' ')
      .slice(11, 15);
    const children = readdirSync(`/proc/${pid}/task`).flatMap((thread) =>
      readFileSync(`/proc/${pid}/task/${thread}/children`, 'utf8').split(' ').filter(Boolean),
    );
    return TICK_MS * sum(ticks.map(Number)) + sum(children.map((child) => processorMs(Number(child))));
  } catch {
    // The process has just ended, or this is not Linux.
    return 0;
  }
}

/** Returns a function that stops watching, and gives the most that `residentMb` has been. */
export function watchMemory(pid: number): () => number {
  let peakMb = 0;
  const sampling = setInterval(() => (peakMb = Math.max(peakMb, residentMb(pid))), 50).unref();
  return () => {
    clearInterval(sampling);
    return peakMb;
  };
}

export async function inScratch<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'jointgaze-bench-'));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export class Administrator {
  cookie = '';
  readonly api: TRPCClient<AppRouter>;

  private constructor(readonly origin: string) {
    const options = {
      url: `${origin}/api/trpc`,
      fetch: (url: RequestInfo | URL, init?: object) => this.fetch(String(url), init),
    };
    this.api = createTRPCClient({
      links: [
        splitLink({
          condition: ({ path }) => ['analysis.run', 'imports.read'].includes(path),
          true: httpBatchStreamLink({ ...options, methodOverride: 'POST' }),
          false: httpLink(options),
        }),
      ],
    });
  }

  static async signIn(startUrl: URL): Promise<Administrator> {
    const administrator = new Administrator(startUrl.origin);
    await administrator.api.session.start.mutate({ token: startUrl.pathname.slice('/start/'.length) });
    return administrator;
  }

  async fetch(path: string, init: RequestInit = {}): Promise<Response> {
    const response = await fetch(new URL(path, this.origin), {
      ...init,
      headers: { ...init.headers, cookie: this.cookie },
    });
    this.cookie = response.headers.getSetCookie().at(0)?.split(';')[0] ?? this.cookie;
    return response;
  }

  /** Makes a study of a table, and returns its id. */
  import(table: string, more: Record<string, string> = {}): Promise<string> {
    return this.importFiles(Object.entries({ 'table.csv': table, ...more }));
  }

  async importFiles(files: [name: string, body: string | Blob][]): Promise<string> {
    const uploads: string[] = [];
    for (const [name, body] of files) {
      const upload = await this.fetch(`/api/uploads?name=${name}`, { method: 'POST', body });
      uploads.push(z.object({ id: z.string() }).parse(await upload.json()).id);
    }
    for await (const step of await this.api.imports.read.mutate({ studyId: null, uploads, options: {} }))
      if ('draft' in step && step.draft)
        return (await this.api.imports.commit.mutate({ draftId: step.draft.id })).studyId;
    throw new Error('The files were not read');
  }

  socketUrl(studyId: string): string {
    return `${this.origin.replace('http', 'ws')}/sync/${studyId}`;
  }
}
