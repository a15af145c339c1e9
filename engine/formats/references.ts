// Finding the file that another names. The folders have usually been moved since, so paths agree only at their ends.
import { groupBy } from '@/engine/recording/scanpath';
import type { SourceFile } from './source-file';

const partsOf = (path: string): string[] =>
  path
    .toLowerCase()
    .split(/[/\\]/)
    .filter((part) => !/^\.*$/.test(part));

function inCommon(a: readonly string[], b: readonly string[]): number {
  const first = a.findIndex((part, i) => part !== b.at(i));
  return first < 0 ? a.length : first;
}

/**
 * Returns a function that finds the file for a path which stands in the file `from`. The longest common end wins, and
 * then the file nearest to `from`. A namesake in another session's folder, as 002/aoi/IA_1.ias is to 001/aoi/IA_1.ias,
 * is never taken.
 */
export function fileFinder(files: readonly SourceFile[]): (path: string, from?: string) => SourceFile | undefined {
  const byName = groupBy(files, ({ name }) => partsOf(name).at(-1) ?? '');
  return (path, from = '') => {
    const wanted = partsOf(path).reverse();
    const ranked = (byName.get(wanted[0]) ?? [])
      .flatMap((file) => {
        const parts = partsOf(file.name);
        const backwards = parts.toReversed();
        const end = inCommon(wanted, backwards);
        const isOfOtherSession = end + 1 < wanted.length && wanted[end + 1] === backwards.at(end + 1);
        return isOfOtherSession ? [] : [{ file, end, nearness: inCommon(parts, partsOf(from)) }];
      })
      .sort((a, b) => b.end - a.end || b.nearness - a.nearness);
    return ranked.at(0)?.file;
  };
}
