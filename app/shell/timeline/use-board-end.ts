import { useStore } from '@/app/client/use-store';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { views } from '@/app/views/registry';
import { settingsOf } from '@/collab/study/focus';

/** The length of the longest recording that the board's views take in, which may be of another stimulus than the open one. */
export function useBoardEndMs(): number {
  const { study, session } = useStudy();
  const { board, stimulus, endMs } = useScene();
  const settings = useStore(session.settings);
  const names = study.stimuli.map(({ name }) => name);
  const families = new Set(board?.panels.flatMap((panel) => views.find(({ id }) => id === panel.view)?.family ?? []));
  const taken = new Set(
    [...families].flatMap((family) => family.stimuli?.(settingsOf(settings, family.id), names, stimulus.name) ?? []),
  );
  return study.stimuli.reduce((end, each) => (taken.has(each.name) ? Math.max(end, each.endMs) : end), endMs);
}
