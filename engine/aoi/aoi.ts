import { z } from 'zod';
import { midpointMs, type Scanpath } from '@/engine/recording/scanpath';
import { compareNames } from '@/engine/words';
import { area, blend, contains, shapeSchema, type Shape } from './shape';

/** Where a fixation is when it is in no AOI. */
export const OTHER = 'other';

export const keyframesSchema = z.array(z.object({ time: z.number(), shape: shapeSchema.nullable() })).min(1);

/** What decides whether a fixation is in an AOI: a still shape, a moving one, or the label it came with. */
export const regionSchema = z.union([
  z.object({ shape: shapeSchema }),
  z.object({ keyframes: keyframesSchema }),
  z.object({ label: z.string().min(1) }),
]);

export const aoiSchema = z.object({ name: z.string().min(1), region: regionSchema });

export type Region = z.infer<typeof regionSchema>;
export type Aoi = z.infer<typeof aoiSchema>;

export function shapeAt(region: Region, timeMs: number): Shape | null {
  if ('shape' in region) return region.shape;
  if ('label' in region) return null;
  const { keyframes } = region;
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

/**
 * The name of each fixation's AOI. Of overlapping shapes the smallest wins, and of equally small ones the first by
 * name, so that the order in which people list their AOIs never changes a result. A shape wins over a label.
 */
export function assignAois(path: Scanpath, aois: readonly Aoi[]): string[] {
  const byLabel = new Map(aois.flatMap(({ name, region }) => ('label' in region ? [[region.label, name]] : [])));
  const drawn = aois.filter(({ region }) => !('label' in region));
  return Array.from(path.x, (x, i) => {
    let found = byLabel.get(path.labels?.[i] ?? '') ?? OTHER;
    let smallest = Infinity;
    for (const { name, region } of drawn) {
      const shape = shapeAt(region, midpointMs(path, i));
      if (!shape || !contains(shape, x, path.y[i])) continue;
      const size = area(shape);
      if (size < smallest || (size === smallest && compareNames(name, found) < 0)) [found, smallest] = [name, size];
    }
    return found;
  });
}

export const aoisFromLabels = (labels: readonly string[]): Aoi[] =>
  labels.filter((label) => label !== OTHER).map((label) => ({ name: label, region: { label } }));
