import { useQuery } from '@tanstack/react-query';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { DeadEnd, PageWait } from '@/app/account/gate';
import { SignIn } from '@/app/account/welcome';
import { api, messageOf, queryClient } from '@/app/client/api';
import { hasUnsavedEdits } from '@/collab/client/connection';
import { StudySession } from '@/collab/client/session';
import { EmptyStudy } from './empty-study';
import { followAddress, openAddress } from './state/navigation';
import { StudyContext } from './state/study';
import { Workspace } from './workspace';

/** Connects to the study's documents. The session is null until they have loaded. */
function useSession(
  studyId: string,
  canEdit: boolean | undefined,
): { session: StudySession | null; refusal: string | null } {
  const [session, setSession] = useState<StudySession | null>(null);
  const [refusal, setRefusal] = useState<string | null>(null);
  const allowed = canEdit !== undefined;

  useEffect(() => {
    if (!allowed) return;
    const opened = new StudySession({ url: location.origin.replace(/^http/, 'ws') }, studyId);
    const refresh = (): void => void queryClient.invalidateQueries(api.studies.get.queryFilter({ studyId }));
    let stopFollowing = (): void => {};
    let wasOffline = false;
    opened.loaded.subscribe(() => {
      openAddress(opened);
      stopFollowing = followAddress(opened);
      setSession(opened);
    });
    opened.revision.subscribe(refresh);
    opened.status.subscribe(() => {
      const status = opened.status.get();
      if (status.state === 'refused') setRefusal(status.reason);
      if (wasOffline && status.state !== 'offline')
        void queryClient.refetchQueries({ type: 'active', predicate: ({ state }) => state.status === 'error' });
      wasOffline = status.state === 'offline';
    });
    const warn = (event: BeforeUnloadEvent): void =>
      void (hasUnsavedEdits(opened.status.get()) && event.preventDefault());
    addEventListener('beforeunload', warn);
    return () => {
      removeEventListener('beforeunload', warn);
      stopFollowing();
      opened.closeWhenSaved();
    };
  }, [studyId, allowed]);

  useEffect(() => session?.allowEditing(canEdit === true), [session, canEdit]);
  return { session, refusal };
}

export function OpenStudy({ studyId }: { studyId: string }): ReactNode {
  const visitor = useQuery(api.session.me.queryOptions());
  const me = visitor.data?.user;
  const clockOffsetMs = (visitor.data?.nowMs ?? 0) - visitor.dataUpdatedAt;
  const team = visitor.data?.mode === 'team';
  const { data: study, error } = useQuery(api.studies.get.queryOptions({ studyId }, { enabled: !!me }));
  const { session, refusal } = useSession(studyId, study?.can.edit);
  const opened = useMemo(
    () => me && study && session && { study, me, team, session, clockOffsetMs },
    [study, me, team, session, clockOffsetMs],
  );

  const title = 'This study cannot be opened';
  if (visitor.data && !me)
    return team ? (
      <SignIn />
    ) : (
      <DeadEnd
        title={title}
        message="You are not signed in. Open your invitation link, or the link that the server printed when it started."
      />
    );
  if (error?.data?.code === 'NOT_FOUND') return <DeadEnd title={title} message={error.message} />;
  if (!opened) {
    const fault = error ?? visitor.error;
    return fault || refusal ? (
      <DeadEnd title={title} message={refusal ?? messageOf(fault)} />
    ) : (
      <PageWait label="Opening the study…" />
    );
  }
  return <StudyContext value={opened}>{opened.study.stimuli.length > 0 ? <Workspace /> : <EmptyStudy />}</StudyContext>;
}
