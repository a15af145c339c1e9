// Workbooks and other files of tables become tab-separated text, so that one set of readers serves all.
import type { SourceFile } from '@/engine/formats/source-file';

export function cellText(cell: unknown): string {
  if (typeof cell === 'number') return Number.isNaN(cell) ? '' : String(cell);
  const text =
    cell instanceof Date
      ? cell.toISOString()
      : Array.isArray(cell)
        ? `(${cell.map((item) => String(item ?? 'nan')).join(', ')})`
        : String(cell ?? '').replace(/[\r\n]+/g, ' ');
  return /["\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const lineOf = (cells: readonly unknown[]): string => `${cells.map(cellText).join('\t')}\n`;

const CHUNK_CHARACTERS = 128 * 1024;

/** A file whose text `pieces` makes anew whenever it is opened. */
export const textFile = (
  { name, size, incidental }: Omit<SourceFile, 'open'>,
  pieces: (onRead?: (bytes: number) => void) => AsyncIterable<string> | Iterable<string>,
): SourceFile => ({
  name,
  size,
  incidental,
  async *open(onRead) {
    const encoder = new TextEncoder();
    let held = '';
    const source = pieces(onRead);
    // Awaiting each of a million lines would take longer than making them.
    if (Symbol.iterator in source) {
      for (const piece of source)
        if ((held += piece).length >= CHUNK_CHARACTERS) {
          yield encoder.encode(held);
          held = '';
        }
    } else for await (const piece of source) yield encoder.encode(piece);
    yield encoder.encode(held);
  },
});
