import './workspace.css';
import { useEffect, useState, type ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { TipLayer } from '@/app/ui/tip';
import { BoardGrid } from './board/board';
import { NotesDrawer } from './notes/drawer';
import { CursorSurface } from './presence/cursors';
import { Sidebar } from './sidebar/sidebar';
import { LocalContext, LocalState } from './state/local';
import { Playback } from './state/playback';
import { SceneContext, useResolvedScene } from './state/scene';
import { useStudy } from './state/study';
import { Timeline } from './timeline/timeline';
import { SaveTrouble } from './top-bar/save-state';
import { TopBar } from './top-bar/top-bar';
import { useShortcuts } from './use-shortcuts';

export function Workspace(): ReactNode {
  const { study, session, clockOffsetMs } = useStudy();
  const [local] = useState(() => new LocalState(new Playback(session, clockOffsetMs)));
  const scene = useResolvedScene(useStore(local.draft));
  useEffect(() => local.playback.follow(scene.endMs), [local, scene.endMs]);
  const alone = useStore(session.alone);
  const [board, stimulus] = [scene.board?.id ?? null, scene.stimulus.name];
  useEffect(() => session.presence.set({ board, stimulus, alone }), [session, board, stimulus, alone]);
  useEffect(() => void (document.title = `${study.name} · JointGaze`), [study.name]);
  useShortcuts(local);

  return (
    <SceneContext value={scene}>
      <LocalContext value={local}>
        <CursorSurface id={`board/${board}`} className="workspace">
          <TopBar />
          <Sidebar />
          <main className="centre">
            <SaveTrouble />
            <BoardGrid />
          </main>
          <Timeline />
          <NotesDrawer />
        </CursorSurface>
        <TipLayer />
      </LocalContext>
    </SceneContext>
  );
}
