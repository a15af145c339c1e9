import { useMemo } from 'react';
import { useScene } from './scene';
import { occurrencesIn, type Occurrence } from './sequence';
import { useScanpaths } from './use-scanpaths';

/** Where the selected sequence occurs, by scanpath key. Null when none is selected. */
export function useOccurrences(): Map<string, Occurrence[]> | null {
  const { selection, activeAois, cuts } = useScene();
  const sequence = selection.sequence;
  const paths = useScanpaths().data;
  return useMemo(
    () =>
      sequence && paths
        ? new Map(paths.map((path) => [path.key, occurrencesIn(path, sequence, { activeAois, cuts })]))
        : null,
    [sequence, paths, activeAois, cuts],
  );
}
