// Thousands of lines as counts in each pixel. Counts add and subtract exactly, so a brush that moves costs only the
// lines that enter or leave it, where a canvas would have to draw all of them again.
import type { Rgb } from '@/app/charts/colors';
import type { ParallelCurves } from './curves';

/** A pixel is covered in this many steps. */
const STEPS = 16;
/** The most lines in a pixel that still differ in strength. */
const MAX_LINES = 1024;
export const NO_LAYER = -1;

/** The opacity, of 255, for each coverage: logarithmic, from `single` for one line to `most` for a crowd. */
export function opacities(single: number, most: number, crowd: number): Uint8Array {
  const table = new Uint8Array(STEPS * MAX_LINES).fill(255 * most);
  const full = Math.min(table.length, STEPS * Math.max(2, crowd));
  for (let coverage = 0; coverage < full; coverage++) {
    const lines = coverage / STEPS;
    table[coverage] =
      255 * (lines < 1 ? lines * single : single + ((most - single) * Math.log(lines)) / Math.log(full / STEPS));
  }
  return table;
}

export class Raster {
  /** For each colour, how the coverage changes from one row of pixels to the next. A line then costs the same however steep it is. */
  private readonly layers = new Map<number, { changes: Int32Array; lines: number }>();
  private readonly drawn: Int16Array;
  private readonly heights: Float32Array;
  readonly width: number;

  constructor(
    private readonly curves: ParallelCurves,
    readonly height: number,
  ) {
    this.width = Math.max(1, curves.width);
    this.drawn = new Int16Array(curves.count).fill(NO_LAYER);
    this.heights = new Float32Array(curves.width + 1);
  }

  private add(line: number, index: number, sign: number): void {
    const { width, height, heights } = this;
    const layer = this.layers.get(index) ?? { changes: new Int32Array(width * (height + 2)), lines: 0 };
    const { changes } = layer;
    const limit = height * STEPS;
    for (let x = 0; x < this.curves.width; x++) {
      const a = heights[x];
      const b = heights[x + 1];
      const top = Math.max(0, Math.min(limit, (((a < b ? a : b) - 0.5) * STEPS) | 0));
      const bottom = Math.max(0, Math.min(limit, (((a < b ? b : a) + 0.5) * STEPS) | 0));
      const from = (top >> 4) * width + x;
      const to = (bottom >> 4) * width + x;
      changes[from] += sign * (STEPS - (top & 15));
      changes[from + width] += sign * (top & 15);
      changes[to] -= sign * (STEPS - (bottom & 15));
      changes[to + width] -= sign * (bottom & 15);
    }
    this.drawn[line] = sign > 0 ? index : NO_LAYER;
    layer.lines += sign;
    if (layer.lines > 0) this.layers.set(index, layer);
    else this.layers.delete(index);
  }

  /** Moves each line to its wanted layer, until `deadline`. Returns whether all are there. */
  update(wanted: Int16Array, deadline = Infinity): boolean {
    const { drawn } = this;
    let changes = 0;
    let fresh = 0;
    for (let line = 0; line < drawn.length; line++) {
      if (wanted[line] !== NO_LAYER) fresh++;
      if (wanted[line] !== drawn[line]) changes += Number(wanted[line] !== NO_LAYER) + Number(drawn[line] !== NO_LAYER);
    }
    if (fresh < changes) {
      this.layers.clear();
      drawn.fill(NO_LAYER);
    }
    for (let line = 0, done = 0; line < drawn.length; line++) {
      if (wanted[line] === drawn[line]) continue;
      if (++done % 64 === 0 && performance.now() > deadline) return false;
      this.curves.trace(line, this.heights);
      if (drawn[line] !== NO_LAYER) this.add(line, drawn[line], -1);
      if (wanted[line] !== NO_LAYER) this.add(line, wanted[line], 1);
    }
    return true;
  }

  /** Gives each pixel the mean colour of its lines, and an opacity by their number. */
  paint(pixels: Uint8ClampedArray, colors: readonly Rgb[], opacity: Uint8Array): void {
    const { width, height } = this;
    // Until an update is done, a layer may be left from when there were more colours.
    const layers = [...this.layers].map(([index, { changes }]) => ({
      changes,
      color: colors[index] ?? colors[0],
    }));
    const [totals, reds, greens, blues] = [0, 1, 2, 3].map(() => new Int32Array(width));
    const words = new Uint32Array(pixels.buffer);
    for (let row = 0; row < height * width; row += width) {
      for (const { changes, color } of layers) {
        const red = color[0] | 0;
        const green = color[1] | 0;
        const blue = color[2] | 0;
        // The sums run down the columns too, so only a change costs anything.
        for (let x = 0; x < width; x++) {
          const change = changes[row + x];
          if (change === 0) continue;
          totals[x] += change;
          reds[x] += Math.imul(change, red);
          greens[x] += Math.imul(change, green);
          blues[x] += Math.imul(change, blue);
        }
      }
      for (let x = 0; x < width; x++) {
        const total = totals[x];
        const share = 1.000001 / (total || 1);
        const alpha = opacity[total < opacity.length ? total : opacity.length - 1];
        words[row + x] = (reds[x] * share) | ((greens[x] * share) << 8) | ((blues[x] * share) << 16) | (alpha << 24);
      }
    }
  }
}
