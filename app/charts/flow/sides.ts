// Whose flow can be shown.
import type { Scene } from '@/app/model/scene';
import type { KeyedScanpath } from '@/engine/recording/scanpath';
import { cohortsOf, everyone, type Cohort } from '@/engine/study/cohorts';
import { inSharedOrder } from '@/engine/study/participants';

export interface Side extends Omit<Cohort, 'members'> {
  scanpaths: KeyedScanpath[];
}

export const scanpathId = (key: string): string => `scanpath/${key}`;
export const keyIn = (id: string): string[] => (id.startsWith(scanpathId('')) ? [id.slice(scanpathId('').length)] : []);

/** Everyone, the selected, each group, and each scanpath. */
export function sidesOf(paths: readonly KeyedScanpath[], scene: Pick<Scene, 'shown' | 'groups' | 'selection'>): Side[] {
  const all = everyone(scene);
  const selected = {
    id: 'selected',
    name: 'The selected',
    color: 'var(--accent)',
    members: scene.selection.participants,
  };
  return [
    ...[all, selected, ...cohortsOf(scene).filter(({ id }) => id !== all.id)].map(({ members, ...cohort }) => ({
      ...cohort,
      scanpaths: paths.filter(({ participant }) => members.includes(participant)),
    })),
    ...inSharedOrder(paths, scene.shown).map((path) => {
      const person = scene.shown.get(path.participant);
      return {
        id: scanpathId(path.key),
        name: path.key,
        color: person?.color ?? all.color,
        scanpaths: [path],
      };
    }),
  ];
}
