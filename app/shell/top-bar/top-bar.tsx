import './top-bar.css';
import { Footprints, PanelLeft } from 'lucide-react';
import Link from 'next/link';
import { useState, type ReactNode } from 'react';
import { AccountMenu } from '@/app/account/account-menu';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { useStudy } from '@/app/model/study';
import { People } from '@/app/teamwork/presence/people';
import { SaveState } from '@/app/teamwork/save-state';
import { RecordingSign } from '@/app/teamwork/walkthroughs/sign';
import { capitalize } from '@/app/ui/format';
import { Hint, IconButton } from '@/app/ui/icon-button';
import { Logo } from '@/app/ui/marks';
import { BoardTabs } from './board-tabs';
import { ShareDialog } from './share-dialog';
import { StimulusPicker } from './stimulus-picker';
import { StudyMenu } from './study-menu';

function Together(): ReactNode {
  const { study, session, version, evaluationId } = useStudy();
  const alone = useStore(session.alone);
  const leader = useStore(useLocal().following.leader);
  const isPlaying = useStore(useLocal().player.opened) !== null;
  if (version || evaluationId || isPlaying || leader !== null || (study.can.edit && !alone)) return null;
  if (!alone) {
    return (
      <Hint text="You see what the editors select. What you select yourself changes nothing for them.">
        <span className="badge" tabIndex={0}>
          {study.archived ? 'Archived' : capitalize(study.role)}
        </span>
      </Hint>
    );
  }
  return (
    <Hint text="You are exploring alone. Your selection and view settings are your own until you rejoin.">
      <button className="button rejoin" onClick={() => session.rejoin()}>
        <Footprints />
        Rejoin
      </button>
    </Hint>
  );
}

export function TopBar(): ReactNode {
  const { me, team, version, evaluationId } = useStudy();
  const local = useLocal();
  const desk = useStore(local.desk);
  const sidebar = useStore(local.sidebar);
  const [sharing, setSharing] = useState(false);
  return (
    <header className="top-bar">
      <div className="top-bar-study row">
        <Link href="/" aria-label="All studies" prefetch={false}>
          <Logo />
        </Link>
        <StudyMenu />
        {!desk && (
          <IconButton
            icon={PanelLeft}
            label={sidebar ? 'Hide the lists' : 'Show the lists'}
            hint="Hide or show AOIs, groups and participants ([)"
            onClick={() => local.sidebar.set(!sidebar)}
          />
        )}
      </div>
      {!desk && (
        <>
          <StimulusPicker />
          <BoardTabs />
        </>
      )}
      <span className="grow" />
      <RecordingSign />
      <SaveState />
      <People />
      {!desk && <Together />}
      {!version && !evaluationId && (
        <button className="button primary" onClick={() => setSharing(true)}>
          Share
        </button>
      )}
      <AccountMenu me={me} team={team} />
      {sharing && <ShareDialog onClose={() => setSharing(false)} />}
    </header>
  );
}
