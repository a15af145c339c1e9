import { pino } from 'pino';
import { DataFolderError } from '@/db/data-folder';
import { InputError } from '@/engine/input-error';
import { isLoopback } from '@/server/access/site';
import { START_LINK_MINUTES } from '@/server/access/start-link';
import { loadPages } from '@/server/http/pages';
import { startServer, type ServerOptions } from '@/server/server';

type Flags = Omit<ServerOptions, 'log' | 'loadPages'> & { dev?: boolean };

function explain(error: unknown, { port, host, data }: Flags): unknown {
  if (error instanceof DataFolderError) return new InputError(error.message);
  if (!(error instanceof Error) || !('syscall' in error) || !('code' in error)) return error;
  if (error.code === 'EADDRINUSE') return new InputError(`Port ${port} is in use. Choose another with --port.`);
  const what = ['listen', 'getaddrinfo'].includes(String(error.syscall))
    ? `listen on ${host}:${port}`
    : `use the data folder ${data}`;
  return new InputError(`Cannot ${what}: ${error.message}`);
}

export async function serve(flags: Flags): Promise<void> {
  process.stderr.write(`Opening the data in ${flags.data}…\n`);
  const server = await startServer({
    ...flags,
    log: pino(process.stderr),
    loadPages: () => loadPages(flags.dev ?? false),
  }).catch((error: unknown) => {
    throw explain(error, flags);
  });
  let stopping: Promise<void> | undefined;
  // npm passes Ctrl+C on as well, so the signal can come twice.
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.on(signal, () => void (stopping ??= server.close().then(() => process.exit(0))));

  if (flags.publicUrl && isLoopback(flags.host) && !isLoopback(new URL(flags.publicUrl).hostname)) {
    process.stderr.write(`Listening on ${flags.host} only, as for a reverse proxy. Without one, add --host 0.0.0.0.\n`);
  }
  process.stdout.write(
    `\nJointGaze is ready. Open this link to sign in; it works for ${START_LINK_MINUTES} minutes:\n\n  ${server.startUrl}\n\n`,
  );
}
