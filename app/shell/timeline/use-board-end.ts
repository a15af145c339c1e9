import { useStore } from '@/app/client/use-store';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { views } from '@/app/views/registry';
import { settingsOf } from '@/collab/study/focus';
import { stimuliIn } from '@/engine/study/view-model';

/** The length of the longest recording that the board's views take in, which may be of another stimulus than the open one. */
export function useBoardEndMs(): number {
  const { study, session } = useStudy();
  const scene = useScene();
  const settings = useStore(session.settings);
  const shown = new Set(scene.board?.panels.flatMap((panel) => views.find(({ id }) => id === panel.view) ?? []));
  const taken = new Set(
    [...shown].flatMap((view) => (view.family ? stimuliIn(view, settingsOf(settings, view.family), scene) : [])),
  );
  return study.stimuli.reduce((end, each) => (taken.has(each.name) ? Math.max(end, each.endMs) : end), scene.endMs);
}
