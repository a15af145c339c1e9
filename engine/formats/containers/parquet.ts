import { parquetMetadataAsync, parquetReadObjects, type AsyncBuffer } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { readWhole, type SourceFile } from '@/engine/formats/source-file';
import { InputError } from '@/engine/input-error';
import { flatten } from './records';
import { lineOf, textFile } from './table-text';

async function bufferOf(file: SourceFile): Promise<AsyncBuffer> {
  const { slice, size } = file;
  if (!slice) return (await readWhole(file)).buffer;
  return { byteLength: size, slice: async (from, to = size) => new Uint8Array(await slice(from, to)).buffer };
}

const LINES_AT_ONCE = 2000;

/** As tab-separated text. Only one group of rows is in memory at a time. */
export const parquetTable = (source: SourceFile): SourceFile =>
  textFile(source, async function* (onRead) {
    const damaged = (): never => {
      throw new InputError(
        `${source.name} is damaged, or is a kind of Parquet that cannot be read. Save the table as CSV.`,
      );
    };
    const file = await bufferOf(source);
    const metadata = await parquetMetadataAsync(file).catch(damaged);
    let names: string[] | undefined;
    let rowStart = 0;
    for (const group of metadata.row_groups) {
      const rowEnd = rowStart + Number(group.num_rows);
      const records = await parquetReadObjects({ file, metadata, compressors, rowStart, rowEnd }).catch(damaged);
      for (let at = 0; at < records.length; at += LINES_AT_ONCE) {
        const rows = records.slice(at, at + LINES_AT_ONCE).map((record) => flatten(record));
        if (!names) yield lineOf((names = [...new Set(rows.flatMap((row) => [...row.keys()]))]));
        const columns = names;
        yield rows.map((row) => lineOf(columns.map((name) => row.get(name)))).join('');
      }
      onRead?.((source.size * records.length) / Number(metadata.num_rows));
      rowStart = rowEnd;
    }
  });
