// An expert's way through an evaluation: consent, the recording, and the tasks in their order.
import { useQuery } from '@tanstack/react-query';
import { Hourglass } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { api } from '@/app/client/api';
import { useStore } from '@/app/client/use-store';
import { useLocal } from '@/app/model/local';
import { personOf } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import type { OwnSheet } from '@/app/model/use-sheet';
import { useSavedViews } from '@/app/teamwork/saved-views';
import { WalkthroughCard } from '@/app/teamwork/walkthroughs/card';
import { RecordDialog } from '@/app/teamwork/walkthroughs/record-dialog';
import { Empty, Notice } from '@/app/ui/feedback';
import { beginTask, giveConsent, type OwnExpertSheet } from '@/collab/sheets/evaluation';
import { inOrder } from '@/engine/evaluation/order';
import { viewOf, type Evaluation, type Task } from './tables';
import { TaskForm } from './task-form';

export interface SheetProps {
  evaluation: Evaluation;
  sheet: OwnSheet<OwnExpertSheet>;
}

const serverClock = (offsetMs: number) => (): number => Date.now() + offsetMs;

/** What I have recorded in this evaluation, to play or to delete. */
export function OwnRecordings({
  evaluation: { id, studyId },
  playable,
}: {
  evaluation: Evaluation;
  playable: boolean;
}): ReactNode {
  const { data } = useQuery(api.walkthroughs.list.queryOptions({ studyId }));
  const isRecording = useStore(useLocal().recorder.state) !== null;
  return (
    !isRecording &&
    data?.map(
      (each) => each.evaluationId === id && <WalkthroughCard key={each.id} walkthrough={each} playable={playable} />,
    )
  );
}

function RecordingOffer({ evaluation }: { evaluation: Evaluation }): ReactNode {
  const moderator = personOf(useStudy().study, evaluation.moderatorId).name;
  const { data } = useQuery(api.walkthroughs.list.queryOptions({ studyId: evaluation.studyId }));
  const hasStopped = data?.some(({ evaluationId }) => evaluationId === evaluation.id);
  const [asking, setAsking] = useState(false);
  const isRecording = useStore(useLocal().recorder.state) !== null;
  return (
    <>
      {!isRecording && (
        <li className="drawer-card">
          {hasStopped ? (
            <Notice kind="warning">You are not being recorded any more.</Notice>
          ) : (
            <p>{moderator} asks you to think aloud, and to record your work.</p>
          )}
          <button className="button" onClick={() => setAsking(true)}>
            Record my work
          </button>
        </li>
      )}
      {asking && <RecordDialog audience={`Only you and ${moderator}`} onClose={() => setAsking(false)} />}
    </>
  );
}

function Tasks({ evaluation, sheet }: SheetProps): ReactNode {
  const { order, place, records } = evaluation;
  const views = useSavedViews();
  const local = useLocal();
  const now = serverClock(useStudy().clockOffsetMs);
  const { current, timings } = sheet.contents;
  const tasks = inOrder(evaluation.tasks, order, place);
  const isDone = ({ id }: Task): boolean => timings.some(({ task, finishedAt }) => task === id && finishedAt);
  const next = tasks.find((task) => !isDone(task));
  const mayStart = (task: Task): boolean =>
    order === 'free' ? isDone(task) || task.phase === next?.phase : task === next && !current;
  const panels = tasks.find(({ id }) => id === current)?.panels;
  useEffect(() => local.panels.set(panels ?? null), [local, panels]);
  const isFinished = !next && !current;
  useEffect(() => void (isFinished && local.recorder.stop()), [local, isFinished]);
  return (
    <>
      {isFinished && (
        <Notice kind="info">
          You have finished every task. Thank you.
          {order === 'free' && ' You can change your answers until the evaluation ends.'}
        </Notice>
      )}
      <ol className="drawer-list">
        {records && !isFinished && <RecordingOffer evaluation={evaluation} />}
        {tasks.map((task, i) => (
          <li key={task.id} className="drawer-card evaluation" aria-label={task.title}>
            <div className="row">
              <kbd>{i + 1}</kbd>
              <h3 className="grow">{task.title}</h3>
              {isDone(task) && task.id !== current && <span className="badge good">Done</span>}
              {task.id !== current && mayStart(task) && (
                <button
                  className={`button small ${task === next && !current ? 'primary' : ''}`}
                  onClick={() => {
                    local.player.close();
                    sheet.write((doc) => beginTask(doc, task.id, now()));
                    if (!task.phase) views.show(viewOf(task), true);
                  }}
                >
                  {isDone(task) ? 'Revisit' : 'Start'}
                </button>
              )}
            </div>
            {task.id === current && <TaskForm task={task} sheet={sheet} now={now} />}
          </li>
        ))}
        <OwnRecordings evaluation={evaluation} playable={isFinished} />
      </ol>
    </>
  );
}

export function TakingPart({ evaluation, sheet }: SheetProps): ReactNode {
  const { study, clockOffsetMs } = useStudy();
  const { name, consent, stage, moderatorId } = evaluation;
  if (consent && sheet.contents.consent?.text !== consent)
    return (
      <div className="drawer-list">
        <div className="drawer-card evaluation">
          <h3>Before you take part in “{name}”</h3>
          <p className="prose">{consent}</p>
          <button
            className="button primary"
            onClick={() => sheet.write((doc) => giveConsent(doc, consent, serverClock(clockOffsetMs)()))}
          >
            I agree
          </button>
          <p className="muted">If you do not agree, simply close this page.</p>
        </div>
      </div>
    );
  if (stage !== 'preparing') return <Tasks evaluation={evaluation} sheet={sheet} />;
  return (
    <Empty
      icon={Hourglass}
      title={`Welcome to “${name}”`}
      text={`Your tasks appear here when ${personOf(study, moderatorId).name} begins them. Look around meanwhile: nothing you do changes the study.`}
    />
  );
}
