import { createContext, use } from 'react';
import type { Tool } from '@/app/views/stimulus/gestures';
import { createStore } from '@/collab/client/store';
import type { Anchor } from '@/collab/notes/notes';
import type { Focus } from '@/collab/study/focus';
import type { Region } from '@/engine/aoi/aoi';
import type { Playback } from './playback';

/** What is mine alone and not worth keeping: open drawers, the tool in my hand. */
export class LocalState {
  readonly notesOpen = createStore(innerWidth >= 1700);
  /** What the note being written is pinned to, if not to the selection. */
  readonly noteAnchor = createStore<Anchor | null>(null);
  /** The note being written, with what it is about. That is fixed at the first keystroke, or a colleague's click would change it. */
  readonly noteDraft = createStore<{ text: string; anchor: Anchor; focus: Focus } | null>(null);
  readonly renamingGroup = createStore<string | null>(null);
  /** The panel that I have just added. */
  readonly newPanel = createStore<string | null>(null);
  readonly activeThread = createStore<string | null>(null);
  readonly maximized = createStore<string | null>(null);
  readonly tool = createStore<Tool>('select');

  /** The AOI that I am dragging, as it is now. Every view follows it before the document does. */
  readonly draft = createStore<{ id: string; region: Region } | null>(null);
  readonly grid = createStore({ columns: 4, rows: 3 });

  constructor(readonly playback: Playback) {}

  beginNote(anchor: Anchor): void {
    this.noteAnchor.set(anchor);
    this.notesOpen.set(true);
  }

  showPanel(id: string): void {
    this.maximized.set(null);
    this.newPanel.set(id);
  }

  showThread(id: string): void {
    this.activeThread.set(id);
    this.notesOpen.set(true);
  }
}

export const LocalContext = createContext<LocalState | null>(null);

export function useLocal(): LocalState {
  const local = use(LocalContext);
  if (!local) throw new Error('There is no workspace here');
  return local;
}
