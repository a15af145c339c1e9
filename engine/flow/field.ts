// Maps of several channels: deposits, shared among the four nearest cells, then a separable Gaussian.
import type { Curves } from './curves';
import { isNear, type Lattice } from './options';

export const DENSITY = 0;
export const FLOW_X = 1;
export const FLOW_Y = 2;

export class Field {
  readonly width: number;
  readonly height: number;
  /** Cell after cell, with its channels side by side. */
  readonly values: Float32Array;
  private readonly across: Float32Array;

  /** One of its cells is `scale` of the lattice's wide, and it has `margin` of them around the stimulus. */
  constructor(
    readonly lattice: Lattice,
    readonly channels: number,
    readonly scale: number,
    readonly margin: number,
  ) {
    this.width = Math.ceil(lattice.columns / scale) + 2 * margin;
    this.height = Math.ceil(lattice.rows / scale) + 2 * margin;
    this.values = new Float32Array(this.width * this.height * channels);
    this.across = new Float32Array(this.values.length);
  }

  /** A position of the lattice in this field, where the middle of cell i is at i. */
  place(position: number): number {
    return position / this.scale - 0.5 + this.margin;
  }

  add(x: number, y: number, amounts: Float64Array): void {
    if (!isNear(this.lattice, x, y)) return;
    const { values, channels } = this;
    const u = this.place(x);
    const v = this.place(y);
    const right = u - (u | 0);
    const down = v - (v | 0);
    const top = ((v | 0) * this.width + (u | 0)) * channels;
    const bottom = top + this.width * channels;
    for (let k = 0; k < channels; k++) {
      const lower = amounts[k] * down;
      const upper = amounts[k] - lower;
      values[top + k] += upper - upper * right;
      values[top + channels + k] += upper * right;
      values[bottom + k] += lower - lower * right;
      values[bottom + channels + k] += lower * right;
    }
  }

  read(x: number, y: number, channel: number): number {
    if (!isNear(this.lattice, x, y)) return 0;
    const { values, channels } = this;
    const u = this.place(x);
    const v = this.place(y);
    const top = ((v | 0) * this.width + (u | 0)) * channels + channel;
    const bottom = top + this.width * channels;
    const upper = values[top] + (values[top + channels] - values[top]) * (u % 1);
    const lower = values[bottom] + (values[bottom + channels] - values[bottom]) * (u % 1);
    return upper + (lower - upper) * (v % 1);
  }

  /**
   * Each piece deposits, at its middle, its length, its difference vector, and in further channels its length times
   * each of its curve's `attributes`. A curve counts as often as `copies` says.
   */
  addCurves({ x, y, starts }: Curves, attributes: readonly Float64Array[] = [], copies?: readonly number[]): void {
    const amounts = new Float64Array(this.channels);
    for (let c = 0; c + 1 < starts.length; c++) {
      const weight = copies?.[c] ?? 1;
      for (let i = starts[c] + 1; i < starts[c + 1]; i++) {
        const dx = (amounts[FLOW_X] = weight * (x[i] - x[i - 1]));
        const dy = (amounts[FLOW_Y] = weight * (y[i] - y[i - 1]));
        const length = (amounts[DENSITY] = Math.sqrt(dx * dx + dy * dy));
        for (let k = 0; k < attributes.length; k++) amounts[3 + k] = length * attributes[k][c];
        this.add((x[i] + x[i - 1]) / 2, (y[i] + y[i - 1]) / 2, amounts);
      }
    }
  }

  /** Empty cells cost next to nothing, and most are empty once curves are bundled. The margin must hold the kernel. */
  blur(kernel: Float64Array): void {
    const { values, across, channels } = this;
    const spread = (source: Float32Array, target: Float32Array, stride: number): void => {
      const back = (kernel.length >> 1) * stride;
      target.fill(0);
      for (let i = back; i < source.length - back; i++) {
        const value = source[i];
        if (value === 0) continue;
        for (let k = 0, at = i - back; k < kernel.length; k++, at += stride) target[at] += value * kernel[k];
      }
    };
    // Downwards first, while the deposits are still few, because those steps are far apart in memory.
    spread(values, across, this.width * channels);
    spread(across, values, channels);
  }

  /** One channel, without the margin. */
  channel(k: number): Float32Array {
    const { margin, width, height, channels, values } = this;
    const out = new Float32Array((width - 2 * margin) * (height - 2 * margin));
    for (let row = margin, i = 0; row < height - margin; row++)
      for (let column = margin; column < width - margin; column++)
        out[i++] = values[(row * width + column) * channels + k];
    return out;
  }
}
