import { splitCells } from '@/engine/formats/text/cells';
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
}

/** The time unit that a word such as "ms" or "[s]" stands for, or "px". */
export const unitOf = (word: string): TimeUnit | 'px' | undefined =>
  UNIT_WORDS.find(([, pattern]) => pattern.test(columnKey(word)))?.[0];

function describeColumn(cell: string, index: number): HeaderColumn {
  const name = cleanName(cell);
  const words = name
    .normalize('NFKC')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
  const unit = words.length > 1 ? unitOf(words[words.length - 1]) : undefined;
  const stem = (unit ? words.slice(0, -1) : words).join('');
  return { index, name, key: columnKey(name), stem, timeUnit: unit === 'px' ? undefined : unit };
}

export class Header {
  readonly columns: HeaderColumn[];
  private readonly byKey = new Map<string, HeaderColumn>();

  constructor(
    cells: readonly string[],
    readonly delimiter: string,
    readonly line: number,
  ) {
    this.columns = cells.map(describeColumn);
    // Backwards, so that the first of two namesakes wins, and a whole name wins over a stem.
    for (const part of ['stem', 'key'] as const)
      for (const column of this.columns.toReversed()) if (column[part]) this.byKey.set(column[part], column);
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

/** Every way to read one of the first lines as a header, from the top: titles and notes may stand above the real one. */
export function* candidateHeaders(head: readonly string[]): Generator<Header> {
  for (const [i, line] of head.entries()) {
    for (const delimiter of DELIMITERS) {
      if (delimiter === ' ' && /[\t;,|]/.test(line)) continue;
      const cells = line.includes(delimiter) ? splitCells(line, delimiter) : null;
      if (!cells || cells.length < 2) continue;
      // Rows of data are mostly numbers, and need no closer look.
      const words = cells.filter((cell) => /\p{L}/u.test(cell) && !/^\s*[-+]?[\d.,]+e[-+]?\d+\s*$/i.test(cell)).length;
      if (words > cells.filter((cell) => cell.trim() !== '').length * 0.7) yield new Header(cells, delimiter, i + 1);
    }
  }
}
