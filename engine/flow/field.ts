// Maps of several channels: deposits, shared among the four nearest cells, then a separable Gaussian.
import { openWorkspace, type Workspace } from '@/engine/wasm/workspace';
import { BLOCK_CELLS, gatherAcross, spreadDown, spreadPlainly } from './blur';
import type { Curves } from './curves';
import { isNear, type Lattice } from './options';

export const FLOW_X = 0;
export const FLOW_Y = 1;
/** A field of two channels has the flow alone. */
export const DENSITY = 2;
export const FIRST_ATTRIBUTE = 3;

/** The blur along the rows reads up to this many cells beyond the ends of the field. It is more than any kernel's width. */
const GUARD_CELLS = 256;
const SCRATCH_CELLS = 1024;

export class Field {
  /** It takes in some empty cells beyond the right margin. */
  readonly width: number;
  readonly height: number;
  /** The number of cells in a channel. */
  readonly plane: number;
  /** Channel after channel, each row by row. */
  readonly values: Float32Array;
  /** Where the kernels find the field, or null if there are none. */
  readonly space: Workspace | null;
  /** Room beside the field for a kernel's weights and results. */
  readonly scratch: Float32Array;
  /** The field between the two passes of the blur, with a guard at each end. */
  private readonly halfway: Float32Array;

  /** One of its cells is `scale` of the lattice's wide, and it has `margin` of them around the stimulus. */
  constructor(
    readonly lattice: Lattice,
    readonly channels: number,
    readonly scale: number,
    readonly margin: number,
  ) {
    this.width = Math.ceil((Math.ceil(lattice.columns / scale) + 2 * margin) / BLOCK_CELLS) * BLOCK_CELLS;
    this.height = Math.ceil(lattice.rows / scale) + 2 * margin;
    this.plane = this.width * this.height;
    const sizes = [this.plane * channels, this.plane * channels + 2 * GUARD_CELLS, SCRATCH_CELLS];
    const space = (this.space = openWorkspace(sizes.map((cells) => 4 * cells)));
    [this.values, this.halfway, this.scratch] = sizes.map((cells, k) =>
      space ? new Float32Array(space.buffer, space.addresses[k], cells) : new Float32Array(cells),
    );
    this.values.fill(0);
  }

  /** Leaves its memory to the next field. It must not be used afterwards. */
  close(): void {
    this.space?.close();
  }

  /** A position of the lattice in this field, where the middle of cell i is at i. */
  place(position: number): number {
    return position / this.scale - 0.5 + this.margin;
  }

  add(x: number, y: number, amounts: Float64Array): void {
    if (!isNear(this.lattice, x, y)) return;
    const { values, channels, width, plane } = this;
    const u = this.place(x);
    const v = this.place(y);
    const right = u - (u | 0);
    const down = v - (v | 0);
    for (let k = 0, top = (v | 0) * width + (u | 0); k < channels; k++, top += plane) {
      const lower = amounts[k] * down;
      const upper = amounts[k] - lower;
      values[top] += upper - upper * right;
      values[top + 1] += upper * right;
      values[top + width] += lower - lower * right;
      values[top + width + 1] += lower * right;
    }
  }

  read(x: number, y: number, channel: number): number {
    if (!isNear(this.lattice, x, y)) return 0;
    const { values, width, plane } = this;
    const u = this.place(x);
    const v = this.place(y);
    const top = channel * plane + (v | 0) * width + (u | 0);
    const bottom = top + width;
    const upper = values[top] + (values[top + 1] - values[top]) * (u % 1);
    const lower = values[bottom] + (values[bottom + 1] - values[bottom]) * (u % 1);
    return upper + (lower - upper) * (v % 1);
  }

  /**
   * Each piece deposits, at its middle, its length, its difference vector, and in further channels its length times
   * each of its curve's `attributes`. A curve counts as often as `copies` says.
   */
  addCurves({ x, y, starts }: Curves, attributes: readonly Float64Array[] = [], copies?: readonly number[]): void {
    const amounts = new Float64Array(FIRST_ATTRIBUTE + attributes.length);
    for (let c = 0; c + 1 < starts.length; c++) {
      const weight = copies?.[c] ?? 1;
      for (let i = starts[c] + 1; i < starts[c + 1]; i++) {
        const dx = (amounts[FLOW_X] = weight * (x[i] - x[i - 1]));
        const dy = (amounts[FLOW_Y] = weight * (y[i] - y[i - 1]));
        const length = (amounts[DENSITY] = Math.sqrt(dx * dx + dy * dy));
        for (let k = 0; k < attributes.length; k++) amounts[FIRST_ATTRIBUTE + k] = length * attributes[k][c];
        this.add((x[i] + x[i - 1]) / 2, (y[i] + y[i - 1]) / 2, amounts);
      }
    }
  }

  /** Empty cells cost next to nothing, and most are empty once curves are bundled. The margin must hold the kernel. */
  blur(kernel: Float64Array): void {
    const { values, halfway, space, width } = this;
    const weights = this.scratch.subarray(0, kernel.length);
    weights.set(kernel);
    const between = halfway.fill(0).subarray(GUARD_CELLS, -GUARD_CELLS);
    // Downwards first, while the deposits are still few, because those steps are far apart in memory.
    if (!space) {
      spreadPlainly(values, between, width, weights);
      return spreadPlainly(between, values.fill(0), 1, weights);
    }
    const start = values.byteOffset;
    const end = start + values.byteLength;
    const weightsEnd = weights.byteOffset + weights.byteLength;
    const radiusBytes = 4 * (kernel.length >> 1);
    const back = radiusBytes * width;
    space.bind(spreadDown)(start + back, end - back, between.byteOffset, 4 * width, weights.byteOffset, weightsEnd);
    space.bind(gatherAcross)(between.byteOffset - radiusBytes, start, end, weights.byteOffset, weightsEnd);
  }

  /** A copy of one channel, without the margin. */
  channel(k: number): Float32Array {
    const { lattice, scale, margin, width, height, plane, values } = this;
    const columns = Math.ceil(lattice.columns / scale);
    const out = new Float32Array(columns * (height - 2 * margin));
    for (let row = margin; row < height - margin; row++) {
      const first = k * plane + row * width + margin;
      out.set(values.subarray(first, first + columns), (row - margin) * columns);
    }
    return out;
  }
}
