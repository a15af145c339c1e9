import './evaluation.css';
import { useQuery } from '@tanstack/react-query';
import { ClipboardX, Hourglass } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api } from '@/app/client/api';
import { personOf } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import { useSheet, type OwnSheet } from '@/app/model/use-sheet';
import { Drawer } from '@/app/teamwork/drawer';
import { useSavedViews } from '@/app/teamwork/saved-views';
import { Empty, Notice, Working } from '@/app/ui/feedback';
import { CopyField } from '@/app/ui/fields';
import { beginTask, readOwnSheet, type OwnExpertSheet } from '@/collab/sheets/evaluation';
import { count } from '@/engine/words';
import { ResultsDialog } from './results-dialog';
import { viewOf, type Evaluation } from './tables';
import { TaskForm } from './task-form';

const serverClock = (offsetMs: number) => (): number => Date.now() + offsetMs;

interface SheetProps {
  evaluation: Evaluation;
  sheet: OwnSheet<OwnExpertSheet>;
}

function Tasks({ evaluation: { tasks }, sheet }: SheetProps): ReactNode {
  const { clockOffsetMs } = useStudy();
  const views = useSavedViews();
  const { current, timings } = sheet.contents;
  const now = serverClock(clockOffsetMs);
  const isDone = (task: { id: string }): boolean =>
    timings.some((timing) => timing.task === task.id && timing.finishedAt);
  const next = tasks.find((task) => !isDone(task));
  return (
    <>
      {!next && !current && (
        <Notice kind="info">
          You have finished every task. Thank you. You can change your answers until the evaluation ends.
        </Notice>
      )}
      <ol className="drawer-list">
        {tasks.map((task, i) => (
          <li key={task.id} className="drawer-card evaluation" aria-label={task.title}>
            <div className="row">
              <kbd>{i + 1}</kbd>
              <h3 className="grow">{task.title}</h3>
              {isDone(task) && task.id !== current && <span className="badge good">Done</span>}
              {task.id !== current && (
                <button
                  className={`button small ${task === next && !current ? 'primary' : ''}`}
                  onClick={() => {
                    sheet.write((doc) => beginTask(doc, task.id, now()));
                    views.show(viewOf(task), true);
                  }}
                >
                  {isDone(task) ? 'Revisit' : 'Start'}
                </button>
              )}
            </div>
            {task.id === current && <TaskForm task={task} sheet={sheet} now={now} />}
          </li>
        ))}
      </ol>
    </>
  );
}

function Ended({ evaluation: { name, tasks }, sheet: { contents, delivery } }: SheetProps): ReactNode {
  if (delivery === 'pending') return <Working label="Sending your last changes…" />;
  if (delivery === 'delivered')
    return (
      <Empty
        icon={ClipboardX}
        title={`“${name}” has ended`}
        text={`Thank you. The moderator has ${count(contents.findings.length + contents.drafts.length, 'finding')} and ${count(Object.keys(contents.answers).length, 'answer')} from you.`}
      />
    );
  const written = tasks.flatMap(({ id, title, questions }) => [
    title,
    ...[...contents.findings, ...contents.drafts].flatMap(({ task, text }) => (task === id ? [`- ${text}`] : [])),
    ...questions.flatMap(({ id: question, text }) =>
      question in contents.answers ? [`- ${text} ${contents.answers[question]}`] : [],
    ),
  ]);
  return (
    <div className="drawer-card evaluation">
      <Notice kind="warning">
        “{name}” ended before your last changes reached the server. Copy this text, and send it to the moderator.
      </Notice>
      <CopyField label="All that you wrote" rows={12} value={written.join('\n')} />
    </div>
  );
}

/** The sheet stays open when the evaluation ends, so that the page knows whether all of it arrived. */
function OwnWork({ evaluation, ended }: { evaluation: Evaluation; ended: boolean }): ReactNode {
  const sheet = useSheet(evaluation.id, readOwnSheet, !ended);
  if (!sheet) return <Working label="Opening your answers…" />;
  return ended ? <Ended evaluation={evaluation} sheet={sheet} /> : <Tasks evaluation={evaluation} sheet={sheet} />;
}

export function ExpertDrawer(): ReactNode {
  const { study, me, evaluationId } = useStudy();
  const { data, error } = useQuery(api.evaluations.list.queryOptions({ studyId: study.id }));
  const [reading, setReading] = useState(false);
  const evaluation = data?.find(({ id, experts }) => id === evaluationId && experts.includes(me.id));
  const moderator = personOf(study, evaluation?.moderatorId ?? null).name;
  return (
    <Drawer
      title="Tasks"
      error={error}
      actions={
        evaluation?.shared && (
          <button className="button small" onClick={() => setReading(true)}>
            Everyone’s answers
          </button>
        )
      }
    >
      {!evaluation ? (
        data && (
          <Empty
            icon={ClipboardX}
            title="You have no tasks here"
            text="This evaluation has been deleted, or you did not join it by its link."
          />
        )
      ) : evaluation.stage === 'preparing' && !study.archived ? (
        <Empty
          icon={Hourglass}
          title={`Welcome to “${evaluation.name}”`}
          text={`Your tasks appear here when ${moderator} begins them. Look around meanwhile: nothing you do changes the study.`}
        />
      ) : (
        <OwnWork evaluation={evaluation} ended={evaluation.stage === 'closed' || study.archived} />
      )}
      {evaluation?.stage === 'running' && (
        <p className="expert-privacy muted">
          {evaluation.shared
            ? `${moderator} has shared everyone’s answers.`
            : `Only ${moderator} sees your answers, and can watch your view.`}
        </p>
      )}
      {reading && evaluation?.shared && <ResultsDialog evaluation={evaluation} onClose={() => setReading(false)} />}
    </Drawer>
  );
}
