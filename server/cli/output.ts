import { once } from 'node:events';
import { csvLines, type Table } from '@/engine/csv';

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) process.stderr.write(`warning: ${warning}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

export async function printTable(table: Table): Promise<void> {
  let block = '';
  for (const line of csvLines(table)) {
    if ((block += line).length < 65_536) continue;
    if (!process.stdout.write(block)) await once(process.stdout, 'drain');
    block = '';
  }
  process.stdout.write(block);
}
