// Dwells as coloured blocks, for the scarf plot and the AOI timeline.
import { OTHER_AOI, type AoiKey, type Scene } from '@/app/model/scene';
import { isDimmed } from '@/app/model/selection';
import type { Tip } from '@/app/ui/tip';
import { stepsBetween, type Dwell } from '@/engine/dwells/dwells';
import { formatMs, formatRange } from '@/engine/number-format';

export interface DwellBlock {
  dwell: Dwell;
  aoi: AoiKey;
  dimmed: boolean;
}

/** A row's dwells with their AOIs. Under a selected transition, only the pairs that make it stay strong. */
export function blocksOf(
  dwells: readonly Dwell[],
  aois: readonly AoiKey[],
  { aois: selected, transition, viaOther }: Scene['selection'],
): DwellBlock[] {
  const byName = new Map(aois.map((aoi) => [aoi.name, aoi]));
  const keys = dwells.map((dwell) => byName.get(dwell.aoi) ?? OTHER_AOI);
  const ids = keys.map(({ id }) => id);
  const inTransition = transition && new Set(stepsBetween(ids, ...transition, viaOther).flat());
  // A child of a parent that stands in, say, is selected but is not in the chart.
  const charted = selected.filter((id) => id === OTHER_AOI.id || aois.some((aoi) => aoi.id === id));
  return dwells.map((dwell, i) => ({
    dwell,
    aoi: keys[i],
    dimmed: inTransition ? !inTransition.has(i) : isDimmed(charted, keys[i].id),
  }));
}

export const dwellTip = (key: string, dwell: Dwell, aoi: AoiKey): Tip => ({
  title: `${key} in ${aoi.name}`,
  color: aoi.color,
  rows: [
    ['Time', formatRange([dwell.startMs, dwell.endMs])],
    ['Dwell time', formatMs(dwell.dwellMs)],
    ['Fixations', String(dwell.fixations)],
  ],
});

/** Names often differ only at their end, so the middle goes. */
export const shorten = (name: string, most = 18): string =>
  name.length > most ? `${name.slice(0, (most - 1) >> 1)}…${name.slice(-(most >> 1))}` : name;
