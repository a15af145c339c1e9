import { z } from 'zod';
import { blend, shapeSchema, type Shape } from './shape';

/** In order of time. A null shape hides the AOI until the next keyframe. */
export const keyframesSchema = z.array(z.object({ time: z.number(), shape: shapeSchema.nullable() })).min(1);

export type Keyframe = z.infer<typeof keyframesSchema>[number];

/** The time of a last keyframe that only holds a shape to the end, however long the recording: a day. */
export const FOREVER_MS = 86_400_000;

export function shapeAmong(keyframes: readonly Keyframe[], timeMs: number): Shape | null {
  if (timeMs < keyframes[0].time || timeMs > keyframes[keyframes.length - 1].time) return null;
  let low = 0;
  for (let high = keyframes.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (keyframes[middle].time <= timeMs) low = middle;
    else high = middle - 1;
  }
  const before = keyframes[low];
  const after = keyframes.at(low + 1);
  if (!before.shape || !after?.shape) return before.shape;
  return blend(before.shape, after.shape, (timeMs - before.time) / (after.time - before.time));
}

export const heldFrom = (time: number, shape: Shape): Keyframe[] => [
  { time, shape },
  { time: FOREVER_MS, shape },
];

/** The keyframes to write so that an AOI has `shape` at `time`. If that is its latest move, it then stays there. */
export function keyframesFor(keyframes: readonly Keyframe[], time: number, shape: Shape | null): Keyframe[] {
  const isLatest = keyframes.find((keyframe) => keyframe.time > time)?.time === FOREVER_MS;
  return [{ time, shape }, ...(isLatest ? [{ time: FOREVER_MS, shape }] : [])];
}

/** The keyframes of these with one written over them. */
export const withKeyframes = (keyframes: readonly Keyframe[], written: readonly Keyframe[]): Keyframe[] =>
  [...new Map([...keyframes, ...written].map((keyframe) => [keyframe.time, keyframe])).values()].sort(
    (a, b) => a.time - b.time,
  );
