import { z } from 'zod';
import { numberFrom } from '@/engine/parameters';
import type { Size } from '@/engine/recording/scanpath';
import type { Points } from './saccades';

export const CRITERIA = ['direction', 'time', 'length'] as const;

const whole = (least: number, most: number): z.ZodCoercedNumber =>
  numberFrom(least).max(most, `must be at most ${most}`).int('must be a whole number');

/** The defaults are those of Peysakhovich and Hurter 2018. */
export const flowOptions = z.object({
  cellPx: whole(1, 64).default(4).describe('the side of a cell of the maps'),
  kernel: whole(7, 121).default(31).describe("the kernel's width, in cells"),
  neighbourhood: whole(8, 160).default(40).describe('the width of what draws a point to it, in cells'),
  clusterIterations: whole(0, 50).default(10).describe('how often fixations are shifted'),
  bundleIterations: whole(0, 50).default(20).describe('how often saccades are drawn together'),
  by: z
    .string()
    .regex(
      /^(none|(direction|time|length)(,(direction|time|length))*)$/,
      'must be none, or some of direction,time,length',
    )
    .default('direction')
    .describe('what saccades must have in common to be bundled: some of direction,time,length, or none'),
  degrees: numberFrom(1)
    .max(180, 'must be at most 180')
    .default(60)
    .describe('the most that compatible directions differ'),
  timeMs: numberFrom(1).default(2000).describe('the most that compatible onsets differ'),
  lengthRatio: numberFrom(1).default(1.5).describe('the highest ratio of compatible lengths'),
});

export type FlowOptions = z.infer<typeof flowOptions>;

/** Curves are resampled about every this many cells. */
export const STEP_CELLS = 3;
/** Before bundling, a saccade's middle moves this far to the right of its way, so that it parts from those coming back. */
export const OFFSET_CELLS = 4;
/** After each iteration. With fewer, lone saccades wriggle; with more, bundles come apart. */
export const SMOOTHING_PASSES = 20;

const MAX_CELLS = 1024;

/** The cells of the maps. Positions are in cells from here on: cell i reaches from i to i + 1. */
export interface Lattice {
  columns: number;
  rows: number;
  cellSize: number;
  /** How far the kernel reaches from its middle, in cells. It is three standard deviations. */
  radius: number;
  /** The same for the neighbourhood. */
  reach: number;
  /** How many cells around the stimulus take part. */
  surround: number;
}

export function latticeFor({ width, height }: Size, { cellPx, kernel, neighbourhood }: FlowOptions): Lattice {
  const cellSize = Math.max(cellPx, Math.max(width, height) / MAX_CELLS);
  return {
    columns: Math.ceil(width / cellSize),
    rows: Math.ceil(height / cellSize),
    cellSize,
    radius: kernel >> 1,
    reach: neighbourhood >> 1,
    surround: kernel >> 1,
  };
}

const MAX_SURROUND = 128;

/** Takes in the fixations that lie outside the stimulus, unless they are far astray. */
export function withRoomFor({ x, y }: Points, lattice: Lattice): Lattice {
  const beyond = x.reduce((most, own, i) => Math.max(most, -own, -y[i], own - lattice.columns, y[i] - lattice.rows), 0);
  return { ...lattice, surround: lattice.radius + Math.min(MAX_SURROUND, Math.ceil(beyond)) };
}

/** Any other point has no weight, and stays where it is. */
export const isNear = ({ columns, rows, surround }: Lattice, x: number, y: number): boolean =>
  x >= -surround && y >= -surround && x < columns + surround && y < rows + surround;

/** The cell of a position. A centroid can lie exactly between two, where rounding alone would decide. */
export const cellOf = (position: number): number => Math.floor(position + 1e-9);

/** Weights from −radius to radius that sum to 1. */
export function gaussian(radius: number, sigma = radius / 3): Float64Array {
  const weights = Float64Array.from({ length: 2 * radius + 1 }, (_, k) => Math.exp(-0.5 * ((k - radius) / sigma) ** 2));
  const total = weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / total);
}
