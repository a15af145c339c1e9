import { Dataset, File, Group, ready } from 'h5wasm';
import type { FileLog } from '@/engine/formats/report';
import { InputError } from '@/engine/input-error';
import { lineOf } from './table-text';

let opened = 0;

/** The library reads from a file system of its own, in memory. */
export async function withHdf5(bytes: Uint8Array, log: FileLog, work: (file: Group) => Promise<void>): Promise<void> {
  const library = await ready;
  library.activate_throwing_error_handler();
  const path = `/${++opened}.h5`;
  library.FS.writeFile(path, bytes);
  let file: File | undefined;
  try {
    await work((file = new File(path, 'r')));
  } catch (error) {
    if (!(error instanceof Error) || error instanceof InputError || !/HDF5/.test(error.message)) throw error;
    throw log.missed(
      'this HDF5 file is damaged, was never closed, or is compressed in a way that cannot be read. Save the gaze as CSV.',
    );
  } finally {
    file?.close();
    library.FS.unlink(path);
  }
}

const ROWS_AT_ONCE = 10_000;

export function entryAt(root: Group, path: string): unknown {
  return path
    .split('/')
    .reduce<unknown>(
      (parent, name) => (parent instanceof Group && parent.keys().includes(name) ? parent.get(name) : undefined),
      root,
    );
}

export const rowCount = (table: unknown): number => (table instanceof Dataset ? (table.shape?.at(0) ?? 0) : 0);

/** The rows of a table with named columns. It has none if it is missing. */
export function* recordsOf(table: unknown): Generator<Record<string, unknown>> {
  if (!(table instanceof Dataset)) return;
  const names = table.metadata.compound_type?.members.map(({ name }) => name) ?? [];
  for (let at = 0; at < rowCount(table); at += ROWS_AT_ONCE) {
    const rows = table.slice([[at, Math.min(rowCount(table), at + ROWS_AT_ONCE)]]);
    for (const row of Array.isArray(rows) ? rows : [])
      if (Array.isArray(row)) yield Object.fromEntries(names.map((name, i) => [name, row[i]]));
  }
}

const isNumbers = (values: unknown): values is ArrayLike<number | bigint> => ArrayBuffer.isView(values);

/** The columns of numbers in the longest table that pandas has stored, which keeps them in blocks of one type each. */
export function frameLines(root: Group): (() => Iterable<string>) | undefined {
  const frames = root.keys().map((key) => {
    const blocks = Array.from({ length: 20 }, (_, i) => [
      entryAt(root, `${key}/block${i}_items`),
      entryAt(root, `${key}/block${i}_values`),
    ]);
    return blocks.flatMap(([items, values]) =>
      items instanceof Dataset && Array.isArray(items.value) && values instanceof Dataset && values.shape?.length === 2
        ? [{ names: items.value, values }]
        : [],
    );
  });
  const blocks = frames.sort((a, b) => rowCount(b.at(0)?.values) - rowCount(a.at(0)?.values)).at(0);
  if (!blocks?.length) return undefined;
  const length = rowCount(blocks[0].values);
  return function* () {
    yield lineOf(blocks.flatMap(({ names }): unknown[] => names));
    for (let at = 0; at < length; at += ROWS_AT_ONCE) {
      const end = Math.min(length, at + ROWS_AT_ONCE);
      const parts = blocks.map(({ names, values }) => ({ names, values: values.slice([[at, end]]) }));
      for (let row = 0; row < end - at; row++)
        yield lineOf(
          parts.flatMap(({ names, values }) =>
            names.map((_, c) => (isNumbers(values) ? values[row * names.length + c] : '')),
          ),
        );
    }
  };
}
