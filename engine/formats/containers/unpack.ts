import { folderOf, isLitter } from '@/engine/formats/file-names';
import { LIMITS, TOO_MANY_FILES, tooLarge } from '@/engine/formats/limits';
import { readStart, type SourceFile } from '@/engine/formats/source-file';
import { InputError } from '@/engine/input-error';
import { gunzipped } from './gzip';

const MAX_DEPTH = 4;

async function expand(file: SourceFile, depth: number): Promise<SourceFile[]> {
  const magic = String.fromCharCode(...(await readStart(file, 4)));
  const isGzip = magic.startsWith('\x1f\x8b');
  const isZip = magic === 'PK\x03\x04' || magic === 'PK\x05\x06';
  if (magic === 'PAR1') return [(await import('./parquet')).parquetTable(file)];
  if (!isGzip && !isZip) return [file];
  if (depth === MAX_DEPTH)
    throw new InputError(`${file.name} is packed too many times over. Unpack it yourself, and add the folder.`);
  if (isGzip) return expand(gunzipped(file), depth + 1);
  // Loaded on demand: most imports need none of these libraries, and the command line starts faster.
  const entries = await (await import('./zip')).unzip(file);
  const inside = (entry: SourceFile): string => entry.name.slice(file.name.length + 1);
  if (entries.some((entry) => inside(entry) === 'xl/workbook.xml')) {
    return (await import('./xlsx')).sheetsOf(file, entries);
  }
  // Other office documents are zips too. They are left whole, to be refused by name.
  if (entries.some((entry) => ['mimetype', '[Content_Types].xml'].includes(inside(entry)))) return [file];
  return expandAll(
    entries.filter((entry) => !isLitter(inside(entry))),
    depth + 1,
  );
}

/** A backup holds the original files of all its studies, removed imports too, which would be read as one recording. */
function refuseBackup(files: readonly SourceFile[]): void {
  const names = new Set(files.map(({ name }) => name.replaceAll('\\', '/')));
  const manifest = [...names].find(
    (name) => /(^|\/)backup\.json$/.test(name) && names.has(`${folderOf(name)}tables/studies.jsonl.gz`),
  );
  if (manifest !== undefined)
    throw new InputError(
      `${folderOf(manifest).slice(0, -1) || 'This'} is a backup of a whole installation, not a recording. Open it with "jointgaze restore". To move or analyse one study, export that study as one file.`,
    );
}

async function expandAll(files: readonly SourceFile[], depth: number): Promise<SourceFile[]> {
  refuseBackup(files);
  const plain: SourceFile[] = [];
  for (const [i, file] of files.entries()) {
    if (plain.length + files.length - i > LIMITS.files) throw new InputError(TOO_MANY_FILES);
    plain.push(...(await expand(file, depth)));
  }
  return plain;
}

/** Opens gzip, zip, xlsx and Parquet, whatever they are called, until only plain files are left. */
export function unpack(files: readonly SourceFile[]): Promise<SourceFile[]> {
  const large = files.find((file) => file.size > LIMITS.fileBytes);
  if (large) throw new InputError(tooLarge(large.name));
  return expandAll(files, 0);
}
