// What the page adds to the densities: their colours, and what lies under the pointer.
import { useMemo } from 'react';
import { useScene } from '@/app/model/scene';
import type { Tip } from '@/app/ui/tip';
import { useStable } from '@/app/ui/use-stable';
import {
  densitiesOf,
  densityCohorts,
  volumeRequest,
  type CubeDrawing,
  type Densities,
  type SpaceTimeCubeSettings,
} from '@/engine/gaze/cube-view-model';
import { valueAt } from '@/engine/gaze/volume';
import { formatNumber, formatPercent, formatSeconds } from '@/engine/number-format';
import type { KeyedScanpath } from '@/engine/recording/scanpath';
import type { Cohort } from '@/engine/study/cohorts';
import type { CubeVertex } from './geometry';

/** Everyone's grey would vanish against the stimulus. */
export const volumeColor = ({ id, color }: Cohort): string =>
  id === 'everyone' || id === 'selected' ? '#6357e6' : color;

export function useDensities(
  paths: readonly KeyedScanpath[],
  settings: SpaceTimeCubeSettings,
  drawing: CubeDrawing,
): Densities | null {
  const scene = useScene();
  const cohorts = useStable(densityCohorts(settings, drawing, scene));
  const request = useStable(volumeRequest(paths, settings, scene));
  return useMemo(() => densitiesOf(paths, cohorts, request, settings.solid), [paths, cohorts, request, settings.solid]);
}

/** The densest point of the first solid that a ray meets, or else of the haze. Null if it meets neither. */
export function densestOn(ray: Iterable<CubeVertex>, { volumes, levels }: Densities): CubeVertex | null {
  let densest: CubeVertex | null = null;
  let most = levels.haze;
  for (const point of ray) {
    const value = Math.max(...volumes.map(({ volume }) => valueAt(volume, ...point)));
    if (most >= levels.solid && densest && value < levels.solid) break;
    if (value < most) continue;
    densest = point;
    most = value;
  }
  return densest;
}

export const densityTip = ([x, y, ms]: CubeVertex, { volumes, request }: Densities, unit: string): Tip => ({
  title: `Looking near ${formatNumber(x)}, ${formatNumber(y)} ${unit} at ${request.normalised ? formatPercent(ms / request.endMs) : formatSeconds(ms, 1)}`,
  rows: volumes.map(({ cohort, volume }) => [cohort.name, formatPercent(valueAt(volume, x, y, ms))]),
});
