// The maps of a flow, in units that can be read, and as pixels.
import { rampColor, toRgb } from '@/app/charts/colors';
import type { FlowResult } from '@/engine/flow/analysis';
import { pickCurves } from '@/engine/flow/curves';
import { fixationDensity, flowMaps } from '@/engine/flow/maps';
import type { Lattice } from '@/engine/flow/options';
import type { FlowSettings } from '@/engine/flow/settings';
import { latticeOf, stageInCells } from './geometry';
import { COOL_WARM, DENSITY_RAMP } from './palette';

export type Maps = ReturnType<typeof flowMaps> & { lattice: Lattice; fixations(): Float32Array };

/** Only the saccades that `keeps` count. The fixations are always the raw ones. */
export function mapsOf(flow: FlowResult, stage: number, keeps: (saccade: number) => boolean = () => true): Maps {
  const lattice = latticeOf(flow);
  const curves = pickCurves(stageInCells(flow, stage, lattice).curves, [...flow.from.keys()].filter(keeps));
  return {
    ...flowMaps(curves, lattice),
    lattice,
    fixations: () => fixationDensity(stageInCells(flow, 0, lattice).fixations, lattice),
  };
}

export interface Layer {
  lattice: Lattice;
  values: Float32Array;
  /** The largest magnitude. */
  most: number;
}

/** Maps are read over this length, which gives numbers of a handy size. */
export const SPAN = 100;

export const QUANTITIES: Partial<
  Record<FlowSettings['layer'], { name: string; per(unit: string): string; ends?: [string, string] }>
> = {
  fixations: { name: 'Fixations', per: (unit) => `per ${SPAN} × ${SPAN} ${unit}` },
  saccades: { name: 'Saccades', per: (unit) => `across ${SPAN} ${unit}` },
  horizontal: { name: 'Net saccades', per: (unit) => `across ${SPAN} ${unit}`, ends: ['left', 'right'] },
  vertical: { name: 'Net saccades', per: (unit) => `across ${SPAN} ${unit}`, ends: ['up', 'down'] },
};

export function layerOf(maps: Maps, layer: FlowSettings['layer'], scanpaths = 1): Layer | null {
  if (layer === 'bundles' || layer === 'streaks') return null;
  const cells = SPAN / maps.lattice.cellSize;
  const source =
    layer === 'fixations' ? maps.fixations() : { saccades: maps.density, horizontal: maps.x, vertical: maps.y }[layer];
  const values = source.map((value) => (value * (layer === 'fixations' ? cells * cells : cells)) / scanpaths);
  return { lattice: maps.lattice, values, most: values.reduce((top, value) => Math.max(top, Math.abs(value)), 0) };
}

/** Writes premultiplied pixels. `shareAt` is a place on the ramp, and `strengthAt` an opacity, each from 0 to 1. */
export function fillPixels(
  pixels: Uint8Array,
  ramp: readonly string[],
  shareAt: (cell: number) => number,
  strengthAt: (cell: number) => number,
): void {
  const stops = ramp.map(toRgb);
  const colors = Array.from({ length: 256 }, (_, i) => rampColor(stops, i / 255));
  for (let cell = 0; cell < pixels.length / 4; cell++) {
    const alpha = Math.min(1, strengthAt(cell));
    const color = colors[Math.round(255 * Math.max(0, Math.min(1, shareAt(cell))))];
    for (let k = 0; k < 3; k++) pixels[4 * cell + k] = color[k] * alpha;
    pixels[4 * cell + 3] = 255 * alpha;
  }
}

/** Where the value is next to nothing, the stimulus shows through. */
export function paintLayer(pixels: Uint8Array, values: Float32Array, most: number, signed: boolean): void {
  const share = (cell: number): number => values[cell] / (most || 1);
  fillPixels(
    pixels,
    signed ? COOL_WARM : DENSITY_RAMP,
    (cell) => (signed ? 0.5 + share(cell) / 2 : share(cell)),
    (cell) => Math.min(0.94, 14 * Math.abs(share(cell))),
  );
}
