import { OTHER_AOI, type AoiKey, type Scene } from '@/app/workspace/state/scene';
import { isDimmed } from '@/app/workspace/state/selection';
import type { Dwell } from '@/engine/dwells/dwells';

export interface Block {
  dwell: Dwell;
  aoi: AoiKey;
  dimmed: boolean;
}

/** A row's dwells with their AOIs. Under a selected transition, only the pairs that make it stay strong. */
export function blocksOf(
  dwells: readonly Dwell[],
  aois: ReadonlyMap<string, AoiKey>,
  { aois: selected, transition }: Scene['selection'],
): Block[] {
  const keys = dwells.map((dwell) => aois.get(dwell.aoi) ?? OTHER_AOI);
  const startsTransition = (i: number): boolean =>
    keys[i]?.id === transition?.[0] && keys[i + 1]?.id === transition?.[1];
  return dwells.map((dwell, i) => ({
    dwell,
    aoi: keys[i],
    dimmed: transition ? !startsTransition(i) && !startsTransition(i - 1) : isDimmed(selected, keys[i].id),
  }));
}

/** Stable, so the shared order holds within each group. Those without a group come last. */
export function byGroup<T extends { participant: string }>(
  rows: readonly T[],
  { shown, groups }: Pick<Scene, 'shown' | 'groups'>,
): T[] {
  const rank = (row: T): number => {
    const group = shown.get(row.participant)?.group;
    return group ? groups.indexOf(group) : groups.length;
  };
  return rows.toSorted((a, b) => rank(a) - rank(b));
}
