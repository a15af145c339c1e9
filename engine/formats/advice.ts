// Advice is tried on the start of the file before it is given, so that it works when it is followed.
import type { ReadOptions } from './options';
import type { Advice, FileLog, Remedy } from './report';
import { memoryFile, readStart, type SourceFile } from './source-file';

const TRIED_BYTES = 1024 * 1024;

export const withRemedy = (options: ReadOptions, { options: changes }: Remedy): ReadOptions => ({
  ...options,
  ...changes,
  ...(changes.columns && { columns: { ...options.columns, ...changes.columns } }),
});

/** As they are typed on the command line. */
function flagsOf({ columns = {}, ...others }: ReadOptions): string {
  const typed = (text: string): string => (/^[\w.=-]*$/.test(text) ? text : `"${text}"`);
  return [
    ...Object.entries(columns).map(([role, name]) => `--column ${typed(`${role}=${name}`)}`),
    ...Object.entries(others).map(
      ([name, value]) => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} ${String(value)}`,
    ),
  ].join(' ');
}

/** The file up to the end of a line, or all of it if it is short or has no lines. */
export async function startOf(file: SourceFile, isText: boolean): Promise<SourceFile> {
  const bytes = isText ? await readStart(file, TRIED_BYTES) : undefined;
  if (!bytes || bytes.length < TRIED_BYTES) return file;
  const end = Math.max(bytes.lastIndexOf(10), bytes.lastIndexOf(13));
  // In UTF-16, a line ends on an even byte.
  return memoryFile(file.name, bytes.subarray(0, bytes[end + 1] === 0 || bytes[end - 1] === 0 ? end - (end % 2) : end));
}

/** The sentence that follows a complaint. The remedy that it names also goes into the report, for a button. */
export async function advise(
  { remedies, otherwise }: Advice,
  log: FileLog,
  works: (remedy: Remedy) => Promise<boolean>,
): Promise<string> {
  for (const remedy of remedies) {
    if (!(await works(remedy))) continue;
    const { twin, ...first } = remedy;
    const offered = twin && (await works(twin)) ? [first, twin] : [first];
    log.report.remedies.push(...offered);
    return offered.map(({ label, options }) => `${label} (${flagsOf(options)}).`).join(' Or: ');
  }
  return otherwise;
}
