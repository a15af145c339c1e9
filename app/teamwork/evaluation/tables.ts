// An evaluation's results as tidy tables.
import type { Outputs } from '@/app/client/api';
import type { Observation } from '@/collab/sheets/observations';
import { viewSchema, type SavedView } from '@/collab/study/view';
import type { Table } from '@/engine/csv';
import { scoreOf } from '@/engine/evaluation/instruments';
import { accuracyOf, describeAnswer, isRight, kindOf, numberOf } from '@/engine/evaluation/questions';
import { instrumentsIn } from '@/engine/evaluation/summary';

export type Evaluation = Outputs['evaluations']['list'][number];
export type Task = Evaluation['tasks'][number];
export type ExpertResult = Outputs['evaluations']['results'][number] & { name: string };

/** JSON's types are looser than a view's. */
export const viewOf = ({ view }: { view: unknown }): SavedView => viewSchema.parse(view);

const moment = (time: number | null): string | null => (time === null ? null : new Date(time).toISOString());

type Finding = ExpertResult['findings'][number] & Pick<ExpertResult, 'expert' | 'name'> & { key: string };

/** Themes know a finding by its `key`. */
export const findingsOf = (results: readonly ExpertResult[]): Finding[] =>
  results.flatMap(({ expert, name, findings }) =>
    findings.map((each) => ({ ...each, expert, name, key: `${expert}/${each.id}` })),
  );

export const themesOf = ({ themes }: Evaluation, key: string): string[] =>
  themes.filter(({ findings }) => findings.includes(key)).map(({ name }) => name);

const titleOf = ({ tasks }: Evaluation, task: string | null): string | null =>
  tasks.find(({ id }) => id === task)?.title ?? null;

const hasFinished = ({ timings }: ExpertResult, id: string): boolean =>
  timings.some(({ task, finishedAt }) => task === id && finishedAt);

export const findingsTable = (
  evaluation: Evaluation,
  results: readonly ExpertResult[],
  linkTo: (view: SavedView) => string,
): Table => ({
  columns: ['expert', 'task', 'time', 'finding', 'view', 'link', 'themes'],
  rows: findingsOf(results).map((finding) => [
    finding.name,
    titleOf(evaluation, finding.task),
    moment(finding.createdAt),
    finding.text,
    finding.label,
    linkTo(viewOf(finding)),
    themesOf(evaluation, finding.key).join('; '),
  ]),
});

export const answersTable = ({ tasks }: Evaluation, results: readonly ExpertResult[]): Table => ({
  columns: ['expert', 'task', 'question', 'rating', 'scale_points', 'text', 'number', 'right'],
  rows: results.flatMap((result) =>
    tasks.flatMap(({ id, title, questions }) =>
      questions.map((question) => {
        const kind = kindOf(question);
        const counts = describeAnswer(result, question) !== null || hasFinished(result, id);
        const right = counts ? isRight(result, question) : null;
        return [
          result.name,
          title,
          question.text,
          kind === 'rating' ? numberOf(result, question) : null,
          question.scale?.points ?? null,
          kind === 'rating' || kind === 'number' ? null : describeAnswer(result, question),
          kind === 'number' ? numberOf(result, question) : null,
          right === null ? null : Number(right),
        ];
      }),
    ),
  ),
});

export function timingsTable({ tasks }: Evaluation, results: readonly ExpertResult[]): Table {
  const timed = tasks.filter(({ phase }) => !phase);
  return {
    columns: ['expert', 'task', 'started', 'finished', 'seconds', 'position'],
    rows: results.flatMap(({ name, timings }) => {
      const begun = timings.filter(({ task }) => timed.some(({ id }) => id === task));
      return timed.map(({ id, title }) => {
        const timing = begun.find(({ task }) => task === id);
        return [
          name,
          title,
          moment(timing?.startedAt ?? null),
          moment(timing?.finishedAt ?? null),
          timing?.spentMs ? Math.round(timing.spentMs / 100) / 10 : null,
          timing ? begun.indexOf(timing) + 1 : null,
        ];
      });
    }),
  };
}

export const scoresTable = ({ tasks }: Evaluation, results: readonly ExpertResult[]): Table => ({
  columns: ['expert', 'task', 'measure', 'score'],
  rows: results.flatMap((result) =>
    tasks.flatMap(({ id, title, questions }) => {
      const accuracy = accuracyOf(result, questions);
      return [
        ...(accuracy === null ? [] : [[result.name, title, 'accuracy', hasFinished(result, id) ? accuracy : null]]),
        ...instrumentsIn(questions).map((of) => [result.name, title, of, scoreOf(of, result, questions)]),
      ];
    }),
  ),
});

export const observationsTable = (
  evaluation: Evaluation,
  results: readonly ExpertResult[],
  observations: readonly Observation[],
): Table => ({
  columns: ['expert', 'task', 'time', 'observation'],
  rows: observations.map(({ expert, task, at, text }) => [
    results.find((each) => each.expert === expert)?.name ?? null,
    titleOf(evaluation, task),
    moment(at),
    text,
  ]),
});

export const consentsTable = (results: readonly ExpertResult[]): Table => ({
  columns: ['expert', 'time', 'text'],
  rows: results.flatMap(({ name, consent }) => (consent ? [[name, moment(consent.at), consent.text]] : [])),
});
