// Attribute-driven edge bundling: Peysakhovich et al. 2015.
import type { ReportProgress } from '@/engine/analysis';
import { bow, pickCurves, resample, smooth, type Curves } from './curves';
import { DENSITY, Field, FLOW_X, FLOW_Y } from './field';
import { gaussian, isNear, OFFSET_CELLS, SMOOTHING_PASSES, STEP_CELLS, type Lattice } from './options';

export interface Compatibility {
  /** The least cosine between a curve and the flow. Below −1, any direction will do. */
  cosine: number;
  /** A value for each curve, in units of its tolerance: it is compatible where the local mean is within 1 of it. */
  attributes: Float64Array[];
}

export interface Effort {
  iterations: number;
  /** How many cells of the working field span the kernel's radius. */
  detail: number;
}

/** Density this faint, at the very edge of a kernel, is rounding and draws nothing. */
export const FAINTEST = 1e-7;

/** Turns the flow into unit vectors, and the attributes' sums into means. */
function normalise({ values, channels }: Field): void {
  for (let at = 0; at < values.length; at += channels) {
    if (values[at] === 0) continue;
    const speed = Math.sqrt(values[at + FLOW_X] ** 2 + values[at + FLOW_Y] ** 2) || 1;
    values[at + FLOW_X] /= speed;
    values[at + FLOW_Y] /= speed;
    for (let k = 3; k < channels; k++) values[at + k] /= values[at + DENSITY];
  }
}

/** Moves each inner point to the centroid of the compatible density around it, across its curve only. */
function advect({ x, y, starts }: Curves, field: Field, { cosine, attributes }: Compatibility): void {
  const { values, channels, width, scale, lattice } = field;
  const half = (lattice.reach + 0.5) / scale;
  const own = new Float64Array(attributes.length);
  for (let c = 0; c + 1 < starts.length; c++) {
    for (let k = 0; k < own.length; k++) own[k] = attributes[k][c];
    let beforeX = x[starts[c]];
    let beforeY = y[starts[c]];
    for (let i = starts[c] + 1; i < starts[c + 1] - 1; i++) {
      const length = Math.sqrt((x[i + 1] - beforeX) ** 2 + (y[i + 1] - beforeY) ** 2);
      const dx = (x[i + 1] - beforeX) / length;
      const dy = (y[i + 1] - beforeY) / length;
      beforeX = x[i];
      beforeY = y[i];
      if (length === 0 || !isNear(lattice, x[i], y[i])) continue;
      const u = field.place(x[i]);
      const v = field.place(y[i]);
      const left = (u - half + 0.5) | 0;
      const right = (u + half + 0.5) | 0;
      let mass = 0;
      let momentX = 0;
      let momentY = 0;
      for (let row = (v - half + 0.5) | 0; row < v + half + 0.5; row++) {
        let rowMass = 0;
        let rowMoment = 0;
        cells: for (
          let column = left, at = (row * width + left) * channels;
          column <= right;
          column++, at += channels
        ) {
          if (values[at + FLOW_X] * dx + values[at + FLOW_Y] * dy < cosine) continue;
          for (let k = 3; k < channels; k++) if (Math.abs(values[at + k] - own[k - 3]) > 1) continue cells;
          // The cells at the neighbourhood's edge count by how much of them is inside.
          const density =
            column === left || column === right ? values[at] * (half + 0.5 - Math.abs(column - u)) : values[at];
          rowMass += density;
          rowMoment += density * (column - u);
        }
        const share = Math.min(1, half + 0.5 - Math.abs(row - v));
        mass += share * rowMass;
        momentX += share * rowMoment;
        momentY += share * rowMass * (row - v);
      }
      if (mass < FAINTEST) continue;
      const across = (scale * (momentY * dx - momentX * dy)) / mass;
      x[i] -= dy * across;
      y[i] += dx * across;
    }
  }
}

/** Saccades between the same two clusters, with the same attributes, would move as one. So one stands in for them all. */
function distinct(
  { x, y }: Curves,
  attributes: readonly Float64Array[],
): { firsts: number[]; copies: number[]; standIns: number[] } {
  const [firsts, copies]: number[][] = [[], []];
  const known = new Map<string, number>();
  const standIns = Array.from({ length: x.length / 2 }, (_, c) => {
    const key = [x[2 * c], y[2 * c], x[2 * c + 1], y[2 * c + 1], ...attributes.map((values) => values[c])]
      .map((value) => Math.round(value * 1e9))
      .join();
    const index = known.get(key) ?? firsts.push(c) - 1;
    known.set(key, index);
    copies[index] = (copies[index] ?? 0) + 1;
    return index;
  });
  return { firsts, copies, standIns };
}

/** The density is smooth at the scale of the kernel, so it is kept in cells several times the lattice's. */
export function bundle(
  straight: Curves,
  lattice: Lattice,
  compatibility: Compatibility,
  { iterations, detail }: Effort,
  report?: ReportProgress,
): Curves {
  if (iterations === 0) return resample(straight, STEP_CELLS);
  const { firsts, copies, standIns } = distinct(straight, compatibility.attributes);
  const attributes = compatibility.attributes.map((values) => Float64Array.from(firsts, (c) => values[c]));
  let curves = resample(pickCurves(straight, firsts), STEP_CELLS);
  if (compatibility.cosine > -1) bow(curves, OFFSET_CELLS);
  const scale = Math.max(1, Math.min(lattice.radius, lattice.reach) / detail);
  // Sharing a deposit among four cells blurs it already, the more the larger they are.
  const sigma = Math.sqrt((lattice.radius / 3) ** 2 - (scale * scale - 1) / 6) / scale;
  const kernel = gaussian(Math.round(lattice.radius / scale), sigma);
  const margin = Math.ceil((lattice.surround + Math.max(lattice.radius, lattice.reach)) / scale) + 2;
  const field = new Field(lattice, 3 + compatibility.attributes.length, scale, margin);
  for (let iteration = 0; iteration < iterations; iteration++) {
    report?.(iteration / iterations);
    field.values.fill(0);
    field.addCurves(curves, attributes, copies);
    field.blur(kernel);
    normalise(field);
    advect(curves, field, { ...compatibility, attributes });
    smooth(curves.x, curves.starts, SMOOTHING_PASSES);
    smooth(curves.y, curves.starts, SMOOTHING_PASSES);
    curves = resample(curves, STEP_CELLS);
  }
  return pickCurves(curves, standIns);
}
