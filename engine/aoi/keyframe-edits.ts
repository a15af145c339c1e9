// Edits of a moving AOI, as the keyframes that they write and delete. An appearance is a run of keyframes with a shape.
import { FOREVER_MS, keyframesFor, shapeAmong, type Keyframe } from './keyframes';
import type { Shape } from './shape';

export interface KeyframeEdit {
  written: Keyframe[];
  deleted: number[];
}

/** The keyframe within a millisecond of a time, since a playhead stands on whole ones. */
export const keyframeAt = (keyframes: readonly Keyframe[], time: number): Keyframe | undefined =>
  keyframes.find((keyframe) => Math.abs(keyframe.time - time) < 1);

/** An AOI holds its shape up to a keyframe that hides it, so a keyframe just before that one says where it goes last. */
export const isLeadIn = (keyframes: readonly Keyframe[], i: number): boolean =>
  i > 0 && keyframes.at(i + 1)?.shape === null && keyframes[i + 1].time - keyframes[i].time <= 1;

/** Where the AOI is hidden, this begins an appearance of its own, which lasts until the next one. */
export function showFrom(keyframes: readonly Keyframe[], time: number, shape: Shape): KeyframeEdit {
  if (shapeAmong(keyframes, time)) return { written: keyframesFor(keyframes, time, shape), deleted: [] };
  const before = keyframes.findLast((keyframe) => keyframe.time < time);
  const next = keyframes.find((keyframe) => keyframe.time > time && keyframe.shape);
  const end = next ? { time: next.time - 1, shape: null } : { time: FOREVER_MS, shape };
  const gap = before?.shape && before.time + 1 < time ? [{ time: before.time + 1, shape: null }] : [];
  return {
    written: [...gap, { time, shape }, ...(end.time > time ? [end] : [])],
    deleted: keyframes.map((keyframe) => keyframe.time).filter((at) => at > time && at < end.time),
  };
}

/** Ends the appearance that a time is in. Later ones stay. */
export function hideFrom(keyframes: readonly Keyframe[], time: number): KeyframeEdit {
  const end = keyframes.find((keyframe) => keyframe.time > time && !keyframe.shape)?.time ?? Infinity;
  const shape = shapeAmong(keyframes, time - 1);
  return {
    written: [...(shape ? [{ time: time - 1, shape }] : []), { time, shape: null }],
    deleted: keyframes.map((keyframe) => keyframe.time).filter((at) => at > time && at <= end),
  };
}

function withLeadIn(keyframes: readonly Keyframe[], keyframe: Keyframe): Keyframe[] {
  const i = keyframes.indexOf(keyframe);
  return isLeadIn(keyframes, i - 1) ? [keyframes[i - 1], keyframe] : [keyframe];
}

export function retime(keyframes: readonly Keyframe[], keyframe: Keyframe, to: number): KeyframeEdit {
  const moved = withLeadIn(keyframes, keyframe);
  const written = moved.map(({ time, shape }) => ({ time: to - (keyframe.time - time), shape }));
  return { written, deleted: moved.map(({ time }) => time).filter((at) => !written.some(({ time }) => time === at)) };
}

/** Null if no shape would be left. An AOI that lasted to the end, or was hidden only by this keyframe, then lasts to the end. */
export function without(keyframes: readonly Keyframe[], keyframe: Keyframe): KeyframeEdit | null {
  const gone = withLeadIn(keyframes, keyframe);
  const rest = keyframes.filter((other) => !gone.includes(other) && other.time !== FOREVER_MS);
  if (!rest.some(({ shape }) => shape)) return null;
  const last = rest[rest.length - 1];
  const lasts = last.time < keyframe.time && (!keyframe.shape || keyframes.at(-1)?.time === FOREVER_MS);
  return { written: lasts ? [{ time: FOREVER_MS, shape: last.shape }] : [], deleted: gone.map(({ time }) => time) };
}
