import type { LineReader, ReadContext } from '@/engine/formats/format';
import { splitCells } from '@/engine/formats/text/cells';
import { NumberParser } from '@/engine/formats/text/number-parser';
import type { Scanpath } from '@/engine/recording/scanpath';
import { cleanName, quote } from '@/engine/words';
import type { Column, Header } from './header';

const MAX_LINES_IN_A_CELL = 200;
const MAX_NAME_CHARACTERS = 300;

/** The row being read. One object serves all rows. */
export class Row {
  line = 0;
  cells: string[] = [];
  private readonly names = new Map<string, string>();

  constructor(
    private readonly context: ReadContext,
    private readonly numbers: NumberParser,
  ) {}

  private cell({ index, name }: Column): string {
    if (index < this.cells.length) return this.cells[index];
    throw this.context.log.fault(`the row ends before column ${quote(name)}.`, this.line);
  }

  /** Empty where the table has no such column. */
  text(column: Column | undefined): string {
    if (!column) return '';
    const cell = this.cells[column.index] ?? '';
    let name = this.names.get(cell);
    if (name === undefined) {
      if (cell.length > MAX_NAME_CHARACTERS) {
        throw this.context.log.fault(
          `column ${quote(column.name)} holds more than ${MAX_NAME_CHARACTERS} characters, too many for a name.`,
          this.line,
        );
      }
      // A copy: a slice would keep the whole chunk that it was cut from in memory.
      const copy = [...cell].join('');
      this.names.set(copy, (name = cleanName(copy)));
    }
    return name;
  }

  /** NaN where the table has no such column or the value is missing. */
  number(column: Column | undefined): number {
    return column ? this.numbers.parse(this.cell(column), column.name, this.line) : NaN;
  }
}

export interface RowReader {
  row(row: Row): void;
  finish(): Scanpath[];
}

/** Feeds the rows below a header to `reader`, passing over empty rows, comments and repeats of the header. */
export function readRows(header: Header, context: ReadContext, reader: RowReader): LineReader {
  const { log, options } = context;
  const { columns, delimiter } = header;
  const numbers = new NumberParser(log, delimiter, options.decimal);
  const row = new Row(context, numbers);
  log.header = columns.map((column) => column.name);
  let headerText = '';
  let open: string[] = [];
  const unclosed = (): Error => log.fault('a quotation mark opens a cell and is never closed.', row.line);
  const isBlank = (cell: string): boolean => cell.trim() === '';

  return {
    line(text, line) {
      if (line <= header.line) return void (headerText = text);
      if (open.length === 0) row.line = line;
      const cells = splitCells(open.length ? [...open, text].join('\n') : text, delimiter);
      if (!cells) {
        if (open.push(text) > MAX_LINES_IN_A_CELL) throw unclosed();
        return;
      }
      if (open.length) open = [];
      if (cells.every(isBlank)) return;
      if (text === headerText) return log.skip('repeating the header', line);
      if (text[0] === '#' && cells.length < columns.length) return log.skip('of comments', line);
      if (cells.length > columns.length && !cells.slice(columns.length).every(isBlank)) {
        throw log.fault(
          `the row has ${cells.length} cells and the header has ${columns.length}. A cell that holds the separator needs quotation marks.`,
          row.line,
        );
      }
      row.cells = cells;
      reader.row(row);
    },
    finish() {
      if (open.length) throw unclosed();
      numbers.finish();
      return reader.finish();
    },
  };
}
