import { useEffect, useMemo, useState } from 'react';
import { useLocal } from '@/app/model/local';
import { useScene } from '@/app/model/scene';
import { createStore, type Store } from '@/collab/client/store';
import type { Point } from '@/engine/aoi/shape';
import { cellAt, type Grid } from '@/engine/density/density';
import type { KeyedScanpath } from '@/engine/recording/scanpath';
import type { Group } from '@/engine/study/decisions';
import type { StimulusSettings } from './definition';
import { colorHeat, HEAT_RAMP, heatOf, heatPalette, peakOf, type HeatRequest } from './heat';
import type { StimulusScene } from './scene';

/** The map as it is now drawn, for its legend and its tooltip. */
class Reading {
  readonly peak = createStore(0);
  private grid: Grid | undefined;

  show(grid: Grid): number {
    this.grid = grid;
    this.peak.set(peakOf(grid));
    return this.peak.get();
  }

  valueAt([x, y]: Point): number | undefined {
    return this.grid?.values[cellAt(this.grid, x, y)];
  }
}

export interface Heat {
  /** Null while no map is shown. */
  request: HeatRequest | null;
  /** For the difference; null if there are no two groups to compare. */
  compared: [Group, Group] | null;
  peak: Store<number>;
  valueAt(point: Point): number | undefined;
}

/** Draws the heat map of the selected participants, or of all, or the difference between two groups. */
export function useHeat(
  stage: StimulusScene | null,
  paths: readonly KeyedScanpath[],
  { layer, weight, kernel, trailS, groupA, groupB }: StimulusSettings,
): Heat {
  const { stimulus, groups, selection, timeWindow } = useScene();
  const { playback } = useLocal();
  const [reading] = useState(() => new Reading());
  const compared = useMemo((): Heat['compared'] => {
    const present = groups.filter(({ members }) => paths.some(({ participant }) => members.includes(participant)));
    const a = present.find(({ id }) => id === groupA) ?? present.at(0);
    const others = present.filter((group) => group !== a);
    const b = others.find(({ id }) => id === groupB) ?? others.at(0);
    return layer === 'difference' && a && b ? [a, b] : null;
  }, [layer, groups, paths, groupA, groupB]);

  const { size } = stimulus;
  const selected = selection.participants.join('\n');
  const request = useMemo(() => {
    if (layer !== 'heat' && layer !== 'both' && !compared) return null;
    const of = (names: readonly string[]): KeyedScanpath[] =>
      paths.filter(({ participant }) => names.includes(participant));
    const sides = compared?.map(({ members }) => of(members)) ?? [selected ? of(selected.split('\n')) : paths];
    return { sides, size, weight, timeWindow, sigma: (kernel / 100) * Math.max(size.width, size.height) };
  }, [layer, compared, paths, selected, size, weight, timeWindow, kernel]);

  useEffect(() => {
    if (!stage || !request) return;
    const palette = compared ? heatPalette([compared[0].color], [compared[1].color]) : heatPalette(HEAT_RAMP);
    const overlay = stage.showOverlay(request.size, heatOf({ ...request, sides: [] }, null));
    const draw = (): void => {
      const now = playback.time.get();
      const grid = heatOf(request, now === null ? null : [now - trailS * 1000, now]);
      overlay.repaint((pixels) => colorHeat(grid, reading.show(grid), palette, pixels));
    };
    const stop = playback.time.subscribe(draw);
    draw();
    return () => {
      stop();
      overlay.hide();
    };
  }, [stage, request, compared, playback, trailS, reading]);

  return { request, compared, peak: reading.peak, valueAt: (point) => reading.valueAt(point) };
}
