import { groupBy } from '@/engine/recording/scanpath';
import { baseName, cleanName, withoutExtension } from '@/engine/words';

const stemOf = (path: string): string => cleanName(withoutExtension(baseName(path)));

/**
 * The name that each file gives a participant whom it does not name. Files that share a name, as P1/fixations.csv and
 * P2/fixations.csv do, go by the folders in which their paths differ.
 */
export function namesFromPaths(paths: readonly string[]): Map<string, string> {
  const names = new Map<string, string>();
  for (const [stem, namesakes] of groupBy(paths, stemOf)) {
    const folders = namesakes.map((path) => path.split(/[/\\]/).slice(0, -1));
    const shared = folders.reduce((a, b) => a.filter((folder) => b.includes(folder)));
    namesakes.forEach((path, i) =>
      names.set(
        path,
        cleanName(
          folders[i]
            .filter((folder) => !shared.includes(folder))
            .map(withoutExtension)
            .join(' '),
        ) || stem,
      ),
    );
  }
  return names;
}

export const folderOf = (path: string): string => path.slice(0, path.length - baseName(path).length);

export const isImageName = (name: string): boolean => /\.(png|jpe?g|gif|webp|avif|svg|bmp|tiff?)$/i.test(name);

/** What operating systems and office programs leave in folders. */
export const isLitter = (path: string): boolean =>
  /(^|[/\\])(\.(?![./\\])|__MACOSX\/|~\$|thumbs\.db$|desktop\.ini$)/i.test(path);
