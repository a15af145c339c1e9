import readXlsxFile from 'read-excel-file/universal';
import { formatLimit, LIMITS } from '@/engine/formats/limits';
import { memoryFile, readWhole, type SourceFile } from '@/engine/formats/source-file';
import { InputError } from '@/engine/input-error';

function cellText(cell: unknown): string {
  const text = cell instanceof Date ? cell.toISOString() : String(cell ?? '').replace(/[\r\n]+/g, ' ');
  return /["\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Each sheet that holds anything, as tab-separated text whose lines are the sheet's rows. */
export async function sheetsOf(file: SourceFile, unpackedBytes: number): Promise<SourceFile[]> {
  if (unpackedBytes > LIMITS.wholeFileBytes) {
    throw new InputError(
      `${file.name} unpacks to more than ${formatLimit(LIMITS.wholeFileBytes)}, too much for a workbook. Export it as TSV or CSV.`,
    );
  }
  const workbook = await readXlsxFile((await readWhole(file)).buffer).catch(() => {
    throw new InputError(`${file.name} is not a workbook that can be read. Save it again as .xlsx or CSV.`);
  });
  const sheets = workbook.filter(({ data }) => data.length > 0);
  if (sheets.length === 0) return [{ ...memoryFile(file.name, new Uint8Array()), incidental: file.incidental }];
  return sheets.map(({ sheet, data }) => ({
    ...memoryFile(
      sheets.length > 1 ? `${file.name}/${sheet}` : file.name,
      new TextEncoder().encode(data.map((row) => row.map(cellText).join('\t')).join('\n')),
    ),
    incidental: file.incidental || sheets.length > 1,
  }));
}
