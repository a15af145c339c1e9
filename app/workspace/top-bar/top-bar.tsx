import './top-bar.css';
import { Footprints, MessageSquare, Redo2, Undo2 } from 'lucide-react';
import Link from 'next/link';
import { useState, type ReactNode } from 'react';
import { AccountMenu } from '@/app/account/account-menu';
import { useStore } from '@/app/client/use-store';
import { capitalize } from '@/app/ui/format';
import { Hint, IconButton } from '@/app/ui/icon-button';
import { Logo } from '@/app/ui/marks';
import { People } from '@/app/workspace/presence/people';
import { useLocal } from '@/app/workspace/state/local';
import { useStudy } from '@/app/workspace/state/study';
import { BoardTabs } from './board-tabs';
import { SaveState } from './save-state';
import { ShareDialog } from './share-dialog';
import { StimulusPicker } from './stimulus-picker';
import { StudyMenu } from './study-menu';

function Together(): ReactNode {
  const { study, session } = useStudy();
  const alone = useStore(session.alone);
  if (!study.can.edit && !alone) {
    return (
      <Hint text="You see what the editors select and play. What you select or open yourself changes nothing for them.">
        <span className="badge" tabIndex={0}>
          {capitalize(study.role)}
        </span>
      </Hint>
    );
  }
  if (!alone) {
    return (
      <IconButton
        icon={Footprints}
        label="Explore alone"
        hint="Explore alone: select and navigate without moving anyone else"
        onClick={() => session.exploreAlone()}
      />
    );
  }
  return (
    <Hint text="You are exploring alone. Your selection, stimulus, board and view settings are your own until you rejoin.">
      <button className="button rejoin" onClick={() => session.rejoin()}>
        <Footprints />
        Rejoin
      </button>
    </Hint>
  );
}

function NotesButton(): ReactNode {
  const local = useLocal();
  const open = useStore(local.notesOpen);
  const unresolved = useStore(useStudy().session.threads).filter((thread) => !thread.resolved).length;
  return (
    <button
      className="button quiet notes-button"
      title="Notes"
      aria-expanded={open}
      onClick={() => local.notesOpen.set(!open)}
    >
      <MessageSquare />
      <span className="notes-label">Notes</span>
      {unresolved > 0 && <span className="badge numeric">{unresolved}</span>}
    </button>
  );
}

export function TopBar(): ReactNode {
  const { study, session, me, team } = useStudy();
  const available = useStore(session.history.available);
  const [sharing, setSharing] = useState(false);
  return (
    <header className="top-bar">
      <div className="top-bar-study row">
        <Link href="/" aria-label="All studies" prefetch={false}>
          <Logo />
        </Link>
        <StudyMenu />
      </div>
      <StimulusPicker />
      <BoardTabs />
      <span className="grow" />
      {study.can.comment && (
        <div className="top-bar-tools">
          <IconButton
            icon={Undo2}
            label="Undo"
            hint="Undo my last edit (Ctrl+Z)"
            disabled={!available.undo}
            onClick={() => session.history.undo()}
          />
          <IconButton
            icon={Redo2}
            label="Redo"
            hint="Redo (Ctrl+Shift+Z)"
            disabled={!available.redo}
            onClick={() => session.history.redo()}
          />
        </div>
      )}
      <SaveState />
      <People />
      <Together />
      <NotesButton />
      <button className="button primary" onClick={() => setSharing(true)}>
        Share
      </button>
      <AccountMenu me={me} team={team} />
      {sharing && <ShareDialog onClose={() => setSharing(false)} />}
    </header>
  );
}
