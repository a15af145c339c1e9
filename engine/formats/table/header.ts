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

export interface Column {
  index: number;
  name: string;
  key: string;
  /** The key without a final unit: "duration" for "Duration [ms]", "duration_ms" and "durationMs". */
  stem: string;
  timeUnit?: TimeUnit;
}

function describeColumn(cell: string, index: number): Column {
  const name = cleanName(cell);
  const words = name
    .normalize('NFKC')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
  const unit = words.length > 1 ? UNIT_WORDS.find(([, word]) => word.test(words[words.length - 1]))?.[0] : undefined;
  const stem = (unit ? words.slice(0, -1) : words).join('');
  return { index, name, key: columnKey(name), stem, timeUnit: unit === 'px' ? undefined : unit };
}

export class Header {
  readonly columns: Column[];

  constructor(
    cells: readonly string[],
    readonly delimiter: string,
    readonly line: number,
  ) {
    this.columns = cells.map(describeColumn);
  }

  /** The column for the first of `names` that the table has, with or without a unit. */
  find(...names: string[]): Column | undefined {
    for (const key of names.map(columnKey)) {
      const found =
        this.columns.find((column) => column.key === key) ?? this.columns.find((column) => column.stem === key);
      if (found) return found;
    }
    return undefined;
  }
}

/** Every way to read one of the first lines as a header, from the top: titles and notes may stand above the real one. */
export function* candidateHeaders(head: readonly string[]): Generator<Header> {
  for (const [i, line] of head.entries()) {
    for (const delimiter of DELIMITERS) {
      if (delimiter === ' ' && /[\t;,|]/.test(line)) continue;
      const cells = line.includes(delimiter) ? splitCells(line, delimiter) : null;
      if (cells && cells.length > 1) yield new Header(cells, delimiter, i + 1);
    }
  }
}
