import { Download, MapPin } from 'lucide-react';
import type { ReactNode } from 'react';
import { linkTo } from '@/app/model/address';
import { personOf } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import { useSavedViews } from '@/app/teamwork/saved-views';
import { Dialog } from '@/app/ui/dialog';
import { fileName, saveTable } from '@/app/ui/files';
import { Avatar } from '@/app/ui/marks';
import type { SavedView } from '@/collab/study/view';
import { formatNumber, formatSeconds } from '@/engine/number-format';
import { median } from '@/engine/numbers';
import {
  answersTable,
  findingsTable,
  ratingOf,
  timingsTable,
  viewOf,
  type Evaluation,
  type ExpertResult,
  type Task,
} from './tables';
import { useResults } from './use-results';

/** Each expert stands on the point that they chose. */
function Ratings({ question, results }: { question: Task['questions'][number]; results: ExpertResult[] }): ReactNode {
  const { study } = useStudy();
  const { points = 0, low, high } = question.scale ?? {};
  const given = results.flatMap((result) => ratingOf(result, question) ?? []);
  return (
    <>
      <div className="ratings">
        {Array.from({ length: points }, (_, i) => (
          <div key={i}>
            <div>
              {results
                .filter((result) => ratingOf(result, question) === i + 1)
                .map(({ expert, name }) => (
                  <span key={expert} role="img" aria-label={`${name}: ${i + 1}`} title={name}>
                    <Avatar person={personOf(study, expert)} />
                  </span>
                ))}
            </div>
            <span>{i + 1}</span>
          </div>
        ))}
      </div>
      {(low || high) && (
        <div className="ratings-ends">
          <span>{low}</span>
          <span>{high}</span>
        </div>
      )}
      <p className="muted">
        {given.length > 0
          ? `Median ${formatNumber(median(given), 1)}, from ${given.length} of ${results.length}`
          : 'No ratings yet'}
      </p>
    </>
  );
}

function TaskResults({
  task,
  number,
  results,
  onShow,
}: {
  task: Task;
  number: number;
  results: ExpertResult[];
  onShow(view: SavedView): void;
}): ReactNode {
  const spent = results.flatMap(({ timings }) =>
    timings.flatMap((timing) => (timing.task === task.id && timing.finishedAt ? [timing.spentMs] : [])),
  );
  const findings = results.flatMap(({ name, findings: own }) =>
    own.flatMap((finding) => (finding.task === task.id ? [{ ...finding, name }] : [])),
  );
  return (
    <section className="task-results" aria-label={task.title}>
      <div className="row">
        <h3 className="grow">
          {number}. {task.title}
        </h3>
        <span className="muted">
          Finished by {spent.length} of {results.length}
          {spent.length > 0 && `, in a median of ${formatSeconds(median(spent), 0)}`}
        </span>
      </div>
      {task.questions.map((question) => (
        <div key={question.id}>
          <h4>{question.text}</h4>
          {question.scale ? (
            <Ratings question={question} results={results} />
          ) : !results.some(({ answers }) => answers[question.id]) ? (
            <p className="muted">No answers yet</p>
          ) : (
            results.map(
              ({ expert, name, answers }) =>
                !!answers[question.id] && (
                  <p key={expert} className="prose">
                    <strong>{name}:</strong> {answers[question.id]}
                  </p>
                ),
            )
          )}
        </div>
      ))}
      <div>
        <h4>{findings.length > 0 ? 'Findings' : 'No findings'}</h4>
        {findings.map((finding) => (
          <div key={finding.id}>
            <p className="prose">
              <strong>{finding.name}:</strong> {finding.text}
            </p>
            <button
              className="anchor row"
              title="Show the view that this was found in"
              onClick={() => onShow(viewOf(finding))}
            >
              <MapPin />
              {finding.label}
            </button>
          </div>
        ))}
      </div>
    </section>
  );
}

export function ResultsDialog({ evaluation, onClose }: { evaluation: Evaluation; onClose(): void }): ReactNode {
  const results = useResults(evaluation);
  const views = useSavedViews();
  const { name, studyId, versionId, tasks, shared } = evaluation;
  const tables = {
    findings: () => findingsTable(evaluation, results, (view) => location.origin + linkTo(studyId, versionId, view)),
    answers: () => answersTable(evaluation, results),
    timings: () => timingsTable(evaluation, results),
  };
  return (
    <Dialog
      title={`Results of “${name}”`}
      description={shared ? 'Everyone in the study can read these.' : 'Only you can read these, until you share them.'}
      width={760}
      onClose={onClose}
      footer={Object.entries(tables).map(([kind, table]) => (
        <button key={kind} className="button" onClick={() => saveTable(fileName(name, kind), table())}>
          <Download />
          Export {kind}
        </button>
      ))}
    >
      {tasks.map((task, i) => (
        <TaskResults
          key={task.id}
          task={task}
          number={i + 1}
          results={results}
          onShow={(view) => {
            views.show(view, true);
            onClose();
          }}
        />
      ))}
    </Dialog>
  );
}
