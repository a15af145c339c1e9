import { access, constants, readdir, readFile, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { isLitter } from '@/engine/formats/file-names';
import { describes, parseBidsName } from '@/engine/formats/readers/bids-sidecar';
import { memoryFile, type SourceFile } from '@/engine/formats/source-file';
import { InputError } from '@/engine/input-error';
import { compareNames } from '@/engine/words';
import { diskFile } from '@/server/disk-file';

/** From a recording up to the root of a BIDS data set: its own folder, the session's, the subject's, the root. */
const BIDS_LEVELS = 4;

export async function openFile(path: string, incidental = false): Promise<SourceFile> {
  const info = await stat(path).catch(() => null);
  if (!info) throw new InputError(`${path}: there is no such file.`);
  if (info.isDirectory()) throw new InputError(`${path} is a folder, not a file.`);
  await access(path, constants.R_OK).catch(() => {
    throw new InputError(`${path}: you do not have permission to read it.`);
  });
  // A pipe can be read only once, and readers look at a file's start first.
  return info.isFile() ? diskFile(path, path, info.size, incidental) : memoryFile(path, await readFile(path));
}

async function filesUnder(folder: string): Promise<string[]> {
  const entries = (await readdir(folder, { withFileTypes: true }))
    .filter(({ name }) => !isLitter(name))
    .sort((a, b) => compareNames(a.name, b.name));
  const paths = await Promise.all(
    entries.map(async (entry) => {
      const path = join(folder, entry.name);
      // Links to files are followed, but not links to folders, which can form a loop.
      return entry.isDirectory() ? filesUnder(path) : (await stat(path).catch(() => null))?.isFile() ? [path] : [];
    }),
  );
  return paths.flat();
}

/** A BIDS file has no header, so its sidecars are fetched even if nobody named them. */
async function sidecarsOf(path: string): Promise<string[]> {
  if (!/_physio(events)?\.tsv(\.gz)?$/.test(path)) return [];
  const suffixes = [parseBidsName(path).suffix, 'physio', 'events'];
  const found: string[] = [];
  for (let level = 0, folder = dirname(path); level < BIDS_LEVELS; level++, folder = join(folder, '..')) {
    const names = await readdir(folder).catch((): string[] => []);
    found.push(
      ...names
        .filter((name) => suffixes.some((suffix) => describes(name, path, suffix)))
        .map((name) => join(folder, name)),
    );
    if (names.includes('dataset_description.json')) break;
  }
  return found;
}

/** The interest-area file or draw list that a recording names, where the path says or with its folder moved nearer. */
export async function fetchNamed(path: string, from: string): Promise<SourceFile | undefined> {
  if (!/\.(ias|vcl)$/i.test(path)) return undefined;
  const slashed = path.replaceAll('\\', '/');
  for (let rest = slashed; ; rest = rest.slice('../'.length)) {
    const found = await openFile(join(dirname(from), rest)).catch(() => undefined);
    if (found ?? !rest.startsWith('../')) return found;
  }
}

/** The files that the arguments stand for. */
export async function findFiles(paths: readonly string[]): Promise<SourceFile[]> {
  const files: SourceFile[] = [];
  for (const path of paths) {
    if (!(await stat(path).catch(() => null))?.isDirectory()) files.push(await openFile(path));
    else for (const inner of await filesUnder(path)) files.push(await openFile(inner, true));
  }
  const known = new Set(files.map(({ name }) => resolve(name)));
  for (const { name } of [...files]) {
    for (const sidecar of await sidecarsOf(name))
      if (known.size < known.add(resolve(sidecar)).size) files.push(await openFile(sidecar, true));
  }
  return files;
}
