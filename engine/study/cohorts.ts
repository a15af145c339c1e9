import type { Condition } from './experiment';
import { NO_GROUP_COLOR } from './participants';
import type { ResolvedStudy } from './resolve';

/** People who are summarised together. */
export interface Cohort {
  /** The group's id, or one of its own for everyone, for the selected and for those in no group. */
  id: string;
  name: string;
  /** A CSS colour. */
  color: string;
  members: string[];
  /** For a condition, its value. Only the members' scanpaths that have it belong to the cohort. */
  condition?: string;
}

/** A scanpath, or a row about one. */
export interface Owned {
  participant: string;
  condition?: string;
}

export function within<T>(
  { members, condition }: Pick<Cohort, 'members' | 'condition'>,
  items: readonly T[],
  ownerOf: (item: T) => Owned,
): T[] {
  const names = new Set(members);
  return items.filter((item) => {
    const owner = ownerOf(item);
    return names.has(owner.participant) && (condition === undefined || owner.condition === condition);
  });
}

export const ofCohort = <T extends Owned>(cohort: Pick<Cohort, 'members' | 'condition'>, items: readonly T[]): T[] =>
  within(cohort, items, (item) => item);

/** The condition or the group that a scanpath is drawn as. */
export const classOf = (
  { participant, condition }: Owned,
  { shown, conditions }: Pick<People, 'shown' | 'conditions'>,
): { name: string; color: string } | undefined =>
  conditions ? conditions.find(({ value }) => value === condition) : shown.get(participant)?.group;

export type People = Pick<ResolvedStudy, 'shown' | 'groups' | 'conditions' | 'stimulus' | 'pool'>;

export const everyone = ({ shown }: Pick<People, 'shown'>): Cohort => ({
  id: 'everyone',
  name: 'Everyone',
  color: NO_GROUP_COLOR,
  members: [...shown.keys()],
});

export const theSelected = ({ selection }: Pick<ResolvedStudy, 'selection'>): Cohort => ({
  id: 'selected',
  name: 'The selected',
  color: 'var(--accent)',
  members: selection.participants,
});

function conditionCohorts(conditions: readonly Condition[], { shown, stimulus, pool }: People): Cohort[] {
  const stimuli = pool?.map((each) => each.stimulus.name) ?? [stimulus.name];
  return conditions
    .map(({ value, name, color, participants }) => {
      const having = participants && new Set(stimuli.flatMap((each) => participants.get(each) ?? []));
      return {
        id: `condition/${value}`,
        name,
        color,
        condition: value,
        members: [...shown.keys()].filter((each) => having?.has(each) ?? true),
      };
    })
    .filter(({ members }) => members.length > 0);
}

/** Each condition, or each group that has someone on this stimulus and then those in none. Without either, everyone. */
export function cohortsOf(study: People): Cohort[] {
  if (study.conditions) {
    const found = conditionCohorts(study.conditions, study);
    return found.length > 0 ? found : [everyone(study)];
  }
  const shown = [...study.shown.values()];
  const cohorts = [...study.groups, undefined]
    .map((group) => ({
      id: group?.id ?? 'no-group',
      name: group?.name ?? 'No group',
      color: group?.color ?? NO_GROUP_COLOR,
      members: shown.flatMap((p) => (p.group === group ? [p.name] : [])),
    }))
    .filter(({ members }) => members.length > 0);
  return shown.some(({ group }) => group) ? cohorts : [everyone(study)];
}

/** The same, but none at all where there are no groups or conditions. */
export const groupCohorts = (study: People): Cohort[] => cohortsOf(study).filter(({ id }) => id !== 'everyone');

/**
 * The chosen cohort, or else the first, and then another to compare it with if one is chosen. Where there are conditions
 * and nothing is chosen, it is the first two of those.
 */
export function chosenPair<T extends Pick<Cohort, 'id' | 'condition'>>(
  all: readonly T[],
  chosen: string,
  against: string,
): T[] {
  const found = all.find(({ id }) => id === chosen);
  const conditions = all.filter(({ condition }) => condition);
  if (!found && conditions.length > 1) return conditions.slice(0, 2);
  const first = found ?? all[0];
  return [first, ...all.filter((other) => other.id === against && other !== first)];
}

/** Names those whom a view shows, within a sentence. */
export const inWords = (cohorts: readonly { name: string }[]): string =>
  cohorts.map(({ name }) => name.replace(/^(Everyone|The selected)$/, (words) => words.toLowerCase())).join(' and ');
