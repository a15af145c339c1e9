// The built executable, as a user runs it.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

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
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  return {
    pid: child.pid,
    exited,
    isRunning: () => child.exitCode === null && child.signalCode === null,
    output: () => output,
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

export async function serve(data, { port = 0, args = [], env = {} } = {}) {
  const server = launch(['serve', '--port', String(port), '--data', data, ...args], env);
  const startUrl = await server.printed(/http\S+\/start\/\S+(?=\s)/);
  const { origin, port: boundPort } = new URL(startUrl);
  return { ...server, startUrl, url: origin, port: Number(boundPort) };
}

export async function work(data, env) {
  const worker = launch(['worker', '--data', data], env);
  await worker.printed(/ready/);
  return worker;
}
