import { inWindow, midpointMs, type Scanpath, type TimeWindow } from '@/engine/recording/scanpath';

export interface Points {
  x: Float64Array;
  y: Float64Array;
}

/** The fixations of some scanpaths, and the saccades between them. */
export interface Saccades {
  fixations: Points;
  /** The fixation that each saccade leaves. It lands on the next one. */
  from: Uint32Array;
  /** Which scanpath it is of, and the place there of the fixation that it leaves. */
  owner: Uint32Array;
  index: Uint32Array;
  /** The end of the fixation that it leaves. */
  onsetMs: Float64Array;
}

/** A saccade needs both of its fixations to have a position and to be in the time window. Positions are divided by `unit`. */
export function saccadesOf(paths: readonly Scanpath[], timeWindow: TimeWindow | null, unit = 1): Saccades {
  const [x, y, from, owner, index, onsetMs]: number[][] = [[], [], [], [], [], []];
  paths.forEach((path, p) => {
    for (let i = 0, last = NaN; i < path.x.length; i++) {
      if (Number.isNaN(path.x[i] + path.y[i]) || !inWindow(midpointMs(path, i), timeWindow)) continue;
      if (last === i - 1) {
        from.push(x.length - 1);
        owner.push(p);
        index.push(last);
        onsetMs.push(path.startMs[last] + path.durationMs[last]);
      }
      x.push(path.x[i] / unit);
      y.push(path.y[i] / unit);
      last = i;
    }
  });
  return {
    fixations: { x: new Float64Array(x), y: new Float64Array(y) },
    from: new Uint32Array(from),
    owner: new Uint32Array(owner),
    index: new Uint32Array(index),
    onsetMs: new Float64Array(onsetMs),
  };
}
