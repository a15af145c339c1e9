import { lab, rgb } from 'd3-color';
import type { Size } from '@/engine/recording/scanpath';

/** Four bytes, RGBA, for each pixel, row by row. */
export interface Picture extends Size {
  data: Uint8ClampedArray;
}

/** Three numbers for each pixel: L*, a* and b*. */
export interface LabPicture extends Size {
  values: Float32Array;
}

export function toLab({ width, height, data }: Picture): LabPicture {
  const values = new Float32Array(width * height * 3);
  for (let i = 0; i < width * height; i++) {
    const { l, a, b } = lab(rgb(data[4 * i], data[4 * i + 1], data[4 * i + 2]));
    values.set([l, a, b], 3 * i);
  }
  return { width, height, values };
}

export const lightnessOf = ({ values }: LabPicture): Float32Array => values.filter((_, i) => i % 3 === 0);
