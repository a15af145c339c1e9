import type { Dwell } from '@/engine/dwells/dwells';
import { groupBy } from '@/engine/recording/scanpath';

/** A stop of the transition slider: the transitions that are made at one moment. */
export interface TransitionStep {
  ms: number;
  transitions: { from: string; to: string; side: number }[];
}

/** The transitions of all sides in the order of time, each at the onset of the dwell that it leads to. */
export function stepsOf(sides: readonly (readonly Dwell[])[][]): TransitionStep[] {
  const all = sides.flatMap((runs, side) =>
    runs.flatMap((dwells) =>
      dwells.slice(1).map(({ aoi, startMs }, i) => ({ from: dwells[i].aoi, to: aoi, side, ms: Math.ceil(startMs) })),
    ),
  );
  return [...groupBy(all, ({ ms }) => String(ms)).values()]
    .map((transitions) => ({ ms: transitions[0].ms, transitions }))
    .sort((a, b) => a.ms - b.ms);
}
