import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { moveGroup } from '@/collab/study/groups';
import { moveParticipant, reorderParticipants } from '@/collab/study/participants';
import { isOfOne } from '@/engine/transitions/graphs-view-model';
import type { GraphComparison, ShownGraph } from './use-comparison';

/** Moves a graph to the place of another, in the order that everyone shares. Null where that cannot be done. */
export function useReorder({
  settings,
  listed,
  set,
}: GraphComparison): ((moved: ShownGraph, target: ShownGraph) => void) | null {
  const { study, session } = useStudy();
  const { grouping } = useScene();
  if (!study.can.edit || isOfOne(settings)) return null;
  if (settings.unit === 'group')
    return settings.order === 'list'
      ? (moved, target) => session.edit((doc) => moveGroup(doc, moved.id, target.id, grouping.id))
      : null;
  return (moved, target) =>
    session.edit((doc) => {
      // A computed order becomes the shared one, or the move would not be seen.
      if (settings.order !== 'list') {
        reorderParticipants(
          doc,
          listed.flatMap(({ participants }) => participants),
        );
        set('order', 'list');
      }
      moveParticipant(doc, moved.participants[0], target.participants[0]);
    });
}
