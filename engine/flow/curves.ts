// Saccades as polylines, all in two arrays.
import type { Points } from './saccades';

/** Curve c has the points from `starts[c]` up to `starts[c + 1]`, and at least two. */
export interface Curves extends Points {
  starts: Uint32Array;
}

/** A saccade to a stray point far outside the stimulus must not take all the memory. */
export const MAX_PIECES = 1000;

export function straightCurves({ x, y }: Points, from: Uint32Array): Curves {
  const ends = { x: new Float64Array(2 * from.length), y: new Float64Array(2 * from.length) };
  const starts = new Uint32Array(from.length + 1);
  for (let i = 0; i < 2 * from.length; i++) {
    ends.x[i] = x[from[i >> 1] + (i & 1)];
    ends.y[i] = y[from[i >> 1] + (i & 1)];
    starts[(i >> 1) + 1] = i + 1;
  }
  return { ...ends, starts };
}

export function pickCurves({ x, y, starts }: Curves, picked: readonly number[]): Curves {
  const next = new Uint32Array(picked.length + 1);
  picked.forEach((c, k) => (next[k + 1] = next[k] + starts[c + 1] - starts[c]));
  const out = { x: new Float64Array(next[picked.length]), y: new Float64Array(next[picked.length]), starts: next };
  picked.forEach((c, k) => {
    out.x.set(x.subarray(starts[c], starts[c + 1]), next[k]);
    out.y.set(y.subarray(starts[c], starts[c + 1]), next[k]);
  });
  return out;
}

/** Divides each curve into equal pieces of about `step`. Its ends stay exactly where they are. */
export function resample({ x, y, starts }: Curves, step: number): Curves {
  const count = starts.length - 1;
  const along = new Float64Array(x.length);
  const next = new Uint32Array(count + 1);
  for (let c = 0; c < count; c++) {
    for (let i = starts[c] + 1; i < starts[c + 1]; i++) {
      const dx = x[i] - x[i - 1];
      const dy = y[i] - y[i - 1];
      along[i] = along[i - 1] + Math.sqrt(dx * dx + dy * dy);
    }
    next[c + 1] = next[c] + 1 + Math.max(1, Math.min(MAX_PIECES, Math.round(along[starts[c + 1] - 1] / step)));
  }
  const out = { x: new Float64Array(next[count]), y: new Float64Array(next[count]), starts: next };
  for (let c = 0; c < count; c++) {
    const last = starts[c + 1] - 1;
    const pieces = next[c + 1] - next[c] - 1;
    for (let k = 0, i = starts[c] + 1; k < pieces; k++) {
      const wanted = (along[last] * k) / pieces;
      while (i < last && along[i] < wanted) i++;
      const t = k === 0 ? 0 : (wanted - along[i - 1]) / (along[i] - along[i - 1]);
      out.x[next[c] + k] = x[i - 1] + t * (x[i] - x[i - 1]);
      out.y[next[c] + k] = y[i - 1] + t * (y[i] - y[i - 1]);
    }
    out.x[next[c] + pieces] = x[last];
    out.y[next[c] + pieces] = y[last];
  }
  return out;
}

/** Bows straight curves to the right of their way, as seen on the screen, by `most` in their middle. */
export function bow({ x, y, starts }: Curves, most: number): void {
  for (let c = 0; c + 1 < starts.length; c++) {
    const [first, last] = [starts[c], starts[c + 1] - 1];
    const [dx, dy] = [x[last] - x[first], y[last] - y[first]];
    for (let i = first + 1; i < last; i++) {
      const t = (i - first) / (last - first);
      const offset = (most * 4 * t * (1 - t)) / Math.sqrt(dx * dx + dy * dy);
      x[i] -= dy * offset;
      y[i] += dx * offset;
    }
  }
}

/** Moves each point but the ends half way to the middle of its neighbours. */
export function smooth(values: Float64Array | Float32Array, starts: Uint32Array, passes: number): void {
  for (let c = 0; c + 1 < starts.length; c++) {
    for (let pass = 0; pass < passes; pass++) {
      for (let i = starts[c] + 1, before = values[i - 1]; i < starts[c + 1] - 1; i++) {
        const own = values[i];
        values[i] = (before + 2 * own + values[i + 1]) / 4;
        before = own;
      }
    }
  }
}
