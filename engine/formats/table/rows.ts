import type { ReaderInput } from '@/engine/formats/format';
import { unitOf, type Header } from './header';
import { Row } from './row';
import type { RowFate } from '@/engine/formats/ledger';
import { OtherRows, type MixedRows } from './other-rows';

const MAX_LINES_IN_A_CELL = 200;
const TOTAL = /^((grand )?totals?|sum|mean|average):?\s*[\t,;|]/i;
export const PREVIEW_ROWS = 6;

/** A row of units under the header, such as "ms, ms, px, px", which then count as if they were in the names. */
function takeUnits(row: Row, { columns }: Header): boolean {
  const cells = columns.map(({ index }) => row.cell(index));
  if (cells.some((cell) => /\d/.test(cell)) || !cells.some(unitOf)) return false;
  columns.forEach((column, i) => {
    const unit = unitOf(cells[i]);
    if (unit !== 'px') column.timeUnit ??= unit;
  });
  return true;
}

/**
 * Visits the rows below a header, passing over empty rows, comments and repeats of the header. Each visit says what
 * became of its row.
 */
export async function eachRow(
  header: Header,
  input: Pick<ReaderInput, 'log' | 'options' | 'eachLine'>,
  visit: (row: Row) => RowFate,
  mixed?: MixedRows,
): Promise<void> {
  const { log } = input;
  const { columns } = header;
  const { firstRows } = log.report;
  const row = new Row(input, header.delimiter, header.parts.length > 0);
  const unclosed = (): Error => log.fault('a quotation mark opens a cell and is never closed.', row.line);
  let headerText = '';
  let open: string[] = [];
  let rows = 0;
  const others = mixed && new OtherRows(header, mixed, log);
  log.report.header = header.choices.map((column) => column.name);
  firstRows.length = 0;

  const read = (text: string, line: number): RowFate => {
    if (text === headerText) return (others?.restore(), log.skip('repeating the header', line));
    if (row.length < columns.length && /^(#|```)/.test(text)) return log.skip('of comments', line);
    if (rows === 0 && takeUnits(row, header)) return (rows++, log.skip('of units', line));
    const other = others?.take(row);
    if (other) return other;
    if (firstRows.length < PREVIEW_ROWS) firstRows.push(header.choices.map((column) => row.preview(column)));
    rows++;
    const width = others?.width ?? columns.length;
    if (row.length > width && !row.isBlankFrom(width)) {
      throw log.fault(
        `the row has ${row.length} cells and the header has ${width}. A cell that holds the separator needs quotation marks.`,
        row.line,
      );
    }
    return visit(row);
  };

  const take = (text: string, line: number): void => {
    if (line <= header.line) return void (headerText = text);
    if (open.length === 0) row.line = line;
    if (!row.load(open.length ? [...open, text].join('\n') : text)) {
      if (open.push(text) > MAX_LINES_IN_A_CELL) throw unclosed();
      return;
    }
    if (open.length) open = [];
    if (!row.isBlankFrom(0)) log.ledger.addRow(read(text, line));
  };

  // A row that begins with "Total" waits: it is data if more follows, and a spreadsheet's sum if it is the last.
  let waiting: [text: string, line: number] | undefined;
  const visitLine = (text: string, line: number): void => {
    if (waiting && /^[\s,;]*$/.test(text)) return;
    if (waiting) take(...waiting);
    waiting = undefined;
    if (
      rows > 0 &&
      text.charCodeAt(0) > 57 &&
      TOTAL.test(text) &&
      row.cell(0) !== text.slice(0, text.indexOf(header.delimiter))
    )
      waiting = [text, line];
    else take(text, line);
  };
  await input.eachLine(visitLine).finally(() => others?.restore());
  if (waiting) log.ledger.addRow(log.skip('of totals', waiting[1]));
  if (open.length) throw unclosed();
  row.finish();
}
