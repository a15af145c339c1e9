// Programs written against a release keep working. `programs.json.gz` records the release's flags, the library's
// exports, and what commands printed. A later release may add columns and fields, but must keep these.
import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { inferSchema, initParser } from 'udsv';
import { describe, expect, test } from 'vitest';
import * as library from '@/engine';
import { realData, RELEASES } from '@/server/testing/folders';
import { jointgaze } from '@/server/testing/process';

/** The record keeps a cell that reads as a number as that number. */
function parseCsv(text) {
  const [header, ...rows] = initParser({ ...inferSchema(text), skip: 0 }).stringArrs(text);
  const valueOf = (cell) => (cell !== '' && Number.isFinite(Number(cell)) ? Number(cell) : cell);
  return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, valueOf(row[i])])));
}

const resolvePath = (word) =>
  word.includes('/') && existsSync(realData('data', word)) ? realData('data', word) : word;

if (RELEASES.length === 0) test.skip('programs keep working (set JOINTGAZE_REAL_DATA)');

describe.each(RELEASES)('a program written against %s', (commit) => {
  const { outputs, exports, flags } = JSON.parse(
    gunzipSync(readFileSync(realData('released', commit, 'programs.json.gz'))).toString(),
  );

  test('finds every export of the library', () => {
    expect(Object.keys(library)).toEqual(expect.arrayContaining(Object.keys(exports)));
  });

  test.each(Object.keys(flags))('finds every flag of `%s`', (command) => {
    const offered = jointgaze(...command.split(' '), '--help').stdout.match(/--[a-z-]+/g);
    expect(offered).toEqual(expect.arrayContaining(Object.keys(flags[command])));
  });

  test.each(Object.keys(outputs))('reads the same from `%s`', (command) => {
    const { stdout, status } = jointgaze(...command.split(' ').map(resolvePath));
    expect(status).toBe(0);
    expect(command.includes('--json') ? JSON.parse(stdout) : parseCsv(stdout)).toMatchObject(outputs[command]);
  });
});
