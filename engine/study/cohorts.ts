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
}

export type People = Pick<ResolvedStudy, 'shown' | 'groups'>;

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

/** Each group that has someone on this stimulus, then those in none. Without groups, everyone. */
export function cohortsOf(study: People): Cohort[] {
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

/** The same, but none at all where there are no groups. */
export const groupCohorts = (study: People): Cohort[] => cohortsOf(study).filter(({ id }) => id !== 'everyone');

/** The chosen cohort, or else the first, and then another to compare it with if one is chosen. */
export function chosenPair<T extends { id: string }>(all: readonly T[], chosen: string, against: string): T[] {
  const first = all.find(({ id }) => id === chosen) ?? all[0];
  return [first, ...all.filter((other) => other.id === against && other !== first)];
}

/** Names those whom a view shows, within a sentence. */
export const inWords = (cohorts: readonly { name: string }[]): string =>
  cohorts.map(({ name }) => name.replace(/^(Everyone|The selected)$/, (words) => words.toLowerCase())).join(' and ');
