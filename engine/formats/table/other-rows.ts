// Scripts write messages and further headers into the same file as their data.
import type { RowFate } from '@/engine/formats/ledger';
import type { FileLog } from '@/engine/formats/report';
import { isWords } from '@/engine/formats/text/cells';
import { quote } from '@/engine/words';
import { columnKey, type Header, type HeaderColumn } from './header';
import type { RoleColumns } from './roles';
import type { Row } from './row';
import { isMoment } from '@/engine/formats/text/dates';

export interface Message {
  text: string;
  /** In the unit of the time column; NaN if the row has none. */
  time: number;
  line: number;
}

export interface MixedRows {
  columns: RoleColumns;
  /** Takes a message, or returns nothing to have its row visited after all. Without it, messages are skipped. */
  takeMessage?(message: Message, row: Row): RowFate | undefined;
}

const MESSAGE_MARK = /^(msg|message)$/i;

export class OtherRows {
  /** The number of cells in the header that now holds. */
  width: number;
  /** The columns in which a row of data has numbers. */
  private readonly numeric: HeaderColumn[];
  private readonly places: Map<HeaderColumn, number>;

  constructor(
    private readonly header: Header,
    private readonly mixed: MixedRows,
    private readonly log: FileLog,
  ) {
    const { start, x, duration } = mixed.columns;
    this.numeric = [start ?? duration, x].flatMap((column) => column ?? []);
    this.places = new Map(header.choices.map((column) => [column, column.index]));
    this.width = header.columns.length;
  }

  /** Goes back to the first header's order of columns. */
  restore(): void {
    for (const [column, index] of this.places) column.index = index;
    this.width = this.header.columns.length;
  }

  /** Returns nothing for a row of data. */
  take(row: Row): RowFate | undefined {
    let isOdd = row.length !== this.width;
    for (const { index } of this.numeric) isOdd ||= row.beginsWithLetter(index) && isWords(row.cell(index));
    if (!isOdd) return undefined;
    const cells = Array.from({ length: row.length }, (_, i) => row.cell(i).trim());
    return this.takeHeader(cells, row.line) ?? this.takeMessage(cells, row);
  }

  /** Files that were joined can have their columns in another order. */
  private takeHeader(cells: string[], line: number): RowFate | undefined {
    const keys = cells.map(columnKey);
    const placeOf = (column: HeaderColumn): number => {
      const index = this.places.get(column) ?? 0;
      const { key } = this.header.columns[index];
      return keys[index] === key ? index : keys.indexOf(key);
    };
    if (this.numeric.length === 0 || this.numeric.some((column) => placeOf(column) < 0)) return undefined;
    const missing = Object.values(this.mixed.columns).find((column) => column && placeOf(column) < 0);
    if (missing)
      throw this.log.fault(
        `a further header lacks the column ${quote(missing.name)}. Import the parts as files of their own.`,
        line,
      );
    for (const column of this.places.keys()) column.index = placeOf(column) < 0 ? cells.length : placeOf(column);
    this.width = cells.length;
    return this.log.skip('repeating the header', line);
  }

  private takeMessage(cells: string[], row: Row): RowFate | undefined {
    const { columns, takeMessage } = this.mixed;
    const isMarked = MESSAGE_MARK.test(cells[0]);
    const names = [columns.participant, columns.stimulus, columns.trial].map((column) => column?.index);
    const first = cells.findIndex((cell, i) => isWords(cell) && (isMarked ? i > 0 : !names.includes(i)));
    const filled = cells.filter(Boolean).length;
    const lacksNumbers = this.numeric.some(({ index }) => index >= cells.length || isWords(cells[index]));
    const isShort = filled < this.width && filled <= Math.max(3, this.width / 2);
    if (first < 0 && (isMarked || (takeMessage && lacksNumbers && filled === 1)))
      return this.log.skip('of empty messages', row.line);
    if (first < 0 || !(isMarked || (takeMessage && lacksNumbers && isShort))) return undefined;
    // The mark pushes the other cells one place on, unless it has a column of its own.
    const places = !columns.start
      ? []
      : isMarked
        ? [columns.start.index + 1, columns.start.index]
        : [columns.start.index];
    const index = (
      isMarked && columns.start?.index !== 0 && cells.length >= this.width ? places.toReversed() : places
    ).find(
      (place) =>
        place < first && (columns.start?.holdsMoments ? isMoment(cells[place]) : /^-?[\d.,]+$/.test(cells[place])),
    );
    const time = columns.start && index !== undefined ? row.time({ ...columns.start, index }) : NaN;
    const message = { text: cells.slice(first).filter(Boolean).join(' '), time, line: row.line };
    return takeMessage ? takeMessage(message, row) : this.log.skip('of messages', row.line);
  }
}
