import type { ReadContext } from '@/engine/formats/format';
import { joinBrackets, numbersIn, splitCells } from '@/engine/formats/text/cells';
import { NumberParser } from '@/engine/formats/text/number-parser';
import { cleanName, quote } from '@/engine/words';
import type { HeaderColumn } from './header';
import { DateParser, isMoment } from '@/engine/formats/text/dates';

const ENCODER = new TextEncoder();

export const MAX_NAME_CHARACTERS = 300;
/** A number this long has lost digits by the time it is a double. */
const HUGE_INTEGER = /^(\d{16,})([.,]\d*)?$/;
const SPREADSHEET_ROUNDED = /^\d([.,]\d{1,6})?E\+(09|1\d)$/i;

/** A slice of a string keeps the whole chunk that it was cut from in memory. This does not. */
export const detached = (text: string): string => [...text].join('');

/**
 * The row being read; one object serves all. Exports have a hundred columns of which a reader wants ten, so it finds
 * where cells end and cuts out only those that are asked for.
 */
export class Row {
  line = 0;
  length = 0;
  private source = '';
  /** One for each character of `source`. */
  private bytes = new Uint8Array(256);
  private ends = new Int32Array(256);
  /** Set in place of `ends` for a line with quotation marks. */
  private cells: string[] | null = null;
  private readonly numbers: NumberParser;
  private readonly names = new Map<string, string>();
  private readonly lastCells: string[] = [];
  private readonly lastNames: string[] = [];
  private readonly dates = new DateParser();
  private timeBase: bigint | undefined;

  constructor(
    private readonly context: ReadContext,
    private readonly delimiter: string,
    /** Whether cells can be lists in brackets. */
    private readonly hasLists = false,
  ) {
    this.numbers = new NumberParser(context.log, delimiter, context.options.decimal);
  }

  /** False if the text ends inside a quoted cell. */
  load(text: string): boolean {
    const { delimiter } = this;
    if (delimiter === ' ' || this.hasLists || text.includes('"')) {
      this.cells = splitCells(text, delimiter);
      if (this.cells && this.hasLists) this.cells = joinBrackets(this.cells, delimiter);
      this.length = this.cells?.length ?? 0;
      return this.cells !== null;
    }
    if (text.length >= this.ends.length)
      [this.ends, this.bytes] = [new Int32Array(2 * text.length), new Uint8Array(2 * text.length)];
    const { ends, bytes } = this;
    // Scanning bytes is twice as fast as scanning a line cut from a larger string. Beyond ASCII, the two differ in length.
    const { read, written } = ENCODER.encodeInto(text, bytes);
    if (read !== text.length || written !== read)
      for (let at = 0; at < text.length; at++) bytes[at] = Math.min(255, text.charCodeAt(at));
    const code = delimiter.charCodeAt(0);
    let length = 0;
    for (let at = 0, end = text.length; at < end; at++) {
      // Stores without a branch: where a cell ends cannot be predicted, and a wrong guess costs more than a write.
      ends[length] = at;
      length += Number(bytes[at] === code);
    }
    ends[length++] = text.length;
    this.source = text;
    this.cells = null;
    this.length = length;
    return true;
  }

  /** A cell as it was written. It is empty past the end of the row. */
  cell(index: number): string {
    if (index >= this.length) return '';
    return this.cells ? this.cells[index] : this.source.slice(this.startOf(index), this.ends[index]);
  }

  private startOf(index: number): number {
    return index === 0 ? 0 : this.ends[index - 1] + 1;
  }

  /** The cell's value if it is nothing but a few digits, as most are; else -1. No string is made. */
  private digits(index: number): number {
    if (this.cells) return -1;
    const { bytes } = this;
    const start = this.startOf(index);
    const end = this.ends[index];
    if (end === start || end - start > 15) return -1;
    let value = 0;
    for (let at = start; at < end; at++) {
      const digit = bytes[at] - 48;
      if (digit < 0 || digit > 9) return -1;
      value = value * 10 + digit;
    }
    return value;
  }

  /** As `digits`, for a cell that can also have one point or comma. */
  private decimal(index: number): number {
    const start = this.cells ? 0 : this.startOf(index);
    const end = this.cells ? 0 : this.ends[index];
    if (end - start < 2 || end - start > 15) return -1;
    let value = 0;
    let divisor = 0;
    for (let at = start; at < end; at++) {
      const code = this.bytes[at];
      if (divisor === 0 && (code === 44 || code === 46)) divisor = 1;
      else if (code < 48 || code > 57) return -1;
      else {
        value = value * 10 + code - 48;
        divisor *= 10;
      }
    }
    return value / (divisor || 1);
  }

  beginsWithLetter(index: number): boolean {
    if (index >= this.length) return false;
    if (this.cells) return !(this.cells[index].charCodeAt(0) < 65);
    const start = this.startOf(index);
    return start < this.ends[index] && this.bytes[start] >= 65;
  }

