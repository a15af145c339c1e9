import { rampColor, toRgb } from '@/app/charts/colors';
import { density, type Grid, type WeightedPoint } from '@/engine/density/density';
import { inWindow, midpointMs, type Scanpath, type Size, type TimeWindow } from '@/engine/recording/scanpath';

/** From pale to dark, so that more reads as more in grey too. */
export const HEAT_RAMP = ['#fde68a', '#fca636', '#e16462', '#b12a90', '#5601a4'];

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
        const [start, duration] = [path.startMs[i], path.durationMs[i]];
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

const STEPS = 256;

/** Premultiplied RGBA for values from -1 to 1. Little is nearly clear, so the stimulus shows through. */
export function heatPalette(positive: readonly string[], negative: readonly string[] = positive): Uint32Array {
  const ramps = [negative.map(toRgb), positive.map(toRgb)];
  const bytes = Array.from({ length: 2 * STEPS + 1 }, (_, i) => {
    const share = Math.abs(i - STEPS) / STEPS;
    const alpha = 0.86 * Math.min(1, share * (positive.length > 1 ? 4 : 1.15)) ** 0.8;
    return [...rampColor(ramps[Number(i >= STEPS)], share), 255].map((channel) => Math.round(channel * alpha));
  });
  return new Uint32Array(Uint8Array.from(bytes.flat()).buffer);
}

export function colorHeat({ values }: Grid, peak: number, palette: Uint32Array, pixels: Uint8Array): void {
  const target = new Uint32Array(pixels.buffer);
  for (let i = 0; i < values.length; i++)
    target[i] = palette[STEPS + Math.round(STEPS * Math.max(-1, Math.min(1, values[i] / (peak || 1))))];
}
