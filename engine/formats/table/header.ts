import { isWords, joinBrackets, numbersIn, splitCells } from '@/engine/formats/text/cells';
import { isMoment } from '@/engine/formats/text/dates';
import { cleanName } from '@/engine/words';

const DELIMITERS = ['\t', ';', ',', '|', ' '];

/** A column's name without letter case, spaces or punctuation. */
export const columnKey = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

export const TIME_UNITS_MS = { s: 1000, ms: 1, us: 1e-3, ns: 1e-6 };
export type TimeUnit = keyof typeof TIME_UNITS_MS;

const UNIT_WORDS: [TimeUnit | 'px', RegExp][] = [
  ['ms', /^(ms|msecs?|millis|milliseconds?)$/],
  ['s', /^(s|secs?|seconds?)$/],
  ['us', /^(us|μs|microseconds?)$/],
  ['ns', /^(ns|nanoseconds?)$/],
  ['px', /^(px|pix|pixels?)$/],
];

export interface HeaderColumn {
  index: number;
  name: string;
  key: string;
  /** The key without a final unit: "duration" for "Duration [ms]", "duration_ms" and "durationMs". */
  stem: string;
  timeUnit?: TimeUnit;
  /** Whether its cells are dates or times of day. */
  holdsMoments: boolean;
  /** Which number it is of a cell such as "(x, y)". */
  part: number | undefined;
}

/** The time unit that a word such as "ms" or "[s]" stands for, or "px". */
export const unitOf = (word: string): TimeUnit | 'px' | undefined =>
  UNIT_WORDS.find(([, pattern]) => pattern.test(columnKey(word)))?.[0];

/** The words of a name, in lower case, whether they are parted by punctuation or by capitals. */
export const wordsOf = (name: string): string[] =>
  name
    .normalize('NFKC')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);

function describeColumn(cell: string, index: number, part?: number): HeaderColumn {
  const name = cleanName(cell);
  // The capital in "(mS)" begins no word.
  const words = wordsOf(name.replace(/(?<=[^\p{L}])[mnuμµ]S(?=[)\]]?$)/u, (unit) => unit.toLowerCase()));
  const unit = words.length > 1 ? unitOf(words[words.length - 1]) : undefined;
  const stem = (unit ? words.slice(0, -1) : words).join('');
  const timeUnit = unit === 'px' ? undefined : unit;
  return { index, name, key: columnKey(name), stem, timeUnit, holdsMoments: false, part };
}

/** Enough rows to tell what a column holds, at little cost for each line that might be the header. */
const ROWS_LOOKED_AT = 12;

export class Header {
  readonly columns: HeaderColumn[];
  /** A column of cells such as "(x, y)" also counts as one column for each number: "gaze x" and "gaze y". */
  readonly parts: HeaderColumn[] = [];
  private readonly byKey = new Map<string, HeaderColumn>();
  private split: string[][] | undefined;

  /** `below` are the lines that follow it in the file's start. */
  constructor(
    cells: readonly string[],
    readonly delimiter: string,
    readonly line: number,
    private readonly below: readonly string[] = [],
  ) {
    this.columns = cells.map((cell, index) => describeColumn(cell, index));
    const telling = below.filter((text) => /\d:\d\d|[([]\s*[-\dnN]/.test(text)).slice(0, ROWS_LOOKED_AT);
    const rows = this.fullRows(telling);
    for (const column of this.columns) {
      const own = rows.map((row) => row[column.index]?.trim() ?? '');
      const isMostly = (test: (cell: string) => unknown): boolean => own.filter(test).length > own.length / 2;
      if (isMostly(isMoment)) Object.assign(column, { holdsMoments: true, timeUnit: 'ms' });
      const numbers = Math.max(0, ...own.map((cell) => numbersIn(cell)?.length ?? 0));
      for (let part = 0; part < numbers; part++)
        this.parts.push(describeColumn(`${column.name} ${'xyz'[part]}`, column.index, part));
    }
    // Backwards, so that the first of two namesakes wins, and a whole name wins over a stem.
    for (const part of ['stem', 'key'] as const)
      for (const column of this.choices.toReversed()) if (column[part]) this.byKey.set(column[part], column);
  }

  private fullRows(lines: readonly string[]): string[][] {
    return lines
      .map((text) => joinBrackets(splitCells(text, this.delimiter) ?? [], this.delimiter))
      .filter((cells) => cells.length > this.columns.length / 2 && !/^msg$/i.test(cells[0]));
  }

  /** The first rows of data, without those that are too short to be any. */
  get rows(): string[][] {
    // The last line may have been cut where the file's start ends.
    return (this.split ??= this.fullRows(this.below.length > 20 ? this.below.slice(0, -1) : this.below));
  }

  /** Every column that can be given a role. */
  get choices(): HeaderColumn[] {
    return [...this.columns, ...this.parts];
  }

  /** How many of its columns have a name. */
  get names(): number {
    return this.columns.filter((column) => column.key).length;
  }

  has(...names: string[]): boolean {
    return names.every((name) => this.find(name));
  }

  /** The column for the first of `names` that the table has, with or without a unit. */
  find(...names: string[]): HeaderColumn | undefined {
    return names.map((name) => this.byKey.get(columnKey(name))).find(Boolean);
  }
}

const isName = (cell: string): boolean => isWords(cell) || /^\s*[([]\p{L}/u.test(cell);

/** Every way to read one of the first lines as a header, from the top: titles and notes may stand above the real one. */
export function* candidateHeaders(head: readonly string[]): Generator<Header> {
  for (const [i, line] of head.entries()) {
    for (const delimiter of DELIMITERS) {
      if (delimiter === ' ' && /[\t;,|]/.test(line)) continue;
      const cells = line.includes(delimiter) ? splitCells(line, delimiter) : null;
      if (!cells || cells.length < 2) continue;
      // Rows of data are mostly numbers, and need no closer look.
      if (cells.filter(isName).length <= cells.filter((cell) => cell.trim() !== '').length * 0.7) continue;
      // R puts a number in quotation marks before each row, and no name above it.
      const next = head.slice(i + 1, i + 4).filter(Boolean);
      const hasRowNames =
        next.length > 0 &&
        next.every((text) => /^"\d+"/.test(text) && splitCells(text, delimiter)?.length === cells.length + 1);
      yield new Header(hasRowNames ? ['', ...cells] : cells, delimiter, i + 1, head.slice(i + 1));
    }
  }
}

/** For a table without a header: one that calls its columns 1, 2 and so on, above the first of its rows of numbers. */
export function numberedHeader(head: readonly string[]): Header | undefined {
  for (const [i, line] of head.entries()) {
    for (const delimiter of DELIMITERS) {
      const cellsOf = (text = ''): string[] => joinBrackets(splitCells(text, delimiter) ?? [], delimiter);
      const cells = cellsOf(line);
      const numbers = cells.filter((cell) => /\d/.test(cell) && !isWords(cell)).length;
      const next = head.slice(i + 1, i + 4).filter(Boolean);
      const alike = next.filter((text) => cellsOf(text).length === cells.length).length;
      if (numbers < 2 || line.startsWith('#') || alike < Math.min(2, next.length)) continue;
      const names = cells.map((_, index) => String(index + 1));
      return new Header(names, delimiter, i, head.slice(i));
    }
  }
  return undefined;
}
