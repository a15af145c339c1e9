import { density, type Grid, type WeightedPoint } from '@/engine/density/density';
import { inWindow, midpointMs, type Scanpath, type Size, type TimeWindow } from '@/engine/recording/scanpath';

export interface HeatRequest {
  /** One set of scanpaths, or two to subtract the second from the first. */
  sides: (readonly Scanpath[])[];
  size: Size;
  sigma: number;
  weight: 'duration' | 'count';
  timeWindow: TimeWindow | null;
}

/** Each side is a mean over its scanpaths, so groups of different size compare fairly. */
function* pointsOf({ sides, weight, timeWindow }: HeatRequest, moving: TimeWindow | null): Generator<WeightedPoint> {
  for (const [side, paths] of sides.entries()) {
    for (const path of paths) {
      for (let i = 0; i < path.x.length; i++) {
        if (!inWindow(midpointMs(path, i), timeWindow)) continue;
        const start = path.startMs[i];
        const duration = path.durationMs[i];
        // During replay a fixation counts for the part of it within the trail, so the map moves smoothly.
        const part = !moving
          ? 1
          : duration > 0
            ? (Math.min(start + duration, moving[1]) - Math.max(start, moving[0])) / duration
            : Number(inWindow(start, moving));
        if (part > 0)
          yield {
            x: path.x[i],
            y: path.y[i],
            weight: ((side === 0 ? part : -part) * (weight === 'count' ? 1 : duration)) / paths.length,
          };
      }
    }
  }
}

export const heatOf = (request: HeatRequest, moving: TimeWindow | null): Grid =>
  density(pointsOf(request, moving), request.size, request.sigma);

export const peakOf = ({ values }: Grid): number => values.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0);
