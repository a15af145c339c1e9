// From the screen's pixels to those of an image on it.
import { z } from 'zod';
import { tidy } from '@/engine/numbers';
import type { Size } from '@/engine/recording/scanpath';
import type { Aoi } from './aoi';
import { FOREVER_MS } from './keyframes';
import { boundsOf, shapeInBox, type Shape } from './shape';

/** Where an image's top left corner was on the screen, and how many screen pixels one of its own covered. */
export const placementSchema = z.object({ left: z.number(), top: z.number(), scale: z.number().positive() });
export type Placement = z.infer<typeof placementSchema>;

export const UNMOVED: Placement = { left: 0, top: 0, scale: 1 };

function movedShape(shape: Shape, { left, top, scale }: Placement): Shape {
  if (left === 0 && top === 0 && scale === 1) return shape;
  if (shape.type === 'polygon')
    return { ...shape, points: shape.points.map(([x, y]) => [(x - left) / scale, (y - top) / scale]) };
  const { x, y, width, height } = boundsOf(shape);
  return shapeInBox(shape.type, {
    x: (x - left) / scale,
    y: (y - top) / scale,
    width: width / scale,
    height: height / scale,
  });
}

/** The AOI in the image's pixels, with its keyframes counted from `zeroMs`. */
export function movedAoi(aoi: Aoi, placement: Placement, zeroMs = 0): Aoi {
  const { region } = aoi;
  if ('shape' in region) return { ...aoi, region: { shape: movedShape(region.shape, placement) } };
  if (!('keyframes' in region)) return aoi;
  const keyframes = region.keyframes.map(({ time, shape }) => ({
    time: Math.min(time - zeroMs, FOREVER_MS),
    shape: shape && movedShape(shape, placement),
  }));
  return { ...aoi, region: { keyframes } };
}

/** An image in the middle of a screen, at its own size or as large as fits. */
export function centredOn(screen: Size, image: Size, fitted: boolean): Placement {
  const scale = fitted ? Math.min(screen.width / image.width, screen.height / image.height) : 1;
  return {
    left: tidy((screen.width - image.width * scale) / 2),
    top: tidy((screen.height - image.height * scale) / 2),
    scale,
  };
}