  /** The start of a cell, to be shown. */
  preview({ index, part }: HeaderColumn): string {
    const cell = this.cell(index);
    return part === undefined ? detached(cell.slice(0, 40)) : String(numbersIn(cell)?.[part] ?? '');
  }

  isBlankFrom(index: number): boolean {
    for (let i = index; i < this.length; i++) if (this.digits(i) >= 0 || this.cell(i).trim() !== '') return false;
    return true;
  }

  /** A name or a keyword, cleaned. Empty where the table has no such column. */
  text(column: HeaderColumn | undefined): string {
    const cell = column ? this.cell(column.index) : '';
    if (!column || cell === '') return '';
    // Names come in long runs, and comparing is cheaper than looking up.
    if (cell === this.lastCells[column.index]) return this.lastNames[column.index];
    let name = this.names.get(cell);
    if (name === undefined) {
      if (cell.length > MAX_NAME_CHARACTERS) {
        throw this.context.log.fault(
          `column ${quote(column.name)} holds more than ${MAX_NAME_CHARACTERS} characters, too many for a name.`,
          this.line,
        );
      }
      const copy = detached(cell);
      this.names.set(copy, (name = cleanName(copy)));
    }
    this.lastCells[column.index] = cell;
    return (this.lastNames[column.index] = name);
  }

  /** Whether the cell holds a keyword, given in lower case. */
  is(column: HeaderColumn | undefined, keyword: string): boolean {
    const text = this.text(column);
    if (text.length !== keyword.length) return false;
    for (let i = 0; i < text.length; i++) if ((text.charCodeAt(i) | 32) !== keyword.charCodeAt(i)) return false;
    return true;
  }

  /** A name or number that identifies something. Data frames turn trial 4 into 4.0, which is still trial 4. */
  id(column: HeaderColumn | undefined): string {
    const text = this.text(column);
    return text.endsWith('0') ? text.replace(/^(\d+)[.,]0+$/, '$1') : text;
  }

  /** 1 or true, in any spelling. */
  flag(column: HeaderColumn | undefined): boolean {
    const digit = column && column.index < this.length ? this.digits(column.index) : 0;
    if (digit >= 0) return digit === 1;
    const cell = this.cell(column?.index ?? Infinity);
    return cell !== '' && /^\s*(1([.,]0+)?|true|yes|wahr|vrai)\s*$/i.test(cell);
  }

  /** NaN where the table has no such column or the value is missing. */
  number(column: HeaderColumn | undefined): number {
    if (!column) return NaN;
    if (column.index >= this.length)
      throw this.context.log.fault(`the row ends before column ${quote(column.name)}.`, this.line);
    const listed = column.part === undefined ? null : numbersIn(this.cell(column.index));
    if (listed) return listed[column.part ?? 0] ?? NaN;
    const whole = this.digits(column.index);
    return whole >= 0 ? whole : this.numbers.parse(this.cell(column.index), column.name, this.line);
  }

  /** A number in a column that is of minor use, so that one bad cell must not refuse the file. */
  numberOrNaN(column: HeaderColumn | undefined): number {
    if (!column || column.index >= this.length) return NaN;
    const plain = this.decimal(column.index);
    if (plain >= 0) return plain;
    const cell = this.cell(column.index);
    if (cell === '') return NaN;
    const value = Number(cell);
    return Number.isNaN(value) ? Number(cell.replace(',', '.')) : value;
  }

  private moment(column: HeaderColumn): number {
    const cell = this.cell(column.index).trim();
    const moment = isMoment(cell) ? this.dates.parse(cell) : null;
    if (moment === 'ambiguous')
      throw this.context.log.fault(
        `${quote(cell)} is ambiguous: day or month may come first. Write times as 2026-01-31 14:05:00.`,
        this.line,
      );
    return moment ?? this.number(column);
  }

  /**
   * A timestamp. Dates and times of day become milliseconds. Numbers too long for a double, as nanoseconds since 1970
   * are, count from the first one in the file.
   */
  time(column: HeaderColumn | undefined): number {
    if (column?.holdsMoments) return this.moment(column);
    const value = this.number(column);
    if (!column || !(value >= 1e9)) return value;
    const cell = this.cell(column.index).trim();
    if (SPREADSHEET_ROUNDED.test(cell) && cell.length < 13) {
      throw this.context.log.fault(
        `the timestamp ${quote(cell)} in column ${quote(column.name)} has lost most of its digits, as happens when a spreadsheet saves the file. Export it again, and do not save it from a spreadsheet.`,
        this.line,
      );
    }
    if (value < 1e15) return value;
    const exact = BigInt(HUGE_INTEGER.exec(cell.replace(/\s/g, ''))?.[1] ?? Math.round(value));
    return Number(exact - (this.timeBase ??= exact));
  }

  /** Call after the last row. */
  finish(): void {
    this.numbers.finish();
  }
}
