export type Cell = string | number | null;

export interface Table {
  columns: string[];
  rows: Iterable<Cell[]>;
}

function formatCell(cell: Cell): string {
  if (typeof cell !== 'string') return cell === null || Number.isNaN(cell) ? '' : String(cell);
  return /[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

const formatLine = (cells: readonly Cell[]): string => `${cells.map(formatCell).join(',')}\n`;

/** RFC 4180 lines, each with its line feed. A missing value is an empty cell. */
export function* csvLines({ columns, rows }: Table): Generator<string> {
  yield formatLine(columns);
  for (const row of rows) yield formatLine(row);
}

/** A square matrix as JSON, `result[row][column]`, by name. */
export const byPair = <T>(
  names: readonly string[],
  matrix: readonly (readonly T[])[],
): Record<string, Record<string, T>> =>
  Object.fromEntries(
    names.map((row, p) => [row, Object.fromEntries(names.map((column, q) => [column, matrix[p][q]]))]),
  );

export const snakeCase = (key: string): string => key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

const asText = (cell: Cell): Cell => (typeof cell === 'string' && /^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell);

/**
 * CSV for a file that may be opened in Excel: a byte-order mark says that it is UTF-8, and an apostrophe keeps text from
 * being run as a formula.
 */
export function* spreadsheetLines({ columns, rows }: Table): Generator<string> {
  yield `\uFEFF${formatLine(columns.map(asText))}`;
  for (const row of rows) yield formatLine(row.map(asText));
}

export const spreadsheetCsv = (table: Table): string => [...spreadsheetLines(table)].join('');

/** Finds a key by its own name, or by that of its column. */
export const keyCalled = <Key extends string>(keys: readonly Key[], name: string | undefined): Key | undefined =>
  keys.find((key) => key === name || snakeCase(key) === name);
