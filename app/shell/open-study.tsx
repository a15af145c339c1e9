import { skipToken, useQuery } from '@tanstack/react-query';
import { useEffect, useMemo, type ReactNode } from 'react';
import { DeadEnd, PageWait } from '@/app/account/gate';
import { SignIn } from '@/app/account/welcome';
import { api, client, messageOf, type Outputs } from '@/app/client/api';
import { StudyContext, type OpenedStudy } from '@/app/model/study';
import { contentsSchema } from '@/collab/history/decisions';
import { EmptyStudy } from './empty-study';
import { useSession } from './use-session';
import { Workspace } from './workspace';

const NO_RIGHTS = { comment: false, edit: false, take: false, manage: false };

/** The decisions can be large, so they come as a file that the server only passes on. */
async function fetchVersion(studyId: string, versionId: string): Promise<Outputs['history']['open']> {
  const version = await client.history.open.query({ studyId, versionId, withDecisions: false });
  const response = await fetch(`/api/studies/${studyId}/versions/${versionId}/decisions`);
  if (!response.ok) throw new Error(await response.text());
  return { ...version, decisions: contentsSchema.parse(await response.json()) };
}

/** The study as it is now, as one of its versions has it, or as an expert in one of its evaluations sees it. */
export function OpenStudy({
  studyId,
  versionId,
  evaluationId,
}: {
  studyId: string;
  versionId?: string;
  evaluationId?: string;
}): ReactNode {
  const visitor = useQuery(api.session.me.queryOptions());
  const me = visitor.data?.user;
  const clockOffsetMs = (visitor.data?.nowMs ?? 0) - visitor.dataUpdatedAt;
  const team = visitor.data?.mode === 'team';
  const { data: found, error } = useQuery(api.studies.get.queryOptions({ studyId }, { enabled: !!me }));
  // Any other address of the study leads an expert to their tasks.
  const tasksPath = !evaluationId && found?.onlyEvaluation && `/studies/${studyId}/evaluations/${found.onlyEvaluation}`;
  useEffect(() => void (tasksPath && location.replace(tasksPath)), [tasksPath]);
  const live = tasksPath ? undefined : found;
  const { data: saved, error: versionError } = useQuery({
    queryKey: api.history.open.queryKey({ studyId, versionId }),
    queryFn: live && versionId ? () => fetchVersion(studyId, versionId) : skipToken,
  });
  const [connected, refusal, progress] = useSession(
    studyId,
    me && live && (saved || !versionId)
      ? { userId: me.id, can: live.can, version: saved?.decisions, withNotes: !evaluationId }
      : undefined,
  );
  const opened = useMemo((): OpenedStudy | null => {
    if (!me || !live || !connected) return null;
    const common = { ...connected, me, team, clockOffsetMs, evaluationId };
    if (!saved) return { ...common, study: evaluationId ? { ...live, can: NO_RIGHTS } : live };
    const study = { ...live, ...saved.catalog, can: { ...NO_RIGHTS, comment: live.can.comment } };
    return { ...common, study, version: { ...saved, rights: live.can } };
  }, [live, saved, evaluationId, me, team, connected, clockOffsetMs]);
  const canEdit = opened?.study.can.edit === true;
  useEffect(() => connected?.session.allowEditing(canEdit), [connected, canEdit]);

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
    const fault = error ?? versionError ?? visitor.error;
    return fault || refusal ? (
      <DeadEnd title={title} message={refusal ?? messageOf(fault)} />
    ) : (
      <PageWait label="Opening the study…" done={progress} />
    );
  }
  return <StudyContext value={opened}>{opened.study.stimuli.length > 0 ? <Workspace /> : <EmptyStudy />}</StudyContext>;
}
