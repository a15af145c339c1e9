import { useScene } from '@/app/model/scene';
import { isDimmed } from '@/app/model/selection';
import { useStable } from '@/app/ui/use-stable';
import type { Arc, Sector } from './geometry';

/** What stands out in a graph, by AOI ids. */
export interface Highlight {
  aois: readonly string[];
  transitions: readonly (readonly string[])[];
}

export function useHighlight(): Highlight {
  const { aois, transition } = useScene().selection;
  return useStable({ aois, transitions: transition ? [transition] : [] });
}

export function arcState({ from, to }: Arc, { aois, transitions }: Highlight): 'selected' | 'faint' | undefined {
  if (transitions.length > 0)
    return transitions.some(([a, b]) => a === from.aoi.id && b === to.aoi.id) ? 'selected' : 'faint';
  return isDimmed(aois, from.aoi.id) && isDimmed(aois, to.aoi.id) ? 'faint' : undefined;
}

export const isFaintSector = ({ aoi, dwellMs }: Sector, { aois, transitions }: Highlight): boolean =>
  dwellMs === 0 || isDimmed(transitions.length > 0 ? transitions.flat() : aois, aoi.id);
