// The options and environment variables of the commands that use a data folder. Secrets are never flags, which any
// user of the machine could read.
import { resolve } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import envPaths from 'env-paths';
import type { OidcSettings } from '@/server/access/oidc';

export const dataOption = (): Option =>
  new Option('--data <dir>', 'the folder that holds all studies')
    .default(envPaths('jointgaze', { suffix: '' }).data)
    .argParser((path) => resolve(path));

export const wholeNumber =
  (least: number) =>
  (text: string): number => {
    if (!/^\d+$/.test(text) || Number(text) < least)
      throw new InvalidArgumentError(`Give a whole number from ${least}.`);
    return Number(text);
  };

export const memoryOption = (): Option =>
  new Option('--job-memory-mb <number>', 'the memory that one computation may use (default: 4096)').argParser(
    wholeNumber(32),
  );

export const logOption = (): Option =>
  new Option('--log-level <level>', 'what to log').choices(['error', 'warn', 'info', 'debug']).default('info');

/** An empty variable counts as unset. */
export function urlIn(command: Command, variable: string, protocol: RegExp, example: string): string | undefined {
  const text = process.env[variable];
  if (text && !protocol.test(text)) command.error(`error: ${variable} must be an address such as ${example}.`);
  return text || undefined;
}

export const databaseUrlFor = (command: Command): string | undefined =>
  urlIn(command, 'DATABASE_URL', /^postgres(ql)?:\/\//, 'postgresql://user:password@host/jointgaze');

export const redisUrlFor = (command: Command): string | undefined =>
  urlIn(command, 'REDIS_URL', /^rediss?:\/\//, 'redis://host:6379');

export function oidcFor(command: Command): OidcSettings | undefined {
  const issuer = urlIn(
    command,
    'OIDC_ISSUER',
    /^(https:\/\/.|http:\/\/(localhost|127\.0\.0\.1)\b)/,
    'https://login.example.org',
  );
  const { OIDC_CLIENT_ID: clientId, OIDC_CLIENT_SECRET: clientSecret, OIDC_NAME, OIDC_DOMAINS = '' } = process.env;
  if (!issuer) return undefined;
  if (!clientId) command.error('error: OIDC_ISSUER needs OIDC_CLIENT_ID.');
  const domains = OIDC_DOMAINS.toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  return { issuer, clientId, clientSecret, name: OIDC_NAME || 'your institution', domains };
}
