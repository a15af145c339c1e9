import type { Split } from '@/engine/statistics/splits';
import type { ResolvedStudy } from '@/engine/study/resolve';
import { isSameName } from '@/engine/trials/variables';
import { clusterColor } from './colors';

/** Groups have their own colours, and a variable's values those that they have in the views that compare by it. */
export function levelColors(
  names: readonly string[],
  split: Split | undefined,
  { attributes }: ResolvedStudy,
): string[] {
  const levels = attributes.find(({ name }) => `attribute/${name}` === split?.id)?.levels;
  return names.map(
    (level, i) =>
      split?.grouping?.groups.find(({ name }) => name === level)?.color ??
      clusterColor(levels?.findIndex((each) => isSameName(each, level)) ?? i),
  );
}
