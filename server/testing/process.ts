// The built executable, as a user runs it.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

/** JOINTGAZE_BIN runs the same tests against an installed package. */
const BIN = process.env.JOINTGAZE_BIN ?? join(import.meta.dirname, '..', '..', 'dist', 'jointgaze.js');
const LONGEST_LIFE_MS = 10 * 60_000;

export const jointgaze = (...args) =>
  spawnSync(process.execPath, [BIN, ...args], { encoding: 'utf8', maxBuffer: 1e9, timeout: 60_000 });

export async function serve(data, { port = 0, args = [] } = {}) {
  const child = spawn(process.execPath, [BIN, 'serve', '--port', String(port), '--data', data, ...args], {
    timeout: LONGEST_LIFE_MS,
  });
  const exited = once(child, 'exit');
  let output = '';
  child.stderr.on('data', (chunk) => (output += chunk));
  const startUrl = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      const link = /http\S+\/start\/\S+(?=\s)/.exec((output += chunk));
      if (link) resolve(link[0]);
    });
    void exited.then(() => reject(new Error(`The server did not start:\n${output}`)));
  });
  const { origin, port: boundPort } = new URL(startUrl);
  return {
    startUrl,
    url: origin,
    port: Number(boundPort),
    output: () => output,
    /** Resolves with the exit code. */
    async stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return (await exited)[0];
    },
  };
}
