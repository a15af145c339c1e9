import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { linkTo } from '@/app/model/address';
import { Dialog } from '@/app/ui/dialog';
import { fileName, saveTable } from '@/app/ui/files';
import { capitalize } from '@/app/ui/format';
import { STANDARDS } from '@/engine/evaluation/instruments';
import { inOrder } from '@/engine/evaluation/order';
import { summarizeTask } from '@/engine/evaluation/summary';
import { formatNumber, formatPercent, formatSeconds } from '@/engine/number-format';
import { ObservationList, type Observations } from './observations';
import {
  answersTable,
  consentsTable,
  findingsTable,
  observationsTable,
  scoresTable,
  timingsTable,
  type Evaluation,
  type ExpertResult,
  type Task,
} from './tables';
import { TaskResults } from './task-results';
import { Themes } from './themes';
import { useResults } from './use-results';

const Overview = ({ tasks, results }: { tasks: Task[]; results: ExpertResult[] }): ReactNode => (
  <table className="task-overview" aria-label="Accuracy and time by task">
    <thead>
      <tr>
        {['Task', 'Finished', 'Median time', 'Right answers', 'Mean scores'].map((heading) => (
          <th key={heading}>{heading}</th>
        ))}
      </tr>
    </thead>
    <tbody>
      {tasks.map((task) => {
        const { finished, medianMs, accuracy, scores } = summarizeTask(task, results);
        return (
          <tr key={task.id}>
            <th scope="row">{task.title}</th>
            <td>
              {finished} of {results.length}
            </td>
            <td>{task.phase ? 'Not timed' : medianMs === null ? '–' : formatSeconds(medianMs, 0)}</td>
            <td>{accuracy === null ? '–' : formatPercent(accuracy)}</td>
            <td>
              {scores
                .flatMap(({ of, mean }) => (mean === null ? [] : `${STANDARDS[of].name} ${formatNumber(mean, 1)}`))
                .join(', ') || '–'}
            </td>
          </tr>
        );
      })}
    </tbody>
  </table>
);

export function ResultsDialog({
  evaluation,
  observations,
  onClose,
}: {
  evaluation: Evaluation;
  observations?: Observations;
  onClose(): void;
}): ReactNode {
  const results = useResults(evaluation);
  const { name, studyId, versionId, shared } = evaluation;
  const tasks = inOrder(evaluation.tasks, 'fixed', 0);
  const tables = {
    findings: findingsTable(evaluation, results, (view) => location.origin + linkTo(studyId, versionId, view)),
    answers: answersTable(evaluation, results),
    timings: timingsTable(evaluation, results),
    scores: scoresTable(evaluation, results),
    observations: observationsTable(evaluation, results, observations?.contents ?? []),
    consents: consentsTable(results),
  };
  return (
    <Dialog
      title={`Results of “${name}”`}
      description={
        shared ? 'Everyone in the study can read the answers.' : 'Only you can read these, until you share them.'
      }
      width={900}
      onClose={onClose}
      footer={Object.entries(tables).map(([kind, table]) => (
        <button
          key={kind}
          className="button small"
          aria-label={`Export ${kind}`}
          disabled={[...table.rows].length === 0}
          onClick={() => saveTable(fileName(name, kind), table)}
        >
          <Download />
          {capitalize(kind)}
        </button>
      ))}
    >
      <Overview tasks={tasks} results={results} />
      <Themes evaluation={evaluation} results={results} />
      {tasks.map((task) => (
        <TaskResults key={task.id} {...{ evaluation, task, results, observations }} onLeave={onClose} />
      ))}
      <ObservationList sheet={observations} task={null} results={results} onLeave={onClose} />
    </Dialog>
  );
}
