// From AOIs as people have stored them to those that an analysis takes.
import { compareNames, numberRepeats } from '@/engine/words';
import { ancestorsOf, OTHER, regionSchema, type Aoi } from './aoi';

export interface ResolvedAoi extends Aoi {
  id: string;
  color: string;
  hidden: boolean;
}

/** `parent` is an id here, and `region` has not been checked. */
export type UnresolvedAoi = Omit<ResolvedAoi, 'parent' | 'region'> & {
  stimulus: string;
  parent: string | null;
  region?: unknown;
};

/** Results name their AOIs, so names must be unique even when two people chose the same one at once. */
export function resolveAois(stored: readonly UnresolvedAoi[], stimulus: string): ResolvedAoi[] {
  const numbered = numberRepeats([OTHER]);
  const own = stored.filter((aoi) => aoi.stimulus === stimulus);
  const names = new Map(own.toSorted((a, b) => compareNames(a.id, b.id)).map(({ id, name }) => [id, numbered(name)]));
  return own.flatMap(({ id, name, color, hidden, region, margin, parent, merged }) => {
    const parsed = regionSchema.safeParse(region);
    return parsed.success
      ? [
          {
            id,
            name: names.get(id) ?? name,
            color,
            hidden,
            margin,
            merged,
            parent: names.get(parent ?? ''),
            region: parsed.data,
          },
        ]
      : [];
  });
}

/** Hiding a parent hides its children too. */
export function withoutHidden(aois: readonly ResolvedAoi[]): ResolvedAoi[] {
  const byName = new Map(aois.map((aoi) => [aoi.name, aoi]));
  return aois.filter((aoi) => ![aoi, ...ancestorsOf(aoi, byName)].some(({ hidden }) => hidden));
}
