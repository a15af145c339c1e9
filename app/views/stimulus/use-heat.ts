import { useEffect, useMemo, useState } from 'react';
import { useLocal } from '@/app/model/local';
import { useScene } from '@/app/model/scene';
import { createStore, type Store } from '@/collab/client/store';
import type { Point } from '@/engine/aoi/shape';
import { cellAt, type Grid } from '@/engine/density/density';
import { heatOf, peakOf } from '@/engine/gaze/heat';
import { heatMapOf, type HeatMap, type StimulusSettings } from '@/engine/gaze/view-models';
import type { KeyedScanpath, TimeWindow } from '@/engine/recording/scanpath';
import { colorHeat, HEAT_RAMP, heatPalette } from './heat';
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

export interface Heat extends HeatMap {
  peak: Store<number>;
  valueAt(point: Point): number | undefined;
}

/** Draws the heat map, which with `hasTrail` follows the playhead during replay. */
export function useHeat(
  stage: StimulusScene | null,
  paths: readonly KeyedScanpath[],
  { layer, weight, kernel, trailS, groupA, groupB }: StimulusSettings,
  timeWindow: TimeWindow | null,
  hasTrail: boolean,
): Heat {
  const { stimulus, shown, groups, conditions, pool, selection } = useScene();
  const { playback } = useLocal();
  const [reading] = useState(() => new Reading());
  const selected = selection.participants;
  const { request, compared } = useMemo(
    () =>
      heatMapOf(
        paths,
        { layer, weight, kernel, groupA, groupB },
        { stimulus, shown, groups, conditions, pool, timeWindow },
        selected,
      ),
    [paths, layer, weight, kernel, groupA, groupB, stimulus, shown, groups, conditions, pool, timeWindow, selected],
  );

  useEffect(() => {
    if (!stage || !request) return;
    const palette = compared ? heatPalette([compared[0].color], [compared[1].color]) : heatPalette(HEAT_RAMP);
    const overlay = stage.showOverlay(request.size, heatOf({ ...request, sides: [] }, null));
    const draw = (): void => {
      const now = hasTrail ? playback.time.get() : null;
      const grid = heatOf(request, now === null ? null : [now - trailS * 1000, now]);
      overlay.repaint((pixels) => colorHeat(grid, reading.show(grid), palette, pixels));
    };
    const stop = hasTrail ? playback.time.subscribe(draw) : undefined;
    draw();
    return () => {
      stop?.();
      overlay.hide();
    };
  }, [stage, request, compared, playback, trailS, hasTrail, reading]);

  return { request, compared, peak: reading.peak, valueAt: (point) => reading.valueAt(point) };
}
