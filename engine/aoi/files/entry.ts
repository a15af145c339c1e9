import type { Aoi } from '@/engine/aoi/aoi';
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
