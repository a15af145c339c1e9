// Taking down what is on the screen, and returning to it.
import { toast } from 'sonner';
import { useLocal } from '@/app/model/local';
import { navigate } from '@/app/model/navigation';
import { useScene } from '@/app/model/scene';
import { describeSelection } from '@/app/model/selection';
import { useStudy } from '@/app/model/study';
import { scrollKeyOf } from '@/app/model/use-camera';
import { views } from '@/app/views/registry';
import type { Board } from '@/collab/study/boards';
import type { Settings } from '@/collab/study/focus';
import type { Cameras, SavedView } from '@/collab/study/view';

/** The settings of a board's panels, or with `theirs` false all the others. */
function settingsOn(board: Board | undefined, settings: Settings, theirs = true): Settings {
  const owners = board?.panels.map(({ id, view }) => views.find((each) => each.id === view)?.family ?? id) ?? [];
  const entries = Object.entries(settings).filter(([key]) => owners.includes(key.split('/')[0]) === theirs);
  return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The cameras of a board on a stimulus, or with `theirs` false all the others. */
function camerasOn(board: Board | undefined, stimulus: string | null, cameras: Cameras, theirs = true): Cameras {
  const keys = [scrollKeyOf(board?.id), ...(board?.panels.map(({ id }) => `${id}/${stimulus}`) ?? [])];
  return Object.fromEntries(Object.entries(cameras).filter(([key]) => keys.includes(key) === theirs));
}

export interface SavedViews {
  /** What I see now. */
  take(): SavedView;
  /** The same in words. */
  label: string;
  /** Selects for everyone who is with me, unless `alone`, or unless that would change the study's settings. */
  show(view: SavedView, alone?: boolean): void;
}

export function useSavedViews(): SavedViews {
  const { session } = useStudy();
  const scene = useScene();
  const local = useLocal();
  const { board, boards, stimulus } = scene;
  return {
    label: [board?.name, stimulus.name, ...describeSelection(scene)].filter(Boolean).join(' · '),
    take() {
      return {
        focus: {
          ...session.focus.get(),
          playhead: local.playback.paused,
          stimulus: stimulus.name,
          board: board?.id ?? null,
        },
        settings: settingsOn(board, session.settings.get()),
        cameras: camerasOn(board, stimulus.name, local.cameras.get()),
        maximized: local.maximized.get(),
      };
    },
    show({ focus, settings, cameras, maximized }, alone = false) {
      local.following.stop();
      const target = boards.find(({ id }) => id === focus.board);
      const now = session.settings.get();
      const differs = JSON.stringify(settingsOn(target, now)) !== JSON.stringify(settingsOn(target, settings));
      if (differs && !alone && !session.alone.get())
        toast('You are exploring alone now.', { description: 'That view had other settings than the shared one.' });
      if (differs || alone)
        session.exploreAlone(session.focus.get(), { ...settingsOn(target, now, false), ...settings });
      navigate(session, focus);
      local.cameras.set({ ...camerasOn(target, focus.stimulus, local.cameras.get(), false), ...cameras });
      local.maximized.set(maximized);
    },
  };
}
