import { z } from 'zod';
import { midpointMs, type Scanpath } from '@/engine/recording/scanpath';
import { compareNames } from '@/engine/words';
import { distanceTo } from './distance';
import { keyframesSchema, shapeAmong } from './keyframes';
import { area, contains, shapeSchema, type Shape } from './shape';

/** Where a fixation is when it is in no AOI. */
export const OTHER = 'other';

/** What decides whether a fixation is in an AOI: a still shape, a moving one, the label it came with, or only its children. */
export const regionSchema = z.union([
  z.object({ shape: shapeSchema }),
  z.object({ keyframes: keyframesSchema }),
  z.object({ label: z.string().min(1) }),
  z.object({ children: z.literal(true) }),
]);

export const aoiSchema = z.object({
  name: z.string().min(1),
  region: regionSchema,
  /** A fixation this near the shape, and in no other, is in it. */
  margin: z.number().min(0).optional(),
  /** The name of its parent. */
  parent: z.string().optional(),
  /** It stands in for its children. */
  merged: z.boolean().optional(),
});

export type Region = z.infer<typeof regionSchema>;
export type Aoi = z.infer<typeof aoiSchema>;

export const shapeAt = (region: Region, timeMs: number): Shape | null =>
  'shape' in region ? region.shape : 'keyframes' in region ? shapeAmong(region.keyframes, timeMs) : null;

/** An AOI's parent, grandparent and so on. Concurrent edits can close a loop, which then ends the list. */
export function ancestorsOf<T extends Aoi>(aoi: T, byName: ReadonlyMap<string, T>): T[] {
  const chain = [aoi];
  for (let next = byName.get(aoi.parent ?? ''); next && !chain.includes(next); next = byName.get(next.parent ?? ''))
    chain.push(next);
  return chain.slice(1);
}

export const isOwnAncestor = <T extends Aoi>(aoi: T, byName: ReadonlyMap<string, T>): boolean =>
  (ancestorsOf(aoi, byName).at(-1) ?? aoi).parent === aoi.name;

/** The chosen AOIs with their children, grandchildren and so on, in the order of `aois`. */
export function withDescendants<T extends Aoi>(aois: readonly T[], isChosen: (aoi: T) => boolean): T[] {
  const byName = new Map(aois.map((aoi) => [aoi.name, aoi]));
  return aois.filter((aoi) => [aoi, ...ancestorsOf(aoi, byName)].some(isChosen));
}

/** For each AOI, the one under which its fixations are reported: its highest ancestor that stands in, or itself. */
export function standIns<T extends Aoi>(aois: readonly T[]): Map<T, T> {
  const byName = new Map(aois.map((aoi) => [aoi.name, aoi]));
  return new Map(
    aois.map((aoi) => {
      const standIn = ancestorsOf(aoi, byName).findLast((ancestor) => ancestor.merged);
      return [aoi, standIn && !isOwnAncestor(aoi, byName) ? standIn : aoi];
    }),
  );
}

/** The AOIs that results can name. */
export function reportedAois<T extends Aoi>(aois: readonly T[]): T[] {
  const reported = new Set(
    [...standIns(aois)].flatMap(([aoi, standIn]) => ('children' in aoi.region ? [] : [standIn])),
  );
  return aois.filter((aoi) => reported.has(aoi));
}

/**
 * The name of each fixation's AOI. Of overlapping shapes the smallest wins, and of equally small ones the first by
 * name, so that the order in which people list their AOIs never changes a result. Failing a shape, the nearest margin
 * wins, and failing that the fixation's label.
 */
export function assignAois(path: Scanpath, aois: readonly Aoi[]): string[] {
  const byLabel = new Map(aois.flatMap((aoi) => ('label' in aoi.region ? [[aoi.region.label, aoi]] : [])));
  const drawn = aois.filter(({ region }) => 'shape' in region || 'keyframes' in region);
  const reportedAs = standIns(aois);
  return Array.from(path.x, (x, i) => {
    const y = path.y[i];
    let found = byLabel.get(path.labels?.[i] ?? '');
    let nearest = Infinity;
    let smallest = Infinity;
    for (const aoi of drawn) {
      const shape = shapeAt(aoi.region, midpointMs(path, i));
      if (!shape) continue;
      const distance = contains(shape, x, y) ? 0 : aoi.margin ? distanceTo(shape, [x, y]) : Infinity;
      if (!(distance <= (aoi.margin ?? 0) && distance <= nearest)) continue;
      const size = area(shape);
      if (
        distance < nearest ||
        size < smallest ||
        (size === smallest && found && compareNames(aoi.name, found.name) < 0)
      )
        [found, nearest, smallest] = [aoi, distance, size];
    }
    return (found && reportedAs.get(found)?.name) ?? OTHER;
  });
}

export const aoisFromLabels = (labels: readonly string[]): Aoi[] =>
  labels.filter((label) => label !== OTHER).map((label) => ({ name: label, region: { label } }));
