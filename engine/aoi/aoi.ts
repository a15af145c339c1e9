import memoizeOne from 'memoize-one';
import { z } from 'zod';
import { midpointMs, type Scanpath } from '@/engine/recording/scanpath';
import { compareNames, withoutExtension } from '@/engine/words';
import { distanceTo } from './distance';
import { keyframesSchema, shapeAmong } from './keyframes';
import { area, contains, containsAsDataViewer, shapeSchema, type Shape } from './shape';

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

export const isDrawn = ({ region }: Aoi): boolean => 'shape' in region || 'keyframes' in region;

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

/** What a study's plan adds to a scanpath that bears on its AOIs. */
export interface AoiRules {
  /** How far its times were moved back to count from an event. Keyframes count from the trial's own zero. */
  shiftMs?: number;
  /** Under a vendor's convention, a fixation counts in every AOI that holds it. */
  convention?: 'prolab' | 'dataviewer';
  /** All the labels of each fixation, where it can have several. */
  hits?: string[][];
  /** Each role, after the value that names the AOI which plays it in this trial. */
  roles?: [value: string, role: string][];
}

/** A value names an AOI by its name, with or without a file's extension, or by its number: 3 names "Port3". */
function asRole(name: string, roles: AoiRules['roles']): string {
  if (!roles || name === OTHER) return name;
  const plain = withoutExtension(name).toLowerCase();
  const played = roles.find(
    ([value]) => value && [plain, plain.replace(/^\D+(?=\d+$)/, '')].includes(withoutExtension(value).toLowerCase()),
  );
  return played?.[1] ?? name;
}

/**
 * The name of each fixation's AOI. Of overlapping shapes the smallest wins, and of equally small ones the first by
 * name, so that the order in which people list their AOIs never changes a result. Failing a shape, the nearest margin
 * wins, and failing that the fixation's label.
 */
export function assignAois(path: Scanpath & AoiRules, aois: readonly Aoi[]): string[] {
  const { byLabel, drawn, reportedAs } = lookupsFor(aois);
  const { shiftMs = 0, roles } = path;
  const holds = path.convention === 'dataviewer' ? containsAsDataViewer : contains;
  const names: string[] = [];
  for (let i = 0; i < path.x.length; i++) {
    const x = path.x[i];
    const y = path.y[i];
    let found = byLabel.get(path.labels?.[i] ?? '');
    let nearest = Infinity;
    let smallest = Infinity;
    for (const aoi of drawn) {
      const shape = shapeAt(aoi.region, midpointMs(path, i) + shiftMs);
      if (!shape) continue;
      const distance = holds(shape, x, y) ? 0 : aoi.margin ? distanceTo(shape, [x, y]) : Infinity;
      if (!(distance <= (aoi.margin ?? 0) && distance <= nearest)) continue;
      const size = area(shape);
      if (
        distance < nearest ||
        size < smallest ||
        (size === smallest && found && compareNames(aoi.name, found.name) < 0)
      )
        [found, nearest, smallest] = [aoi, distance, size];
    }
    const name = (found && reportedAs.get(found)?.name) ?? OTHER;
    names.push(asRole(name, roles));
  }
  return names;
}

/** Consecutive scanpaths mostly have the same AOIs. */
const lookupsFor = memoizeOne((aois: readonly Aoi[]) => ({
  byLabel: new Map(aois.flatMap((aoi) => ('label' in aoi.region ? [[aoi.region.label, aoi]] : []))),
  drawn: aois.filter(isDrawn),
  reportedAs: standIns(aois),
  reported: reportedAois(aois),
}));

/** The names of all the AOIs that hold each fixation, as the vendors count. One in none has what `assignAois` gives. */
export function aoisHolding(path: Scanpath & AoiRules, aois: readonly Aoi[]): string[][] {
  const { reportedAs } = lookupsFor(aois);
  const holds = path.convention === 'dataviewer' ? containsAsDataViewer : contains;
  return assignAois(path, aois).map((assigned, i) => {
    const labels = path.hits?.[i] ?? [path.labels?.[i]];
    const names = aois.flatMap((aoi) => {
      const shape = shapeAt(aoi.region, midpointMs(path, i) + (path.shiftMs ?? 0));
      const isHit =
        'label' in aoi.region ? labels.includes(aoi.region.label) : shape && holds(shape, path.x[i], path.y[i]);
      const { name } = reportedAs.get(aoi) ?? aoi;
      return isHit ? [asRole(name, path.roles)] : [];
    });
    return names.length > 0 ? [...new Set(names)] : [assigned];
  });
}

/** The names of the AOIs that a trial had. One that plays a role goes by the role's name. */
export function aoisOfTrial({ areas, roles }: Scanpath & AoiRules, aois: readonly Aoi[]): string[] {
  const own = areas && new Set(areas.map(({ name }) => name));
  const names = lookupsFor(aois).reported.flatMap(({ name, region }) =>
    'label' in region && (region.label.startsWith(ROLE_PREFIX) || own?.has(region.label) === false)
      ? []
      : [asRole(name, roles)],
  );
  return [...new Set(names)];
}

/** No label begins with this, since names are cleaned of line breaks. */
const ROLE_PREFIX = '\nrole ';

/** The entries that stand for roles in a list of AOIs. Nothing is in one until an AOI plays its role. */
export const roleAois = <Role extends { name: string }>(roles: readonly Role[], aois: readonly Aoi[]): (Role & Aoi)[] =>
  roles.flatMap((role) =>
    aois.length === 0 || aois.some(({ name }) => name === role.name)
      ? []
      : [{ ...role, region: { label: ROLE_PREFIX + role.name } }],
  );

export const aoisFromLabels = (labels: readonly string[]): Aoi[] =>
  labels.filter((label) => label !== OTHER).map((label) => ({ name: label, region: { label } }));
