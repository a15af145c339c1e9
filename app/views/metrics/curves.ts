// The lines of a parallel-coordinates plot, smoothed (Graham and Kennedy 2003) and bundled (Heinrich et al. 2011).

export interface CurveOptions {
  /** For each axis, the height of each line on it, in pixels. */
  heights: readonly Float32Array[];
  /** Whole pixels from one axis to the next. */
  gap: number;
  smoothing: number;
  bundling: number;
  /** The bundle of each line, or −1 for none. */
  bundles: Int16Array | null;
}

/** Whatever the smoothing and bundling, a line meets each axis at its value. */
export class ParallelCurves {
  readonly count: number;
  readonly width: number;
  readonly straight: boolean;
  /** Along a gap: the Hermite weights of the slopes at its two ends, and how much of the pull to a bundle applies. */
  private readonly leaving: Float32Array;
  private readonly arriving: Float32Array;
  private readonly pull: Float32Array;
  /** For each gap, the height of each bundle in its middle. */
  private readonly centres: number[][];

  constructor(readonly options: CurveOptions) {
    const { heights, gap, smoothing, bundling, bundles } = options;
    this.count = heights.at(0)?.length ?? 0;
    this.width = Math.max(0, heights.length - 1) * gap;
    this.straight = smoothing === 0 && !bundles;
    const along = (at: (t: number) => number): Float32Array =>
      Float32Array.from({ length: gap }, (_, x) => at(x / gap));
    this.leaving = along((t) => smoothing * t * (1 - t) ** 2);
    this.arriving = along((t) => -smoothing * t * t * (1 - t));
    this.pull = along(
      (t) => bundling * ((1 - smoothing) * (1 - Math.abs(2 * t - 1)) + smoothing * Math.sin(Math.PI * t) ** 2),
    );
    this.centres = heights.slice(1).map((right, axis) => {
      const [sums, sizes]: number[][] = [[], []];
      bundles?.forEach((bundle, line) => {
        if (bundle < 0) return;
        sums[bundle] = (sums[bundle] ?? 0) + (heights[axis][line] + right[line]) / 2;
        sizes[bundle] = (sizes[bundle] ?? 0) + 1;
      });
      return sums.map((total, bundle) => total / sizes[bundle]);
    });
  }

  /** Writes a line's height at each pixel from `first` to `last` into `out`, at that pixel's index. */
  trace(line: number, out: Float32Array, first = 0, last = this.width): void {
    const { heights, gap, bundles } = this.options;
    const { leaving, arriving, pull } = this;
    const bundle = bundles ? bundles[line] : -1;
    const end = heights.length - 1;
    for (let axis = Math.floor(first / gap); axis < end && axis * gap <= last; axis++) {
      const from = heights[axis][line];
      const to = heights[axis + 1][line];
      const rise = to - from;
      // At an axis, a smooth line heads from its value on the one before to its value on the one after.
      const early = axis > 0 ? (to - heights[axis - 1][line]) / 2 - rise : 0;
      const late = axis + 1 < end ? (heights[axis + 2][line] - from) / 2 - rise : 0;
      const toCentre = bundle < 0 ? 0 : this.centres[axis][bundle] - (from + to) / 2;
      const slope = rise / gap;
      for (let x = 0, at = axis * gap; x < gap; x++)
        out[at + x] = from + slope * x + early * leaving[x] + late * arriving[x] + toCentre * pull[x];
    }
    if (end >= 0) out[this.width] = heights[end][line];
  }

  /** Of `lines`, the one that passes nearest to a point, if any is within `reach`. */
  nearest(lines: readonly number[], x: number, y: number, reach: number): number | undefined {
    const column = Math.round(x);
    if (column < 0 || column > this.width) return undefined;
    const out = new Float32Array(this.width + 1);
    let found: number | undefined;
    let least = reach;
    for (const line of lines) {
      this.trace(line, out, column, column);
      const apart = Math.abs(out[column] - y);
      if (apart < least) [found, least] = [line, apart];
    }
    return found;
  }
}
