// Which groups the data supports, from nothing but the distance of every pair.
import { randomLcg } from 'd3-random';
import { z } from 'zod';
import { mean, tidy } from '@/engine/numbers';
import { groupBy } from '@/engine/recording/scanpath';
import { chooseGroups, LACKS } from './choice';
import { MIN_MEMBERS } from './division';
import { distancesOf, type Distances } from './linkage';
import { straysFromGroups, straysOf } from './strays';

/** Items are numbered as in the distances. */
export const evidenceSchema = z.object({
  /** Without the outliers, the largest first. One group means no evidence of groups. */
  groups: z.array(z.array(z.int())),
  outliers: z.array(z.int()),
  p: z.number(),
  /** For each group, from 0 to 1. */
  stability: z.array(z.number()),
  /** For each item; null for an outlier, for one outside the sample, and where there are no groups. */
  memberStability: z.array(z.number().nullable()),
  lack: z.enum(LACKS).nullable(),
});

export type Evidence = z.infer<typeof evidenceSchema>;

/** The same distances always give the same evidence. Items that are `ignored` are in no group, and are no outliers. */
export function evidenceFor(all: Distances, ignored: readonly number[] = []): Evidence {
  const random = randomLcg(0.42);
  const everyone = Array.from({ length: all.size }, (_, item) => item);
  const without = (items: readonly number[]): number[] =>
    everyone.filter((item) => !items.includes(item) && !ignored.includes(item));
  let outliers = straysOf(all, without([]));
  let choice = chooseGroups(all, without(outliers), random);
  const late = choice.groups.length > 1 ? straysFromGroups(all, choice.groups) : [];
  if (late.length > 0) {
    outliers = [...outliers, ...late].sort((a, b) => a - b);
    choice = chooseGroups(all, without(outliers), random);
  }
  const { p, lack, groups, stability, memberStability } = choice;
  const ranks = [...groups.keys()].sort((a, b) => groups[b].length - groups[a].length || groups[a][0] - groups[b][0]);
  return {
    groups: ranks.map((g) => groups[g]),
    outliers,
    p,
    stability: ranks.map((g) => tidy(stability[g])),
    memberStability: everyone.map((item) => memberStability.get(item) ?? null),
    lack,
  };
}

/**
 * `owners` names each item's participant. One person's viewings are alike for being theirs, and would pass for a group, so
 * the people are tested, by the mean distance of their viewings. Only with too few people do the viewings stand alone.
 */
export function evidenceOfViewings(
  all: Distances,
  owners: readonly string[],
  ignored: readonly number[] = [],
): Evidence {
  const counted = [...owners.keys()].filter((item) => !ignored.includes(item));
  const people = [...groupBy(counted, (item) => owners[item]).values()];
  if (people.length === counted.length || people.length < 2 * MIN_MEMBERS) return evidenceFor(all, ignored);
  const found = evidenceFor(
    distancesOf(people.length, (p, q) =>
      mean(people[p].flatMap((a) => people[q].map((b) => all.values[a * all.size + b]))),
    ),
  );
  const itemsOf = (some: readonly number[]): number[] => some.flatMap((p) => people[p]).sort((a, b) => a - b);
  const stabilities = new Map(people.flatMap((items, p) => items.map((item) => [item, found.memberStability[p]])));
  return {
    ...found,
    groups: found.groups.map(itemsOf),
    outliers: itemsOf(found.outliers),
    memberStability: owners.map((_, item) => stabilities.get(item) ?? null),
  };
}

/** As the command line prints it. */
export const evidenceToJson = (
  { groups, outliers, p, stability, memberStability }: Evidence,
  names: readonly string[],
): object => ({
  groups: groups.map((members) => members.map((item) => names[item])),
  outliers: outliers.map((item) => names[item]),
  p,
  stability,
  memberStability: Object.fromEntries(
    memberStability.flatMap((value, item) => (value === null ? [] : [[names[item], value]])),
  ),
});
