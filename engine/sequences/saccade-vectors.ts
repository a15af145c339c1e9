// Scanpaths as MultiMatch sees them, and its simplification.
import { inWindow, midpointMs, type Scanpath, type TimeWindow } from '@/engine/recording/scanpath';

/** A fixation; a saccade is the step from one to the next. */
export interface Stop {
  x: number;
  y: number;
  durationMs: number;
}

export interface Simplification {
  degrees: number;
  durationMs: number;
  amplitude: number;
}

export const stopsOf = (path: Scanpath, timeWindow: TimeWindow | null): Stop[] =>
  Array.from(path.x, (x, i) => ({ x, y: path.y[i], durationMs: path.durationMs[i] })).filter(
    ({ x }, i) => !Number.isNaN(x) && inWindow(midpointMs(path, i), timeWindow),
  );

export const lengthOf = (from: Stop, to: Stop): number => Math.hypot(to.x - from.x, to.y - from.y);

/** The angle between the saccades from a to b and from c to d, from 0 to π. */
export function angleBetween(a: Stop, b: Stop, c: Stop, d: Stop): number {
  const turn = Math.abs(Math.atan2(b.y - a.y, b.x - a.x) - Math.atan2(d.y - c.y, d.x - c.x));
  return Math.min(turn, 2 * Math.PI - turn);
}

/** One pass that joins saccades in pairs, by dropping the fixation between them. */
function dropBetween(stops: readonly Stop[], joins: (before: Stop, stop: Stop, after: Stop) => boolean): Stop[] {
  const kept: Stop[] = [];
  for (let i = 0; i < stops.length; i++) {
    kept.push(stops[i]);
    if (i + 2 < stops.length && joins(stops[i], stops[i + 1], stops[i + 2])) i++;
  }
  return kept;
}

/** Joins saccades that go on in one direction, and short ones with the next, unless the gaze rests between them. */
export function simplify(stops: readonly Stop[], { degrees, durationMs, amplitude }: Simplification): readonly Stop[] {
  const isBrief = (stop: Stop): boolean => stop.durationMs < durationMs;
  const isShort = (from: Stop, to: Stop): boolean => lengthOf(from, to) < amplitude && (isBrief(from) || isBrief(to));
  for (let current = stops; ;) {
    const straight = dropBetween(
      current,
      (before, stop, after) => isBrief(stop) && angleBetween(before, stop, stop, after) < (degrees * Math.PI) / 180,
    );
    const next = dropBetween(straight, isShort);
    // The last saccade has no next one, and joins the one before. Where that was itself joined in this pass, the
    // authors' toolbox loses its first part. We do the same, so that results compare with published ones.
    const [before, from, to] = straight.slice(-3);
    if (next.length > 2 && next.at(-2) === from && isShort(from, to)) {
      const start = next[next.length - 3];
      next.splice(-2, 2, { ...to, x: start.x + to.x - before.x, y: start.y + to.y - before.y });
    }
    if (next.length === current.length) return current;
    current = next;
  }
}
