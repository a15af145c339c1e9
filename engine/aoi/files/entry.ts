import type { Aoi, Region } from '@/engine/aoi/aoi';
import { FOREVER_MS, type Keyframe } from '@/engine/aoi/keyframes';
import { shapeInBox, type Point, type Shape } from '@/engine/aoi/shape';

/** An AOI as a file gives it. */
export interface AoiFileEntry extends Aoi {
  stimulus?: string;
  color?: string;
}

/** Where a shot begins. */
export interface Cut {
  stimulus: string;
  ms: number;
}

export interface ParsedAois {
  cuts?: Cut[];
  entries: AoiFileEntry[];
  warnings: string[];
  /** The name that a file about one stimulus gives to it, if any. */
  source?: string;
}

/** Null if the corners enclose nothing. */
export function shapeBetween(type: 'rect' | 'ellipse', [ax, ay]: Point, [bx, by]: Point): Shape | null {
  const x = Math.min(ax, bx);
  const y = Math.min(ay, by);
  const width = Math.abs(bx - ax);
  const height = Math.abs(by - ay);
  if (!(width > 0 && height > 0)) return null;
  return shapeInBox(type, { x, y, width, height });
}

/** From a vendor's key frames, each of which is switched on or off. Null if the area is never shown. */
export function regionOf(given: readonly (Keyframe & { isOn: boolean })[]): Region | null {
  const frames = given.toSorted((a, b) => a.time - b.time);
  const keyframes = frames.flatMap(({ time, shape, isOn }, i): Keyframe[] =>
    // An area moves on to the frame that switches it off.
    isOn ? [{ time, shape }] : [...(frames[i - 1]?.isOn ? [{ time: time - 0.001, shape }] : []), { time, shape: null }],
  );
  if (!keyframes.some(({ shape }) => shape)) return null;
  const { shape, time } = keyframes[keyframes.length - 1];
  if (shape && keyframes.length === 1 && time === 0) return { shape };
  return { keyframes: shape ? [...keyframes, { time: FOREVER_MS, shape }] : keyframes };
}
