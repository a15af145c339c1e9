import { once } from 'node:events';
import { Option } from 'commander';
import { csvLines, spreadsheetLines, type Table } from '@/engine/csv';

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) process.stderr.write(`warning: ${warning}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

export interface TableFlags {
  spreadsheet?: boolean;
}

export const spreadsheetOption = (): Option =>
  new Option('--spreadsheet', 'write CSV for Excel, as the page does: no text in it can run as a formula');

export async function printTable(table: Table, { spreadsheet }: TableFlags): Promise<void> {
  let block = '';
  for (const line of spreadsheet ? spreadsheetLines(table) : csvLines(table)) {
    if ((block += line).length < 65_536) continue;
    if (!process.stdout.write(block)) await once(process.stdout, 'drain');
    block = '';
  }
  process.stdout.write(block);
}
