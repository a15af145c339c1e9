import { smooth, type Curves } from './curves';
import { Field } from './field';
import { gaussian, type Lattice } from './options';

const DIRECTIONS = 8;
/** The side of one of the field's cells, in cells of the lattice. */
const SCALE = 2;
/** The width of the smoothing, in cells of the field. */
const SIGMA = 1;

/** The direction at a point of a curve, clockwise on the screen from the right, in turns from 0 to 1. */
export function turnAt({ x, y, starts }: Curves, curve: number, i: number): number {
  const [before, after] = [Math.max(starts[curve], i - 1), Math.min(starts[curve + 1] - 1, i + 1)];
  return (Math.atan2(y[after] - y[before], x[after] - x[before]) / (2 * Math.PI) + 1) % 1;
}

/**
 * For each point, about how many curves pass it going its way. This density has a far narrower kernel than the one that
 * bundles, and keeps directions apart, so that a lone saccade beside a large bundle stays a lone one.
 */
export function loadsOf(curves: Curves, lattice: Lattice): Float32Array {
  const { x, y, starts } = curves;
  const field = new Field(lattice, DIRECTIONS, SCALE, Math.ceil(lattice.surround / SCALE) + 5);
  const amounts = new Float64Array(DIRECTIONS);
  for (let c = 0; c + 1 < starts.length; c++) {
    for (let i = starts[c] + 1; i < starts[c + 1]; i++) {
      const [dx, dy] = [x[i] - x[i - 1], y[i] - y[i - 1]];
      const length = Math.sqrt(dx * dx + dy * dy) / SCALE;
      const steps = Math.min(200, Math.ceil(length / 1.8));
      const bin = (Math.atan2(dy, dx) / (2 * Math.PI) + 1) * DIRECTIONS;
      amounts.fill(0);
      amounts[Math.floor(bin) % DIRECTIONS] = ((1 - (bin % 1)) * length) / steps;
      amounts[(Math.floor(bin) + 1) % DIRECTIONS] = ((bin % 1) * length) / steps;
      for (let k = 0.5; k < steps; k++) field.add(x[i] - (dx * k) / steps, y[i] - (dy * k) / steps, amounts);
    }
  }
  field.blur(gaussian(3, SIGMA));
  // The height of one curve's ridge, with the blur that depositing and reading add.
  const ridge = 1 / Math.sqrt(2 * Math.PI * (SIGMA ** 2 + 1 / 3));
  const loads = new Float32Array(x.length);
  for (let c = 0; c + 1 < starts.length; c++) {
    for (let i = starts[c]; i < starts[c + 1]; i++) {
      const bin = turnAt(curves, c, i) * DIRECTIONS + DIRECTIONS;
      let total = 0;
      for (let k = Math.floor(bin) - 1; k <= Math.floor(bin) + 2; k++)
        total += Math.min(1, 2 - Math.abs(k - bin)) * field.read(x[i], y[i], k % DIRECTIONS);
      loads[i] = Math.max(1, total / ridge);
    }
  }
  field.close();
  smooth(loads, starts, 4);
  return loads;
}
