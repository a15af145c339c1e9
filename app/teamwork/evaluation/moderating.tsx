import { Eye } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { client } from '@/app/client/api';
import { useAction } from '@/app/client/use-action';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { personOf, usePeersAlongside } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import { PersonProgress } from '@/app/teamwork/drawer';
import { CopyField } from '@/app/ui/fields';
import { FormDialog } from '@/app/ui/form-dialog';
import { IconButton } from '@/app/ui/icon-button';
import { count } from '@/engine/words';
import type { Evaluation, ExpertResult } from './tables';
import { TaskList } from './task-list';
import { useResults } from './use-results';

function Expert({
  result: { expert, name, timings, findings, current },
  evaluation: { tasks, stage },
}: {
  result: ExpertResult;
  evaluation: Evaluation;
}): ReactNode {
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
      </small>
    </div>
  );
}

export function Moderating({ evaluation }: { evaluation: Evaluation }): ReactNode {
  const { id, studyId, stage, shared, tasks } = evaluation;
  const target = { studyId, evaluationId: id };
  const results = useResults(evaluation);
  const { following } = useLocal();
  const [ending, setEnding] = useState(false);
  const working = results.filter(({ current }) => current !== null).length;
  const invite = useAction(() => client.evaluations.invite.mutate(target));
  const begin = useAction(() => client.evaluations.begin.mutate(target).then(() => following.present(false)));
  const share = useAction(() => client.evaluations.share.mutate({ ...target, shared: !shared }));
  return (
    <>
      <TaskList evaluation={evaluation} />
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
          <CopyField label="Link for experts" value={invite.data.url} />
          <p className="muted">
            One link serves them all, for {invite.data.days} days or until the end. It shows them the recordings and the
            analysis, but no notes or history.
          </p>
        </>
      )}
      {results.map((result) => (
        <Expert key={result.expert} result={result} evaluation={evaluation} />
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
          <button className="button small" onClick={() => share.mutate()}>
            {shared ? 'Stop sharing the answers' : 'Share the answers'}
          </button>
          {stage === 'running' && (
            <button className="button small" onClick={() => setEnding(true)}>
              End
            </button>
          )}
        </div>
      )}
      {ending && (
        <FormDialog
          title="End the evaluation?"
          description={`${working > 0 ? `${count(working, 'expert is', 'experts are')} still on a task. ` : ''}Answers become final, with what is still being typed, and the experts’ link stops working. The study is saved as a version, in which exported findings open.`}
          action="End the evaluation"
          submit={() => client.evaluations.close.mutate(target)}
          onClose={() => setEnding(false)}
        />
      )}
    </>
  );
}
