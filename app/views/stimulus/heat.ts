import { rampColor, toRgb } from '@/app/charts/colors';
import type { Grid } from '@/engine/density/density';

/** From pale to dark, so that more reads as more in grey too. */
export const HEAT_RAMP = ['#fde68a', '#fca636', '#e16462', '#b12a90', '#5601a4'];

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
