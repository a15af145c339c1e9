import { useQuery } from '@tanstack/react-query';
import { CircleAlert, CloudCheck, CloudOff, RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { api } from '@/app/client/api';
import { useStore } from '@/app/client/use-store';
import { useStudy } from '@/app/model/study';
import { Notice } from '@/app/ui/feedback';

const STATES = {
  connecting: [RefreshCw, 'Opening'],
  saving: [RefreshCw, 'Saving'],
  saved: [CloudCheck, 'Saved'],
  offline: [CloudOff, 'Offline'],
  failing: [CircleAlert, 'Not saved'],
  refused: [CircleAlert, 'Not saved'],
  closed: [CircleAlert, 'Disconnected'],
} as const;

export function SaveState(): ReactNode {
  const status = useStore(useStudy().session.status);
  const { state } = status;
  const [Icon, text] = STATES[state === 'refused' && !status.unsaved ? 'closed' : state];
  return (
    <span className="save-state row" role="status" aria-label="Save state" data-state={state}>
      <Icon />
      {text}
    </span>
  );
}

const Reload = (): ReactNode => (
  <button className="link" onClick={() => location.reload()}>
    Reload
  </button>
);

/** Explains a state in which edits are at risk, or the page is outdated. */
export function SaveTrouble(): ReactNode {
  const { session, evaluationId } = useStudy();
  const status = useStore(session.status);
  const stranded = useStore(session.stranded);
  const build = useQuery(api.session.me.queryOptions(undefined, { staleTime: Infinity })).data?.build;
  const promise = session.keepsEdits
    ? 'Your edits are kept in this browser, also through a reload, and will be saved as soon as they can.'
    : 'This browser has no room to keep your edits, so keep this page open until they are saved.';
  if (status.state === 'offline' && status.unsaved)
    return <Notice kind="warning">The server cannot be reached. {promise}</Notice>;
  if (status.state === 'failing')
    return (
      <Notice kind="error">
        {status.reason} {promise}
      </Notice>
    );
  if (status.state === 'refused' && !status.unsaved)
    return (
      <Notice kind="error">
        {status.reason} <Reload />
      </Notice>
    );
  const discard = (
    <button
      className="link"
      onClick={() => {
        session.discardUnsaved();
        location.reload();
      }}
    >
      discard them
    </button>
  );
  if (evaluationId && (status.state === 'refused' || stranded))
    return <Notice kind="warning">Your last changes were not saved. Copy them from Tasks before you {discard}.</Notice>;
  if (status.state === 'refused')
    return (
      <Notice kind="error">
        {status.reason} Your last edits were not saved.{' '}
        {session.keepsEdits ? (
          <>
            <Reload /> to keep them for later, or {discard}.
          </>
        ) : (
          <>This browser has no room to keep them, so save the AOIs that you need as a file before you {discard}.</>
        )}
      </Notice>
    );
  if (build && build !== (process.env.BUILD ?? build))
    return (
      <Notice kind="warning">
        JointGaze has been updated, and this page is the older version. <Reload /> to get the new one.
      </Notice>
    );
  return (
    stranded && (
      <Notice kind="warning">
        This browser holds earlier edits of yours that cannot be saved, since your rights or the study have changed.
        They are tried again at each visit.{' '}
        <button className="link" onClick={() => session.discardUnsaved()}>
          Discard them
        </button>
      </Notice>
    )
  );
}
