// Libraries for workbooks hold a whole sheet in memory, and expect Excel's own spelling of the XML, which Tobii's is not.
import { decode, Parser } from 'saxen';
import { readStart, type SourceFile } from '@/engine/formats/source-file';
import { InputError } from '@/engine/input-error';
import { lineOf, textFile } from './table-text';

type Attributes = Partial<Record<string, string>>;

interface XmlVisitor {
  open?(name: string, attributes: () => Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Yields after each chunk of the part, so that the caller can pass on what its visitor has gathered. */
async function* parse(part: SourceFile, visitor: XmlVisitor, onRead?: (bytes: number) => void): AsyncGenerator<void> {
  const parser = new Parser();
  parser.on('openTag', (name, attributes) => visitor.open?.(withoutPrefix(name), attributes));
  parser.on('closeTag', (name) => visitor.close?.(withoutPrefix(name)));
  parser.on('text', (text) => visitor.text?.(decode(text)));
  parser.on('cdata', (text) => visitor.text?.(text));
  parser.on('error', () => {
    throw new InputError(`${part.name} is damaged, so the workbook cannot be read. Save it again as .xlsx or CSV.`);
  });
  const decoder = new TextDecoder();
  for await (const chunk of part.open(onRead)) yield void parser.write(decoder.decode(chunk, { stream: true }));
  parser.end();
}

async function parseWhole(part: SourceFile | undefined, visitor: XmlVisitor): Promise<void> {
  if (part) for (const chunks = parse(part, visitor); !(await chunks.next()).done;);
}

async function elementsIn(part: SourceFile | undefined): Promise<{ name: string; attributes: Attributes }[]> {
  const elements: { name: string; attributes: Attributes }[] = [];
  await parseWhole(part, { open: (name, attributes) => elements.push({ name, attributes: attributes() }) });
  return elements;
}

/** Gathers the text of the `t` and `v` elements, without the readings that Japanese text can carry. */
class CellText {
  value = '';
  private isInside = false;
  private isPhonetic = false;

  open(name: string): void {
    this.isPhonetic ||= name === 'rPh';
    this.isInside = (name === 't' || name === 'v') && !this.isPhonetic;
  }

  text(text: string): void {
    if (this.isInside) this.value += text;
  }

  close(name: string): void {
    this.isInside = false;
    if (name === 'rPh') this.isPhonetic = false;
  }

  take(): string {
    const { value } = this;
    this.value = '';
    return value.includes('_x')
      ? value.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
      : value;
  }
}

interface Workbook {
  strings: string[];
  /** For each style of cell, whether it shows a number as a date or a time. */
  isDate: boolean[];
  /** The number that stands for 1 January 1970. */
  epoch: number;
}

async function sharedStrings(part: SourceFile | undefined): Promise<string[]> {
  const strings: string[] = [];
  const cell = new CellText();
  await parseWhole(part, {
    open: (name) => cell.open(name),
    text: (text) => cell.text(text),
    close: (name) => (name === 'si' ? strings.push(cell.take()) : cell.close(name)),
  });
  return strings;
}

async function dateStyles(part: SourceFile | undefined): Promise<boolean[]> {
  const elements = await elementsIn(part);
  const codes = new Map(
    elements.flatMap(({ name, attributes }) =>
      name === 'numFmt' ? [[attributes.numFmtId, attributes.formatCode]] : [],
    ),
  );
  return elements
    .slice(elements.findIndex(({ name }) => name === 'cellXfs'))
    .filter(({ name }) => name === 'xf')
    .map(({ attributes: { numFmtId = '0' } }) => {
      const code = codes.get(numFmtId);
      return code === undefined
        ? /^(1[4-9]|2[0-2]|4[5-7])$/.test(numFmtId)
        : /[ymdhs]/i.test(decode(code).replace(/".*?"|\[.*?\]|\\./g, ''));
    });
}

function valueOf(text: string, { t: type = 'n', s: style }: Attributes, { strings, isDate, epoch }: Workbook): unknown {
  if (text === '') return '';
  if (type === 's') return strings[Number(text)];
  if (type === 'b') return text === '1';
  if (type !== 'n' || Number.isNaN(Number(text))) return text;
  const date = isDate[Number(style)] ? new Date(Math.round((Number(text) - epoch) * 86_400_000)) : undefined;
  // A long whole number keeps all of its digits.
  return date && !Number.isNaN(date.getTime()) ? date : /^\d+$/.test(text) ? text : Number(text);
}

/** From 0, of an address such as "AB12". */
const columnOf = (address: string): number =>
  [...(/([A-Z]{1,3})\d*$/.exec(address)?.[1] ?? 'A')].reduce((n, letter) => 26 * n + letter.charCodeAt(0) - 64, 0) - 1;

/** A sheet that was formatted to its very edge claims a width of which nothing is used. */
const MAX_CLAIMED_COLUMNS = 1000;
const MAX_ROWS = 1_048_576;

async function* sheetText(
  part: SourceFile,
  workbook: Workbook,
  onRead?: (bytes: number) => void,
): AsyncGenerator<string> {
  const cell = new CellText();
  let lines = '';
  let rows = 0;
  let width = 0;
  let cells: unknown[] = [];
  let column = 0;
  let current: Attributes = {};
  const visitor: XmlVisitor = {
    open(name, attributes) {
      if (name === 'c') {
        current = attributes();
        if (current.r) column = columnOf(current.r);
      } else if (name === 'row') {
        for (const number = Math.min(MAX_ROWS, Number(attributes().r)); rows + 1 < number; rows++) lines += '\n';
      } else if (name === 'dimension') width = Math.min(MAX_CLAIMED_COLUMNS, columnOf(attributes().ref ?? '') + 1);
      cell.open(name);
    },
    text: (text) => cell.text(text),
    close(name) {
      cell.close(name);
      if (name === 'c') {
        const value = valueOf(cell.take(), current, workbook);
        if (value !== '') cells[column] = value;
        column++;
      } else if (name === 'row') {
        cells.length = width = Math.max(width, cells.length);
        lines += lineOf(cells);
        cells = [];
        column = 0;
        rows++;
      }
    },
  };
  for (const chunks = parse(part, visitor, onRead); !(await chunks.next()).done; lines = '') yield lines;
}

/** Each sheet that holds anything, as tab-separated text whose lines are the sheet's rows. `parts` are the zip's files. */
export async function sheetsOf(file: SourceFile, parts: readonly SourceFile[]): Promise<SourceFile[]> {
  const partAt = (path: string): SourceFile | undefined =>
    parts.find(
      ({ name }) =>
        name.toLowerCase() === `${file.name}/${path.startsWith('/') ? path.slice(1) : `xl/${path}`}`.toLowerCase(),
    );
  const links = (await elementsIn(partAt('_rels/workbook.xml.rels'))).map(({ attributes }) => attributes);
  const linked = (matches: (link: Attributes) => unknown): SourceFile | undefined =>
    partAt(links.find(matches)?.Target ?? '');
  const elements = await elementsIn(partAt('workbook.xml'));
  const workbook: Workbook = {
    strings: await sharedStrings(linked(({ Type }) => Type?.endsWith('/sharedStrings')) ?? partAt('sharedStrings.xml')),
    isDate: await dateStyles(linked(({ Type }) => Type?.endsWith('/styles')) ?? partAt('styles.xml')),
    epoch: elements.some(({ attributes }) => /^(1|true)$/.test(attributes.date1904 ?? '')) ? 24_107 : 25_569,
  };
  const sheets = elements.flatMap(({ name, attributes }) => {
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    const part = name === 'sheet' ? linked(({ Id }) => Id === id) : undefined;
    return part
      ? [
          {
            title: decode(attributes.name ?? ''),
            text: textFile({ ...file, size: part.size }, (onRead) => sheetText(part, workbook, onRead)),
          },
        ]
      : [];
  });
  if (sheets.length === 0)
    throw new InputError(`${file.name} is not a workbook that can be read. Save it again as .xlsx or CSV.`);
  const filled: typeof sheets = [];
  for (const sheet of sheets) if ((await readStart(sheet.text, 65_536)).some((byte) => byte > 32)) filled.push(sheet);
  if (filled.length <= 1) return [(filled.at(0) ?? sheets[0]).text];
  return filled.map(({ title, text }) => ({ ...text, name: `${file.name}/${title}`, incidental: true }));
}
