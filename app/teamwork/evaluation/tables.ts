// An evaluation's results as tidy tables.
import type { Outputs } from '@/app/client/api';
import { viewSchema, type SavedView } from '@/collab/study/view';
import type { Table } from '@/engine/csv';

export type Evaluation = Outputs['evaluations']['list'][number];
export type Task = Evaluation['tasks'][number];
export type ExpertResult = Outputs['evaluations']['results'][number] & { name: string };

/** JSON's types are looser than a view's. */
export const viewOf = ({ view }: { view: unknown }): SavedView => viewSchema.parse(view);

const moment = (time: number | null): string | null => (time === null ? null : new Date(time).toISOString());

export const findingsTable = (
  { tasks }: Evaluation,
  results: readonly ExpertResult[],
  linkTo: (view: SavedView) => string,
): Table => ({
  columns: ['expert', 'task', 'time', 'finding', 'view', 'link'],
  rows: results.flatMap(({ name, findings }) =>
    findings.map((finding) => [
      name,
      tasks.find(({ id }) => id === finding.task)?.title ?? null,
      moment(finding.createdAt),
      finding.text,
      finding.label,
      linkTo(viewOf(finding)),
    ]),
  ),
});

/** A rating that is not on its scale counts as missing. */
export function ratingOf(
  { answers }: Pick<ExpertResult, 'answers'>,
  { id, scale }: Task['questions'][number],
): number | null {
  const answer = answers[id];
  return scale && typeof answer === 'number' && Number.isInteger(answer) && answer >= 1 && answer <= scale.points
    ? answer
    : null;
}

export const answersTable = ({ tasks }: Evaluation, results: readonly ExpertResult[]): Table => ({
  columns: ['expert', 'task', 'question', 'rating', 'scale_points', 'text'],
  rows: results.flatMap((result) =>
    tasks.flatMap(({ title, questions }) =>
      questions.map((question) => [
        result.name,
        title,
        question.text,
        ratingOf(result, question),
        question.scale?.points ?? null,
        question.scale ? null : (result.answers[question.id] ?? null),
      ]),
    ),
  ),
});

export const timingsTable = ({ tasks }: Evaluation, results: readonly ExpertResult[]): Table => ({
  columns: ['expert', 'task', 'started', 'finished', 'seconds'],
  rows: results.flatMap(({ name, timings }) =>
    tasks.map(({ id, title }) => {
      const timing = timings.find(({ task }) => task === id);
      return [
        name,
        title,
        moment(timing?.startedAt ?? null),
        moment(timing?.finishedAt ?? null),
        timing?.spentMs ? Math.round(timing.spentMs / 100) / 10 : null,
      ];
    }),
  ),
});
