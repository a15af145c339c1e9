import { isIPv4 } from 'node:net';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { isLoopback } from '@/server/access/site';
import { readCertificate } from '@/server/network/certificate';
import { databaseUrlFor, dataOption, logOption, memoryOption, oidcFor, redisUrlFor, wholeNumber } from './settings';

export interface ServeFlags {
  port: number;
  host?: string;
  data: string;
  publicUrl?: string;
  trustProxy?: boolean;
  network?: boolean;
  networkAddress?: string;
  tlsCert?: string;
  tlsKey?: string;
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

function parseAddress(text: string): string {
  if (!isIPv4(text) || text === '0.0.0.0')
    throw new InvalidArgumentError('Give one IPv4 address, such as 192.168.1.20.');
  return text;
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
    .option('--network', 'also serve colleagues on the network, by HTTPS, once the administrator has a password')
    .option(
      '--network-address <address>',
      "which of this machine's addresses to offer them (default: found)",
      parseAddress,
    )
    .option('--tls-cert <file>', 'the certificate for the network, in PEM format (default: one of its own)')
    .option('--tls-key <file>', "the certificate's private key")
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
          `error: --host ${host} would open local mode to the network. Use --network instead, or add --public-url, the address that colleagues will use.`,
        );
      }
      const { network: atStart, networkAddress: address, tlsCert, tlsKey } = flags;
      if (flags.publicUrl && (atStart || address || tlsCert))
        command.error('error: --network and its options take the place of --public-url. Use one or the other.');
      if (!tlsCert !== !tlsKey) command.error('error: Give both --tls-cert and --tls-key, or neither.');
      const certificate = tlsCert && tlsKey ? await readCertificate(tlsCert, tlsKey) : undefined;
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
      await serve({ ...flags, network: { atStart, address, certificate }, host, databaseUrl, redisUrl, oidc });
    });
}
