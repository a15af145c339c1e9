import { createContext, use } from 'react';
import type { StudySession } from '@/collab/client/session';
import { createStore } from '@/collab/client/store';
import type { Anchor } from '@/collab/notes/notes';
import type { Panel } from '@/collab/study/boards';
import type { Cameras, SavedView } from '@/collab/study/view';
import type { Moment } from '@/collab/walkthroughs/steps';
import type { Region } from '@/engine/aoi/aoi';
import type { Results } from '@/engine/study/results';
import { Following } from './following';
import type { Playback } from './playback';
import { Player } from './player';
import { Recorder } from './recorder';

export const DRAWERS = ['notes', 'history', 'review', 'walkthroughs', 'coding', 'experts', 'tasks'] as const;
export type DrawerName = (typeof DRAWERS)[number];

export type Tool = 'select' | 'rect' | 'ellipse' | 'polygon' | 'grid' | 'suggest' | 'note';

export type OpenDialog =
  | { name: 'palette' | 'keys' | 'gallery' | 'report' | 'archive' }
  | { name: 'figure'; panel: Panel }
  | { name: 'numbers'; title: string; results: Results };

export interface RoundDraft {
  participants: string[];
  categories: { name: string; description: string }[];
}

/** What is mine alone and not worth keeping: open drawers, the tool in my hand. */
export class LocalState {
  readonly drawer = createStore<DrawerName | null>(innerWidth >= 1700 ? 'notes' : null);
  readonly sidebar = createStore(innerWidth > 1050);
  readonly dialog = createStore<OpenDialog | null>(null);
  readonly tourStep = createStore<number | null>(null);
  /** Text that has been typed and not sent, by what it is for. */
  readonly unsent = createStore<Record<string, string>>({});
  /** The coding round that is open in place of the board. */
  readonly desk = createStore<string | null>(null);
  /** A coding round that a view has proposed, until its dialog closes. */
  readonly roundDraft = createStore<RoundDraft | null>(null);
  /** What the note being written is pinned to, if not to the selection. */
  readonly noteAnchor = createStore<Anchor | null>(null);
  /** The note being written, with what it is about. That is fixed at the first keystroke, or a colleague's click would change it. */
  readonly noteDraft = createStore<{ text: string; anchor: Anchor; view: SavedView } | null>(null);
  readonly renamingGroup = createStore<string | null>(null);
  /** The panel to scroll to, until that is done. */
  readonly newPanel = createStore<string | null>(null);
  readonly activeThread = createStore<string | null>(null);
  readonly maximized = createStore<string | null>(null);
  /** The only panels that I get, during a task that is limited to them. */
  readonly panels = createStore<string[] | null>(null);
  readonly cameras = createStore<Cameras>({});
  readonly tool = createStore<Tool>('select');

  /** The AOI that I am dragging, as it is now. Every view follows it before the document does. */
  readonly draft = createStore<{ id: string; region: Region } | null>(null);
  readonly grid = createStore({ columns: 4, rows: 3 });
  readonly following: Following;
  readonly recorder: Recorder;
  readonly player: Player;

  constructor(
    studyId: string,
    private readonly session: StudySession,
    readonly playback: Playback,
  ) {
    this.following = new Following(session, this);
    this.recorder = new Recorder(studyId, () => this.moment());
    this.recorder.state.subscribe(() => session.presence.set({ recording: this.recorder.state.get() !== null }));
    this.player = new Player(studyId, session, this);
  }

  /** All that is on my screen now. */
  moment(): Moment {
    const { focus, settings, presence } = this.session;
    const { board, stimulus, cursor } = presence.own;
    return {
      focus: { ...focus.get(), ...(stimulus !== null && { board, stimulus }), playhead: this.playback.paused },
      settings: settings.get(),
      cameras: this.cameras.get(),
      maximized: this.maximized.get(),
      panels: this.panels.get(),
      cursor,
    };
  }

  beginNote(anchor: Anchor): void {
    this.noteAnchor.set(anchor);
    this.drawer.set('notes');
  }

  showPanel(id: string): void {
    this.maximized.set(null);
    this.newPanel.set(id);
  }

  showThread(id: string): void {
    this.activeThread.set(id);
    this.drawer.set('notes');
  }
}

export const LocalContext = createContext<LocalState | null>(null);

export function useLocal(): LocalState {
  const local = use(LocalContext);
  if (!local) throw new Error('There is no workspace here');
  return local;
}
