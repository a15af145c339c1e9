import { Eye } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { client } from '@/app/client/api';
import { useAction } from '@/app/client/use-action';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { personOf, usePeersAlongside } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import { useSheet } from '@/app/model/use-sheet';
import { PersonProgress } from '@/app/teamwork/drawer';
import { Reach, useReachable } from '@/app/teamwork/reach';
import { CopyField } from '@/app/ui/fields';
import { FormDialog } from '@/app/ui/form-dialog';
import { IconButton } from '@/app/ui/icon-button';
import { readObservations } from '@/collab/sheets/observations';
import { inOrder } from '@/engine/evaluation/order';
import { count } from '@/engine/words';
import { ObservationField, type Observations } from './observations';
import { ProcedureDialog } from './procedure-dialog';
import { ResultsDialog } from './results-dialog';
import type { Evaluation, ExpertResult } from './tables';
import { TaskList } from './task-list';
import { useResults } from './use-results';

function Expert({
  result,
  evaluation,
  observations,
}: {
  result: ExpertResult;
  observations: Observations | undefined;
  evaluation: Evaluation;
}): ReactNode {
  const { expert, name, timings, findings, current } = result;
  const { stage } = evaluation;
  const tasks = inOrder(evaluation.tasks, 'fixed', 0);
  const observed = observations?.contents.filter((each) => each.expert === expert).length ?? 0;
  const { study } = useStudy();
  const { following } = useLocal();
  const peer = usePeersAlongside().findLast(({ user }) => user.id === expert);
  const followed = useStore(following.leader) === peer?.clientId;
  const working = stage === 'running' ? tasks.findIndex(({ id }) => id === current) : -1;
  return (
    <div className="expert">
      <PersonProgress
        person={{ ...personOf(study, expert), name }}
        done={timings.filter(({ finishedAt }) => finishedAt).length}
        total={tasks.length}
      />
      <IconButton
        icon={Eye}
        label={`Look over the shoulder of ${name}`}
        disabled={!peer}
        aria-pressed={followed}
        onClick={() => (followed ? following.goBack() : peer && following.follow(peer.clientId))}
      />
      <small className="muted">
        {!peer ? 'Not here' : working >= 0 ? `On task ${working + 1}` : 'Here'} · {count(findings.length, 'finding')}
        {peer && evaluation.records && (peer.recording ? ' · recording' : ' · not recording')}
        {observed > 0 && ` · ${count(observed, 'observation')}`}
      </small>
      {observations && <ObservationField result={result} sheet={observations} />}
    </div>
  );
}

export function Moderating({ evaluation }: { evaluation: Evaluation }): ReactNode {
  const { id, studyId, stage, shared, tasks } = evaluation;
  const target = { studyId, evaluationId: id };
  const results = useResults(evaluation);
  const { following } = useLocal();
  const observations = useSheet(id, readObservations, true);
  const [doing, setDoing] = useState<'ending' | 'reading' | 'arranging'>();
  const close = (): void => setDoing(undefined);
  const reachable = useReachable();
  const working = results.filter(({ current }) => current !== null).length;
  const invite = useAction(() => client.evaluations.invite.mutate(target));
  const begin = useAction(() => client.evaluations.begin.mutate(target).then(() => following.present(false)));
  const share = useAction(() => client.evaluations.share.mutate({ ...target, shared: !shared }));
  return (
    <>
      <TaskList evaluation={evaluation} />
      {stage === 'preparing' && (
        <button className="button small" onClick={() => setDoing('arranging')}>
          Consent, order and recording
        </button>
      )}
      <div className="row">
        <h4 className="grow">{count(results.length, 'expert')}</h4>
        {stage !== 'closed' && !invite.data && (
          <button className="button small" onClick={() => invite.mutate()}>
            Invite experts
          </button>
        )}
      </div>
      {stage !== 'closed' && invite.data && (
        <>
          <CopyField label="Link for experts" value={reachable(invite.data.url)} />
          <Reach />
          <p className="muted">
            One link serves them all, for {invite.data.days} days or until the end. It shows them the recordings and the
            analysis, but no notes or history.
          </p>
        </>
      )}
      {results.map((result) => (
        <Expert key={result.expert} result={result} evaluation={evaluation} observations={observations} />
      ))}
      {stage === 'preparing' ? (
        <>
          <p className="muted">Experts wait until you begin. Meanwhile, Present shows them around.</p>
          <button className="button primary" disabled={tasks.length === 0} onClick={() => begin.mutate()}>
            Begin the tasks
          </button>
        </>
      ) : (
        <div className="row wrap">
          <button className="button small primary" onClick={() => setDoing('reading')}>
            Results
          </button>
          <button className="button small" onClick={() => share.mutate()}>
            {shared ? 'Stop sharing the answers' : 'Share the answers'}
          </button>
          {stage === 'running' && (
            <button className="button small" onClick={() => setDoing('ending')}>
              End
            </button>
          )}
        </div>
      )}
      {doing === 'reading' && <ResultsDialog evaluation={evaluation} observations={observations} onClose={close} />}
      {doing === 'arranging' && <ProcedureDialog evaluation={evaluation} onClose={close} />}
      {doing === 'ending' && (
        <FormDialog
          title="End the evaluation?"
          description={`${working > 0 ? `${count(working, 'expert is', 'experts are')} still on a task. ` : ''}Answers become final, with what is still being typed, and the experts’ link stops working. The study is saved as a version, in which exported findings open.`}
          action="End the evaluation"
          submit={() => client.evaluations.close.mutate(target)}
          onClose={close}
        />
      )}
    </>
  );
}
