import { CircleAlert, CloudCheck, CloudOff, RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from '@/app/client/use-store';
import { Notice } from '@/app/ui/feedback';
import { useStudy } from '@/app/workspace/state/study';

const STATES = {
  connecting: [RefreshCw, 'Opening'],
  saving: [RefreshCw, 'Saving'],
  saved: [CloudCheck, 'Saved'],
  offline: [CloudOff, 'Offline'],
  failing: [CircleAlert, 'Not saved'],
  refused: [CircleAlert, 'Not saved'],
} as const;

export function SaveState(): ReactNode {
  const { state } = useStore(useStudy().session.status);
  const [Icon, text] = STATES[state];
  return (
    <span className="save-state row" role="status" aria-label="Save state" data-state={state}>
      <Icon />
      {text}
    </span>
  );
}

/** Explains a state in which edits are at risk. */
export function SaveTrouble(): ReactNode {
  const status = useStore(useStudy().session.status);
  if (status.state === 'offline' && status.unsaved) {
    return (
      <Notice kind="warning">
        The server cannot be reached. Keep this page open, and your edits will be saved when it is back.
      </Notice>
    );
  }
  if (status.state === 'failing')
    return <Notice kind="error">{status.reason} Keep this page open; saving goes on as soon as it can.</Notice>;
  if (status.state !== 'refused') return null;
  return (
    <Notice kind="error">
      {status.reason} Nothing you change here is saved.{' '}
      <button className="link" onClick={() => location.reload()}>
        Reload
      </button>
    </Notice>
  );
}
