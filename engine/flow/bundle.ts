// Attribute-driven edge bundling: Peysakhovich et al. 2015.
import type { ReportProgress } from '@/engine/analysis';
import { bow, pickCurves, resample, smooth, type Curves } from './curves';
import { Field, FIRST_ATTRIBUTE } from './field';
import { Neighbourhood } from './neighbourhood';
import { normalise } from './normalise';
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

/** Moves each inner point to the centroid of the compatible density around it, across its curve only. */
function advect({ x, y, starts }: Curves, field: Field, { cosine, attributes }: Compatibility): void {
  const { scale, lattice } = field;
  const around = new Neighbourhood(field, cosine);
  for (let c = 0; c + 1 < starts.length; c++) {
    for (let k = 0; k < attributes.length; k++) around.attributes[k] = attributes[k][c];
    let beforeX = x[starts[c]];
    let beforeY = y[starts[c]];
    for (let i = starts[c] + 1; i < starts[c + 1] - 1; i++) {
      const length = Math.sqrt((x[i + 1] - beforeX) ** 2 + (y[i + 1] - beforeY) ** 2);
      const dx = (x[i + 1] - beforeX) / length;
      const dy = (y[i + 1] - beforeY) / length;
      beforeX = x[i];
      beforeY = y[i];
      if (length === 0 || !isNear(lattice, x[i], y[i])) continue;
      around.weigh(x[i], y[i], dx, dy);
      const { mass, momentX, momentY } = around;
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
  const field = new Field(lattice, FIRST_ATTRIBUTE + compatibility.attributes.length, scale, margin);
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
  field.close();
  return pickCurves(curves, standIns);
}
