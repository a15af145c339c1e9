import { setFlagsFromString } from 'node:v8';
import { InputError } from '@/engine/input-error';
import { isLoopback } from '@/server/access/site';
import { START_LINK_MINUTES } from '@/server/access/start-link';
import { loadPages } from '@/server/http/pages';
import { createLog } from '@/server/log';
import { toRefusal } from '@/server/refusal';
import { startServer, type ServerOptions } from '@/server/server';
import { exitOnUncaughtErrors, explain, stopOnSignal } from './running';

type ServerFlags = Omit<ServerOptions, 'log' | 'loadPages'> & { dev?: boolean; logLevel: string };

function explainStart(error: unknown, { port, host, data }: ServerFlags): unknown {
  const { code, syscall } = { code: '', syscall: '', ...(error instanceof Error && error) };
  const refused = toRefusal(error);
  if (refused) return new InputError(refused.message);
  if (code === 'EADDRINUSE') return new InputError(`Port ${port} is in use. Choose another with --port.`);
  return explain(
    error,
    ['listen', 'getaddrinfo'].includes(syscall) ? `listen on ${host}:${port}` : `use the data folder ${data}`,
  );
}

export async function serve(flags: ServerFlags): Promise<void> {
  process.stderr.write(`Opening the data in ${flags.data}…\n`);
  // Optimising the embedded database's WebAssembly would hold about 50 MB, and make no query faster. Analyses run in
  // processes of their own, which this does not reach.
  setFlagsFromString('--liftoff-only');
  const log = createLog(flags.logLevel);
  const server = await startServer({ ...flags, log, loadPages: () => loadPages(flags.dev ?? false) }).catch(
    (error: unknown) => {
      throw explainStart(error, flags);
    },
  );
  stopOnSignal(log, server.close);
  // In development, Next reports the errors of half-written code this way.
  if (!flags.dev) exitOnUncaughtErrors(log);

  if (flags.publicUrl && isLoopback(flags.host) && !isLoopback(new URL(flags.publicUrl).hostname)) {
    process.stderr.write(`Listening on ${flags.host} only, as for a reverse proxy. Without one, add --host 0.0.0.0.\n`);
  }
  const { current, isWaiting } = server.services.network;
  if (isWaiting) process.stderr.write('It opens to the network once you have chosen a password at the link below.\n');
  if (current) process.stderr.write(`Colleagues on your network reach it at ${current.url}, with a link from Share.\n`);
  process.stdout.write(
    `\nJointGaze is ready. Open this link to sign in; it works for ${START_LINK_MINUTES} minutes:\n\n  ${server.startUrl}\n\n`,
  );
}
