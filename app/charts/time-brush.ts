import { clamp } from '@/engine/numbers';

export type Range = [fromMs: number, toMs: number];
export type Grip = 'new' | 'from' | 'to' | 'both';

/** The time window after dragging `grip` from one time to another. Null stands for the whole recording. */
export function brush(
  [from, to]: Range,
  grip: Grip,
  startMs: number,
  nowMs: number,
  endMs: number,
  beginMs = 0,
): Range | null {
  const shift = clamp(nowMs - startMs, beginMs - from, endMs - to);
  const ends = {
    new: [startMs, nowMs],
    from: [from + nowMs - startMs, to],
    to: [from, to + nowMs - startMs],
    both: [from + shift, to + shift],
  }[grip];
  const [a, b] = ends.map((ms) => clamp(Math.round(ms), beginMs, Math.ceil(endMs))).sort((x, y) => x - y);
  return a === b || (a === beginMs && b >= endMs) ? null : [a, b];
}
