import { resolve } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import envPaths from 'env-paths';
import { isLoopback } from '@/server/access/site';

export interface ServeFlags {
  port: number;
  host?: string;
  data: string;
  publicUrl?: string;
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
    .option('--data <dir>', 'the folder that holds all studies', envPaths('jointgaze', { suffix: '' }).data)
    .option(
      '--public-url <url>',
      'the address at which colleagues reach this server; turns on team mode',
      parsePublicUrl,
    )
    .addOption(new Option('--dev').hideHelp())
    .allowExcessArguments()
    .action(async ({ host = '127.0.0.1', ...flags }: ServeFlags, command: Command) => {
      if (command.args.length > 0) command.error(`error: unknown command '${command.args[0]}'. See jointgaze --help.`);
      if (!isLoopback(host) && !flags.publicUrl) {
        command.error(
          `error: --host ${host} would open local mode to the network. Add --public-url, the address that colleagues will use.`,
        );
      }
      // Loaded only here, so that the other commands start without Next or the database.
      const { serve } = await import('./run-server');
      await serve({ ...flags, host, data: resolve(flags.data) });
    });
}
