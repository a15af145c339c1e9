import type { Point } from '@/engine/aoi/shape';

const MAX_CHARACTERS = 22;
const CHARACTER_PX = 5.6;
const LINE_PX = 11;

export const shortLabel = (name: string): string =>
  name.length > MAX_CHARACTERS ? `${name.slice(0, MAX_CHARACTERS - 1)}…` : name;

/** Of labels centred on their points, the ids of those that fit without overlap. Earlier ones win. */
export function labelsThatFit(labels: readonly { id: string; name: string; at: Point }[]): Set<string> {
  const placed: { id: string; at: Point; reach: number }[] = [];
  for (const { id, name, at } of labels) {
    const reach = (shortLabel(name).length * CHARACTER_PX) / 2;
    const isFree = placed.every(
      (other) => Math.abs(other.at[0] - at[0]) >= other.reach + reach || Math.abs(other.at[1] - at[1]) >= LINE_PX,
    );
    if (isFree) placed.push({ id, at, reach });
  }
  return new Set(placed.map(({ id }) => id));
}
