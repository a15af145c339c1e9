import { mean, median } from '@/engine/numbers';
import { scoreOf } from './instruments';
import { accuracyOf, INSTRUMENTS, type Instrument, type Question, type Responses } from './questions';

type Work = Responses & { timings: { task: string; finishedAt: number | null; spentMs: number }[] };

export interface TaskSummary {
  finished: number;
  medianMs: number | null;
  /** The mean share of right answers. */
  accuracy: number | null;
  /** Each standard questionnaire among its questions, with the mean of the scores that are complete. */
  scores: { of: Instrument; mean: number | null; complete: number }[];
}

export const instrumentsIn = (questions: readonly Question[]): Instrument[] =>
  INSTRUMENTS.filter((of) => questions.some(({ item }) => item?.of === of));

/** Time and accuracy are of the experts who finished the task. */
export function summarizeTask(
  { id, questions }: { id: string; questions: Question[] },
  all: readonly Work[],
): TaskSummary {
  const done = all.flatMap((work) =>
    work.timings.filter(({ task, finishedAt }) => task === id && finishedAt).map(({ spentMs }) => ({ work, spentMs })),
  );
  const accuracies = done.flatMap(({ work }) => accuracyOf(work, questions) ?? []);
  return {
    finished: done.length,
    medianMs: done.length > 0 ? median(done.map(({ spentMs }) => spentMs)) : null,
    accuracy: accuracies.length > 0 ? mean(accuracies) : null,
    scores: instrumentsIn(questions).map((of) => {
      const scores = all.flatMap((work) => scoreOf(of, work, questions) ?? []);
      return { of, mean: scores.length > 0 ? mean(scores) : null, complete: scores.length };
    }),
  };
}
