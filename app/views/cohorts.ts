import type { Scene } from '@/app/workspace/state/scene';
import { NO_GROUP_COLOR } from './colors';

/** People who are summarised together. */
export interface Cohort {
  name: string;
  color: string;
  members: string[];
}

export const everyone = ({ shown }: Scene): Cohort => ({
  name: 'Everyone',
  color: NO_GROUP_COLOR,
  members: [...shown.keys()],
});

/** Each group that has someone on this stimulus, then those in none. Without groups, everyone. */
export function cohortsOf(scene: Scene): Cohort[] {
  const shown = [...scene.shown.values()];
  const cohorts = [...scene.groups, undefined]
    .map((group) => ({
      name: group?.name ?? 'No group',
      color: group?.color ?? NO_GROUP_COLOR,
      members: shown.flatMap((p) => (p.group === group ? [p.name] : [])),
    }))
    .filter(({ members }) => members.length > 0);
  return shown.some(({ group }) => group) ? cohorts : [everyone(scene)];
}
