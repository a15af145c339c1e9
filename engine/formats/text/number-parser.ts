import type { ReadOptions } from '@/engine/formats/options';
import type { FileLog } from '@/engine/formats/report';
import { quote } from '@/engine/words';

const MISSING = /^(|\.|-|na|n\/a|#n\/a|-?nan|null|none)$/i;
const SIMPLE_COMMA = /^-?\d+,\d+$/;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** 1,234 and 1.234 are each either a little over one or over a thousand. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = { point: /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/, comma: /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/ };

type Mark = 'point' | 'comma';

/** Numbers that were taken for decimals are thousands, as the file's other numbers show. It must be read again. */
export class MisreadThousands extends Error {
  constructor(
    readonly decimal: Mark,
    readonly example: string,
  ) {
    super(`The decimal mark is a ${decimal}`);
  }
}

/** Reads the numbers of one file, with either decimal mark, and refuses to guess where the mark cannot be told. */
export class NumberParser {
  private readonly proven = { point: false, comma: false };
  private readonly doubtful: Partial<Record<Mark, { cell: string; column: string; line: number }>> = {};

  constructor(
    private readonly log: FileLog,
    private readonly delimiter: string,
    private readonly decimal: ReadOptions['decimal'],
  ) {}

  /** NaN for a missing value, never 0. */
  parse(cell: string, column: string, line: number): number {
    const value = Number(cell);
    // The common case. Number() also takes blanks and hexadecimal, which fail this test or the next.
    if (value !== 0 && Number.isFinite(value) && cell.charCodeAt(1) <= 57) {
      if (!cell.includes('.') || (this.proven.point && this.decimal !== 'comma')) return value;
    }
    if (this.proven.comma && this.decimal !== 'point' && SIMPLE_COMMA.test(cell)) return Number(cell.replace(',', '.'));
    return this.parseCarefully(cell, column, line);
  }

  private parseCarefully(cell: string, column: string, line: number): number {
    if (cell === '') return NaN;
    if (cell === '0') return 0;
    let text = cell
      .normalize('NFKC')
      .trim()
      .replace('\u2212', '-')
      .replace(/(?<=\d)[\s'’](?=\d{3}(\D|$))/g, '');
    if (MISSING.test(text)) return NaN;
    let mark: Mark | null = text.includes(',') ? 'comma' : text.includes('.') ? 'point' : null;
    if (mark && !this.decimal && AMBIGUOUS.test(text)) this.doubtful[mark] ??= { cell, column, line };
    else if (mark) {
      for (const reading of ['point', 'comma'] as const) {
        if ((this.decimal ?? reading) !== reading || !GROUPED[reading].test(text)) continue;
        text = text.replaceAll(reading === 'point' ? ',' : '.', '');
        mark = reading;
      }
      this.proven[mark] = true;
    }
    text = text.replace(',', '.');
    if (!DECIMAL.test(text) || !Number.isFinite(Number(text))) {
      throw this.log.fault(`${quote(cell)} in column ${quote(column)} is not a number.`, line);
    }
    return Number(text);
  }

  /** Call after the last row: only the whole file shows whether a doubtful number was read rightly. */
  finish(): void {
    if (this.doubtful.point || this.doubtful.comma || this.decimal)
      this.log.settle('decimal', this.decimal ?? (this.proven.comma ? 'comma' : 'point'));
    const pointIsDecimal = this.proven.point || (!this.proven.comma && this.delimiter !== ';');
    const doubt = (!this.proven.comma && this.doubtful.comma) || (!pointIsDecimal && this.doubtful.point);
    if (!doubt && this.doubtful.point && !this.proven.point && this.delimiter === '\t') {
      const { cell, line } = this.doubtful.point;
      this.log.warn(
        `Numbers such as ${quote(cell)} in line ${line} were read as decimals. If the point marks thousands, set the decimal mark (--decimal comma).`,
      );
    }
    if (!doubt) return;
    const proof = doubt === this.doubtful.comma ? 'point' : 'comma';
    if (this.proven[proof]) throw new MisreadThousands(proof, `${quote(doubt.cell)} in line ${doubt.line}`);
    throw this.log.fault(
      `${quote(doubt.cell)} in column ${quote(doubt.column)} is ambiguous: its separator may mark decimals or thousands. Set the decimal mark (--decimal point or --decimal comma).`,
      doubt.line,
    );
  }
}

/**
 * Reads the first numbers of a line into `values`, without making strings. They must be plain decimals between spaces or
 * tabs, and a lone point is NaN. It returns false for a line of any other form.
 */
export function scanNumbers(text: string, values: Float64Array, wanted: number): boolean {
  let at = 0;
  for (let i = 0; i < wanted; i++) {
    let code = text.charCodeAt(at);
    while (code === 32 || code === 9) code = text.charCodeAt(++at);
    const sign = code === 45 ? -1 : 1;
    if (sign < 0) code = text.charCodeAt(++at);
    let whole = 0;
    let digits = 0;
    let divisor = 0;
    for (; code > 32; code = text.charCodeAt(++at)) {
      if (code === 46 && divisor === 0) divisor = 1;
      else if (code < 48 || code > 57 || ++digits > 15) return false;
      else {
        whole = whole * 10 + code - 48;
        divisor *= 10;
      }
    }
    if (digits === 0 && divisor === 0) return false;
    values[i] = digits === 0 ? NaN : (sign * whole) / (divisor || 1);
  }
  return true;
}
