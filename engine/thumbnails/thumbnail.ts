// AOI thumbnails, after section 3.5 of Kurzhals and Weiskopf (2015).
import { lab } from 'd3-color';
import { clamp } from '@/engine/numbers';
import { cannyEdges } from './canny';
import { meanShiftFilter } from './mean-shift';
import { lightnessOf, toLab, type Picture } from './picture';

/** The longer side of the pictures that the settings below suit. */
export const THUMBNAIL_PX = 96;
const RADIUS_PX = 3;
const COLOR_RADIUS = 6;
const WEAK_EDGE = 3;
const STRONG_EDGE = 7;
/** The picture's share in the lightness. The rest is the AOI colour's. */
const DETAIL = 0.78;
const EDGE_DARKENING = 0.3;

/** Spreads lightness over 0 to 100, so that a dim scene reads like a bright one. A nearly flat picture stays flat. */
function contrastFor(lightness: Float32Array): (value: number) => number {
  const sorted = lightness.toSorted();
  const [low, high] = [0.02, 0.98].map((share) => sorted[Math.floor(share * (sorted.length - 1))]);
  return (value) => clamp(50 + ((value - (low + high) / 2) * 100) / Math.max(30, high - low), 0, 100);
}

/** The picture with less detail and its edges drawn in, in the hue of `color`. */
export function makeThumbnail(picture: Picture, color: string): Picture {
  const { width, height } = picture;
  const original = toLab(picture);
  const grey = lightnessOf(original);
  const stretch = contrastFor(grey);
  const edges = cannyEdges(grey.map(stretch), picture, WEAK_EDGE, STRONG_EDGE);
  const own = lab(color);
  const data = new Uint8ClampedArray(width * height * 4);
  lightnessOf(meanShiftFilter(original, RADIUS_PX, COLOR_RADIUS)).forEach((flat, i) => {
    const l = (DETAIL * stretch(flat) + (1 - DETAIL) * own.l) * (1 - EDGE_DARKENING * edges[i]);
    // Near black and white there is less room for colour, and clipping would change the hue.
    const chroma = Math.min(1, l / Math.max(1, own.l), (100 - l) / Math.max(1, 100 - own.l));
    const { r, g, b } = lab(l, own.a * chroma, own.b * chroma).rgb();
    data.set([r, g, b, 255], 4 * i);
  });
  return { width, height, data };
}
