#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { z } from 'zod';
import { InputError } from '@/engine/input-error';
import { packagePath } from '@/server/package-root';
import { addAnalyzeCommand } from './analyze';
import { addEventsCommand, addFixationsCommand } from './fixations';
import { addInspectCommand } from './inspect';
import { addOperatingCommands } from './operate';
import { addServeCommand } from './serve';

const { version } = z
  .object({ version: z.string() })
  .parse(JSON.parse(readFileSync(packagePath('package.json'), 'utf8')));

const program = new Command('jointgaze')
  .description('Analyse eye-tracking studies together.')
  .version(version)
  .exitOverride();
for (const add of [
  addServeCommand,
  addInspectCommand,
  addFixationsCommand,
  addEventsCommand,
  addAnalyzeCommand,
  addOperatingCommands,
])
  add(program);

// A reader such as `head` may stop listening before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit(0);
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (error instanceof InputError) {
    process.stderr.write(`error: ${error.message}\n`);
    process.exitCode = 1;
  } else throw error;
}
