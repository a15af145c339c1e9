// The maps of the paper's figure 1, and the comparison of two flows.
import type { Curves } from './curves';
import { DENSITY, Field, FLOW_X, FLOW_Y } from './field';
import { gaussian, type Lattice } from './options';
import type { Points } from './saccades';

/** A value for each of the stimulus's cells, row by row. */
export interface VectorMap {
  x: Float32Array;
  y: Float32Array;
}

/** A field with the lattice's own cells. */
export const fieldOf = (lattice: Lattice, channels: number): Field =>
  new Field(lattice, channels, 1, lattice.surround + lattice.radius + 2);

export function fixationDensity({ x, y }: Points, lattice: Lattice): Float32Array {
  const field = fieldOf(lattice, 1);
  const one = Float64Array.of(1);
  x.forEach((own, i) => field.add(own, y[i], one));
  field.blur(gaussian(lattice.radius));
  const density = field.channel(0);
  field.close();
  return density;
}

/** The saccade density and the flow direction map. The curves' pieces must be short. */
export function flowMaps(curves: Curves, lattice: Lattice): VectorMap & { density: Float32Array } {
  const field = fieldOf(lattice, 3);
  field.addCurves(curves);
  field.blur(gaussian(lattice.radius));
  const maps = { density: field.channel(DENSITY), x: field.channel(FLOW_X), y: field.channel(FLOW_Y) };
  field.close();
  return maps;
}

/** A flow as the cells where it is not zero, in ascending order, each with its direction and magnitude. */
export interface SparseFlow extends VectorMap {
  cells: Uint32Array;
  magnitudes: Float32Array;
  total: number;
}

/** Magnitudes are divided by `scanpaths`, so that a large group does not outweigh a small one. */
export function sparseFlow({ x, y }: VectorMap, scanpaths = 1): SparseFlow {
  const found: number[] = [];
  for (let cell = 0; cell < x.length; cell++) if (x[cell] !== 0 || y[cell] !== 0) found.push(cell);
  const [unitX, unitY, magnitudes] = [0, 1, 2].map(() => new Float32Array(found.length));
  let total = 0;
  found.forEach((cell, i) => {
    const magnitude = Math.sqrt(x[cell] * x[cell] + y[cell] * y[cell]);
    unitX[i] = x[cell] / magnitude;
    unitY[i] = y[cell] / magnitude;
    magnitudes[i] = magnitude / scanpaths;
    total += magnitudes[i];
  });
  return { cells: Uint32Array.from(found), x: unitX, y: unitY, magnitudes, total };
}

/** The maps have seven digits, so the score keeps six. */
export const scoreFrom = (weighted: number, total: number): number => Math.round((1e6 * weighted) / total) / 1e6 || 0;

/** Σ mask · cos / Σ mask, where the mask is the mean magnitude and the cosine is 0 unless both flow. 0 if neither flows anywhere. */
export function flowSimilarity(a: SparseFlow, b: SparseFlow): number {
  let weighted = 0;
  for (let i = 0, j = 0; i < a.cells.length && j < b.cells.length;) {
    if (a.cells[i] < b.cells[j]) i++;
    else if (a.cells[i] > b.cells[j]) j++;
    else weighted += (a.x[i] * b.x[j] + a.y[i] * b.y[j]) * (a.magnitudes[i++] + b.magnitudes[j++]);
  }
  return scoreFrom(weighted, a.total + b.total);
}

/** The cosine in each of `cells` cells, and the mask, scaled to reach 1. */
export function similarityMap(
  a: SparseFlow,
  b: SparseFlow,
  cells: number,
): { cosine: Float32Array; mask: Float32Array } {
  const [cosine, mask] = [0, 1].map(() => new Float32Array(cells));
  const inA = new Int32Array(cells).fill(-1);
  a.cells.forEach((cell, i) => {
    inA[cell] = i;
    mask[cell] = a.magnitudes[i];
  });
  b.cells.forEach((cell, j) => {
    mask[cell] += b.magnitudes[j];
    if (inA[cell] >= 0) cosine[cell] = a.x[inA[cell]] * b.x[j] + a.y[inA[cell]] * b.y[j];
  });
  const most = mask.reduce((top, value) => Math.max(top, value), 0) || 1;
  return { cosine, mask: mask.map((value) => value / most) };
}
