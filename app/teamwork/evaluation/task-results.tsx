import { Check, MapPin, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { personOf } from '@/app/model/people';
import { useStudy } from '@/app/model/study';
import { useSavedViews } from '@/app/teamwork/saved-views';
import { Avatar } from '@/app/ui/marks';
import { loadOf, scoreOf, STANDARDS } from '@/engine/evaluation/instruments';
import { describeAnswer, isRight, numberOf, type Question } from '@/engine/evaluation/questions';
import { instrumentsIn } from '@/engine/evaluation/summary';
import { formatNumber } from '@/engine/number-format';
import { median } from '@/engine/numbers';
import { ObservationList, PlayFrom, type Observations } from './observations';
import { findingsOf, viewOf, type Evaluation, type ExpertResult, type Task } from './tables';
import { Tags } from './themes';

/** Each expert stands on the point that they chose. */
function Ratings({ question, results }: { question: Question; results: ExpertResult[] }): ReactNode {
  const { study } = useStudy();
  const { points = 0, low, high } = question.scale ?? {};
  const shown = question.item?.of === 'tlx' ? loadOf : Number;
  const given = results.flatMap((result) => numberOf(result, question) ?? []);
  return (
    <>
      <div className="ratings">
        {Array.from({ length: points }, (_, i) => (
          <div key={i}>
            <div>
              {results
                .filter((result) => numberOf(result, question) === i + 1)
                .map(({ expert, name }) => (
                  <span key={expert} role="img" aria-label={`${name}: ${shown(i + 1)}`} title={name}>
                    <Avatar person={personOf(study, expert)} />
                  </span>
                ))}
            </div>
            <span>{shown(i + 1)}</span>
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
          ? `Median ${formatNumber(shown(median(given)), 1)}, from ${given.length} of ${results.length}`
          : 'No ratings yet'}
      </p>
    </>
  );
}

function Answers({ question, results }: { question: Question; results: ExpertResult[] }): ReactNode {
  const answered = results.filter((result) => describeAnswer(result, question) !== null);
  return (
    <div>
      <h4>{question.text}</h4>
      {question.scale ? (
        <Ratings question={question} results={results} />
      ) : answered.length === 0 ? (
        <p className="muted">No answers yet</p>
      ) : (
        answered.map((result) => {
          const right = isRight(result, question);
          return (
            <p key={result.expert} className="prose answer" data-right={right}>
              <strong>{result.name}:</strong> {describeAnswer(result, question)}
              {right !== null &&
                (right ? <Check role="img" aria-label="Right" /> : <X role="img" aria-label="Wrong" />)}
            </p>
          );
        })
      )}
    </div>
  );
}

interface TaskResultsProps {
  evaluation: Evaluation;
  task: Task;
  results: ExpertResult[];
  observations: Observations | undefined;
  /** Called when something is shown in the workspace. */
  onLeave(): void;
}

export function TaskResults({ evaluation, task, results, observations, onLeave }: TaskResultsProps): ReactNode {
  const views = useSavedViews();
  const findings = findingsOf(results).filter((finding) => finding.task === task.id);
  const answersTo = (questions: Question[]): ReactNode =>
    questions.map((question) => <Answers key={question.id} question={question} results={results} />);
  return (
    <section className="task-results" aria-label={task.title}>
      <h3>{task.title}</h3>
      {answersTo(task.questions.filter(({ item }) => !item))}
      {instrumentsIn(task.questions).map((of) => (
        <details key={of}>
          <summary>
            <strong>{STANDARDS[of].name}</strong> <span className="muted">(0 to 100; {STANDARDS[of].reading})</span>{' '}
            {results
              .flatMap((result) => {
                const score = scoreOf(of, result, task.questions);
                return score === null ? [] : `${result.name}: ${formatNumber(score, 1)}`;
              })
              .join(' · ')}
          </summary>
          {answersTo(task.questions.filter(({ item }) => item?.of === of))}
        </details>
      ))}
      {!task.phase && (
        <div>
          <h4>{findings.length > 0 ? 'Findings' : 'No findings'}</h4>
          {findings.map((finding) => (
            <div key={finding.key}>
              <p className="prose">
                <strong>{finding.name}:</strong> {finding.text}
              </p>
              <div className="row wrap">
                <button
                  className="anchor row"
                  title="Show the view that this was found in"
                  onClick={() => {
                    views.show(viewOf(finding), true);
                    onLeave();
                  }}
                >
                  <MapPin />
                  {finding.label}
                </button>
                <PlayFrom expert={finding.expert} at={finding.createdAt} onLeave={onLeave} />
                <Tags evaluation={evaluation} finding={finding.key} />
              </div>
            </div>
          ))}
        </div>
      )}
      <ObservationList sheet={observations} task={task.id} results={results} onLeave={onLeave} />
    </section>
  );
}
