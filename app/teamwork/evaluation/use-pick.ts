import { useScene } from '@/app/model/scene';
import { describeSelection } from '@/app/model/selection';
import { useStudy } from '@/app/model/study';
import type { Picked } from '@/engine/evaluation/questions';

/** What is selected now, as an answer, or null if nothing is. */
export function usePick(): Picked | null {
  const { session } = useStudy();
  const scene = useScene();
  const { participants } = scene.selection;
  const others = describeSelection({
    ...scene,
    selection: { ...scene.selection, participants: [] },
    trial: null,
    timeWindow: null,
  });
  const label = [participants.join(', '), ...others].filter(Boolean).join(' · ').slice(0, 1000);
  return label
    ? { participants: [...participants], selected: others.length > 0 ? session.focus.get().selected : null, label }
    : null;
}
