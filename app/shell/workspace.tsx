import './workspace.css';
import { Suspense, useEffect, useLayoutEffect, useState, type ReactNode } from 'react';
import { CursorSurface } from '@/app/charts/cursors/cursors';
import { useStore } from '@/app/client/use-store';
import { lookOf } from '@/app/model/address';
import { LocalContext, LocalState } from '@/app/model/local';
import { Playback } from '@/app/model/playback';
import { SceneContext, useResolvedScene } from '@/app/model/scene';
import { useStudy, type OpenedStudy } from '@/app/model/study';
import { VersionBar } from '@/app/teamwork/history/version-bar';
import { useNoteToasts } from '@/app/teamwork/notes/use-note-toasts';
import { FollowBar } from '@/app/teamwork/presence/follow-bar';
import { SaveTrouble } from '@/app/teamwork/save-state';
import { PlayerBar } from '@/app/teamwork/walkthroughs/player-bar';
import { Boundary } from '@/app/ui/boundary';
import { Notice } from '@/app/ui/feedback';
import { later } from '@/app/ui/later';
import { TipLayer } from '@/app/ui/tip';
import { openStimulus } from '@/engine/study/resolve';
import { BoardGrid } from './board/board';
import { Dialogs } from './dialogs';
import { Rail } from './drawer/rail';
import { openHash, useDrawerAddress } from './drawer/use-drawer-address';
import { AnalysedLine } from './experiment/analysed-line';
import { Tour } from './help/tour';
import { Sidebar } from './sidebar/sidebar';
import { Timeline } from './timeline/timeline';
import { TopBar } from './top-bar/top-bar';
import { useShortcuts } from './use-shortcuts';

const Desk = later(async () => (await import('@/app/teamwork/coding/desk')).Desk);

function createLocal({ study, session, clockOffsetMs, entry, evaluationId }: OpenedStudy): LocalState {
  const local = new LocalState(study.id, session, new Playback(session, clockOffsetMs));
  const { cameras, maximized } = lookOf(entry.search);
  local.cameras.set(cameras);
  local.maximized.set(maximized);
  openHash(local, evaluationId ? '#tasks' : entry.hash);
  return local;
}

export function Workspace(): ReactNode {
  const opened = useStudy();
  const { study, session } = opened;
  const [local] = useState(() => createLocal(opened));
  useLayoutEffect(
    () => session.view.resolveStimuli((name) => openStimulus(study.stimuli, name).name),
    [session, study.stimuli],
  );
  const scene = useResolvedScene(useStore(local.draft), useStore(local.panels));
  useEffect(() => local.playback.follow(scene.endMs), [local, scene.endMs]);
  useEffect(() => local.following.run(), [local]);
  useEffect(() => local.player.run(), [local]);
  useEffect(() => () => void local.recorder.stop(), [local]);
  const alone = useStore(session.alone);
  const desk = useStore(local.desk);
  const sidebar = useStore(local.sidebar);
  const board = scene.board?.id ?? null;
  const stimulus = scene.stimulus.name;
  const version = opened.version?.id ?? null;
  useEffect(
    () => session.presence.set({ board, stimulus, alone, version, coding: desk !== null }),
    [session, board, stimulus, alone, version, desk],
  );
  useEffect(() => void (document.title = `${study.name} · JointGaze`), [study.name]);
  useShortcuts(local);
  useDrawerAddress(local);
  useNoteToasts(local);

  return (
    <SceneContext value={scene}>
      <LocalContext value={local}>
        <CursorSurface id={`board/${board}`} className="workspace">
          <TopBar />
          {desk ? (
            <Boundary frame={(message) => <main className="centre">{message}</main>}>
              <Suspense>
                <Desk key={desk} roundId={desk} />
              </Suspense>
            </Boundary>
          ) : (
            <>
              {sidebar && <Sidebar />}
              <main className="centre">
                <AnalysedLine />
                <VersionBar />
                <PlayerBar />
                {study.archived && !version && (
                  <Notice kind="info">
                    This study is archived, so nobody can change it. An owner can bring it back from the study’s menu.
                  </Notice>
                )}
                <SaveTrouble />
                <Tour />
                <BoardGrid />
                <FollowBar />
              </main>
              <Timeline />
              <Rail />
            </>
          )}
        </CursorSurface>
        <Dialogs />
        <TipLayer />
      </LocalContext>
    </SceneContext>
  );
}
