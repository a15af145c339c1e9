// Groups that merely repeat something known, such as a condition or a list of stimuli, are no discovery.
import { adjustedRandIndex } from '@/engine/agreement/agreement';
import type { StudyAttribute } from '@/engine/recording/attributes';
import { groupBy } from '@/engine/recording/scanpath';
import { listSome, quote } from '@/engine/words';

/** The adjusted Rand index from which two divisions largely coincide. */
const COINCIDES = 0.6;

/** A warning, if there is reason for one. `viewers` are those who saw each stimulus. */
export function coincidenceOf(
  groups: readonly (readonly string[])[],
  attributes: readonly StudyAttribute[],
  viewers: readonly { name: string; participants: readonly string[] }[],
): string | undefined {
  if (groups.length < 2) return undefined;
  const people = groups.flatMap((members, g) => members.map((name) => ({ name, group: String(g) })));
  const coincides = (valueOf: (name: string) => string | undefined): boolean =>
    adjustedRandIndex(
      people.map(({ group }) => group),
      people.map(({ name }) => valueOf(name) ?? null),
    ).value >= COINCIDES && people.filter(({ name }) => valueOf(name) !== undefined).length > people.length / 2;
  const seen = groupBy(
    viewers.flatMap(({ name, participants }) => participants.map((participant) => ({ name, participant }))),
    ({ participant }) => participant,
  );
  const known = [
    ...attributes.flatMap(({ name, of, values }) => {
      const byName = new Map(values);
      return of === 'participant' && coincides((person) => byName.get(person)) ? [`the variable ${quote(name)}`] : [];
    }),
    ...(coincides((person) =>
      seen
        .get(person)
        ?.map(({ name }) => name)
        .join('\n'),
    )
      ? ['which stimuli people saw']
      : []),
  ];
  return known.length > 0
    ? `These groups largely coincide with ${listSome(known, 3)}, so they may only repeat what was known.`
    : undefined;
}
