import { InvalidArgumentError, Option, type Command } from 'commander';
import { isLoopback } from '@/server/access/site';
import { databaseUrlFor, dataOption, logOption, memoryOption, oidcFor, redisUrlFor, wholeNumber } from './settings';

export interface ServeFlags {
  port: number;
  host?: string;
  data: string;
  publicUrl?: string;
  trustProxy?: boolean;
  backupMinutes?: number;
  jobMemoryMb?: number;
  logLevel: string;
  dev?: boolean;
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return Number(text);
}

function parsePublicUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (!url || !/^https?:$/.test(url.protocol) || url.pathname !== '/') {
    throw new InvalidArgumentError('Give the address without a path, such as http://lab-pc:3000.');
  }
  return url.origin;
}

export function addServeCommand(program: Command): void {
  program
    .command('serve', { isDefault: true })
    .description('start the workspace (the default command)')
    .option('--port <number>', 'the port to listen on', parsePort, 3000)
    .option('--host <address>', 'the address to listen on (default: 127.0.0.1)')
    .addOption(dataOption())
    .option(
      '--public-url <url>',
      'the address at which colleagues reach this server; turns on team mode',
      parsePublicUrl,
    )
    .option('--trust-proxy', "take the client's address from the reverse proxy's X-Forwarded-For")
    .option(
      '--backup-minutes <number>',
      'how often to back up into the data folder; 0 for never (default: 60, or 0 with PostgreSQL)',
      wholeNumber(0),
    )
    .addOption(memoryOption())
    .addOption(logOption())
    .addOption(new Option('--dev').hideHelp())
    .allowExcessArguments()
    .action(async ({ host = '127.0.0.1', ...flags }: ServeFlags, command: Command) => {
      if (command.args.length > 0) command.error(`error: unknown command '${command.args[0]}'. See jointgaze --help.`);
      if (!isLoopback(host) && !flags.publicUrl) {
        command.error(
          `error: --host ${host} would open local mode to the network. Add --public-url, the address that colleagues will use.`,
        );
      }
      const databaseUrl = databaseUrlFor(command);
      const redisUrl = redisUrlFor(command);
      const oidc = oidcFor(command);
      if (redisUrl && !databaseUrl)
        command.error(
          'error: REDIS_URL is for several servers, which need PostgreSQL too. Set DATABASE_URL, or unset REDIS_URL.',
        );
      if (oidc && !flags.publicUrl)
        command.error('error: OIDC_ISSUER needs --public-url, to which the provider sends people back.');
      // Loaded only here, so that the other commands start without Next or the database.
      const { serve } = await import('./run-server');
      await serve({ ...flags, host, databaseUrl, redisUrl, oidc });
    });
}
