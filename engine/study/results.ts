// What a view hands over for its table, its CSV and reports, and the tables that several views share.
import type { Table } from '@/engine/csv';
import type { Scanpath } from '@/engine/recording/scanpath';
import { fixationsTable } from '@/engine/recording/table';
import { classOf, type Owned } from './cohorts';
import type { ResolvedStudy } from './resolve';
import type { Reference } from './sources';

/** Nothing in it is worked out until it is asked for. */
export interface Results {
  /** Tidy tables, by name. */
  tables: Record<string, () => Table>;
  /** Sentences for a methods section, with the settings in force. */
  method(): string;
  sources?: Reference[];
}

export const fixationsOn = (paths: readonly Scanpath[], { activeAois }: ResolvedStudy): Results['tables'] => ({
  Fixations: () => fixationsTable(paths, new Map(paths.map(({ stimulus }) => [stimulus, activeAois]))),
});

/** Every ordered pair, so that it can be made a matrix again. */
export const pairsTable = (
  noun: string,
  names: readonly string[],
  valueOf: (p: number, q: number) => number,
): Table => ({
  columns: [noun, `other_${noun}`, 'similarity'],
  rows: names.flatMap((name, p) => names.map((other, q) => [name, other, valueOf(p, q)])),
});

/** Tables with the same columns as one, whose first column names the table that a row is from. */
export const stackTables = (column: string, tables: readonly (readonly [name: string, table: Table])[]): Table => ({
  columns: [column, ...(tables.at(0)?.[1].columns ?? [])],
  rows: tables.flatMap(([name, { rows }]) => Array.from(rows, (row) => [name, ...row])),
});

/** Adds each row's group or condition after its participant, which is the first column. `owners` has one for each row's key. */
export function withGroups(
  { columns, rows }: Table,
  owners: readonly (Owned & { key: string })[],
  study: ResolvedStudy,
): Table {
  const groups = new Map(owners.map((owner) => [owner.key, classOf(owner, study)?.name ?? null]));
  return {
    columns: columns.toSpliced(1, 0, study.conditions ? 'condition' : 'group'),
    rows: [...rows].map((row) => row.toSpliced(1, 0, groups.get(String(row[0])) ?? null)),
  };
}
