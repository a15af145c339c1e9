// The built executable, as a user runs it.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { splitCells } from '@/engine/formats/text/cells';

/** JOINTGAZE_BIN runs the same tests against an installed package. */
const BIN = process.env.JOINTGAZE_BIN ?? join(import.meta.dirname, '..', '..', 'dist', 'jointgaze.js');
const MAX_LIFE_MS = 30 * 60_000;

/** Whatever the developer's shell has set, no test reaches a database or a provider that it did not set up. */
const environment = (env = {}) => ({ ...process.env, DATABASE_URL: '', REDIS_URL: '', OIDC_ISSUER: '', ...env });

export const jointgaze = (...args) =>
  spawnSync(process.execPath, [BIN, ...args], {
    encoding: 'utf8',
    maxBuffer: 1e9,
    timeout: 60_000,
    env: environment(),
  });

function launch(args, env) {
  const child = spawn(process.execPath, [BIN, ...args], { timeout: MAX_LIFE_MS, env: environment(env) });
  const exited = once(child, 'close');
  let output = '';
  const streams = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const)
    child[name].on('data', (chunk) => {
      output += chunk;
      streams[name] += chunk;
    });
  return {
    pid: child.pid,
    exited,
    isRunning: () => child.exitCode === null && child.signalCode === null,
    output: () => output,
    streams,
    printed: (pattern: RegExp) =>
      new Promise<string>((resolve, reject) => {
        child.stdout.on('data', () => pattern.test(output) && resolve(pattern.exec(output)[0]));
        void exited.then(() => reject(new Error(`It did not start:\n${output}`)));
      }),
    /** Resolves with the exit code. */
    async stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return (await exited)[0];
    },
  };
}

/** For a command that talks to a server in the test's own process, which must not be blocked meanwhile. */
export async function run(args, env = {}) {
  const { exited, output } = launch(args, env);
  return { status: (await exited)[0], output: output() };
}

/** As `jointgaze`, so that several can run at once. */
export async function runApart(args) {
  const { exited, streams } = launch(args, {});
  return { status: (await exited)[0], ...streams };
}

export function objectsOfCsv(text) {
  const [header, ...rows] = text
    .trim()
    .split('\n')
    .map((line) => splitCells(line, ','));
  return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));
}

export async function serve(data, { port = 0, args = [], env = {} } = {}) {
  // No test opens a server to a real network.
  const network = args.includes('--public-url') ? [] : ['--network-address', '127.0.0.2'];
  const server = launch(['serve', '--port', String(port), '--data', data, ...network, ...args], env);
  const startUrl = await server.printed(/http\S+\/start\/\S+(?=\s)/);
  const { origin, port: boundPort } = new URL(startUrl);
  return { ...server, startUrl, url: origin, port: Number(boundPort) };
}

export async function work(data, env) {
  const worker = launch(['worker', '--data', data], env);
  await worker.printed(/ready/);
  return worker;
}
