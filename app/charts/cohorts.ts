import type { Scene } from '@/app/model/scene';
import { NO_GROUP_COLOR } from './colors';

/** People who are summarised together. */
export interface Cohort {
  /** The group's id, or one of its own for everyone and for those in no group. */
  id: string;
  name: string;
  color: string;
  members: string[];
}

export const everyone = ({ shown }: Pick<Scene, 'shown'>): Cohort => ({
  id: 'everyone',
  name: 'Everyone',
  color: NO_GROUP_COLOR,
  members: [...shown.keys()],
});

/** Each group that has someone on this stimulus, then those in none. Without groups, everyone. */
export function cohortsOf(scene: Pick<Scene, 'shown' | 'groups'>): Cohort[] {
  const shown = [...scene.shown.values()];
  const cohorts = [...scene.groups, undefined]
    .map((group) => ({
      id: group?.id ?? 'no-group',
      name: group?.name ?? 'No group',
      color: group?.color ?? NO_GROUP_COLOR,
      members: shown.flatMap((p) => (p.group === group ? [p.name] : [])),
    }))
    .filter(({ members }) => members.length > 0);
  return shown.some(({ group }) => group) ? cohorts : [everyone(scene)];
}
