import './evaluation.css';
import { useQuery } from '@tanstack/react-query';
import { ClipboardX } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { api } from '@/app/client/api';
import { useLocal } from '@/app/model/local';
import { personOf } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import { useSheet } from '@/app/model/use-sheet';
import { Drawer } from '@/app/teamwork/drawer';
import { Empty, Notice, Working } from '@/app/ui/feedback';
import { CopyField } from '@/app/ui/fields';
import { readOwnSheet } from '@/collab/sheets/evaluation';
import { describeAnswer } from '@/engine/evaluation/questions';
import { count } from '@/engine/words';
import { OwnRecordings, TakingPart, type SheetProps } from './expert-tasks';
import { ResultsDialog } from './results-dialog';
import type { Evaluation } from './tables';

function Ended({ evaluation: { name, tasks }, sheet: { contents, delivery } }: SheetProps): ReactNode {
  if (delivery === 'pending') return <Working label="Sending your last changes…" />;
  if (delivery === 'delivered')
    return (
      <Empty
        icon={ClipboardX}
        title={`“${name}” has ended`}
        text={`Thank you. The moderator has ${count(contents.findings.length + contents.drafts.length, 'finding')} and ${count(Object.keys({ ...contents.answers, ...contents.picks }).length, 'answer')} from you.`}
      />
    );
  const written = tasks.flatMap(({ id, title, questions }) => [
    title,
    ...[...contents.findings, ...contents.drafts].flatMap(({ task, text }) => (task === id ? [`- ${text}`] : [])),
    ...questions.flatMap((question) => {
      const answer = describeAnswer(contents, question);
      return answer === null ? [] : [`- ${question.text} ${answer}`];
    }),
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
  const local = useLocal();
  useEffect(() => void (ended && local.panels.set(null)), [local, ended]);
  if (!sheet) return <Working label="Opening your answers…" />;
  if (!ended) return <TakingPart evaluation={evaluation} sheet={sheet} />;
  return (
    <>
      <Ended evaluation={evaluation} sheet={sheet} />
      <ul className="drawer-list">
        <OwnRecordings evaluation={evaluation} playable />
      </ul>
    </>
  );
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
      ) : (
        <OwnWork evaluation={evaluation} ended={evaluation.stage === 'closed' || study.archived} />
      )}
      {evaluation && evaluation.stage !== 'closed' && (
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
