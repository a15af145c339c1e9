// Work that falls into independent parts, which the server shares among its cores.
import type { ReportProgress } from '@/engine/analysis';

/** Its data and its outputs are copied between threads, so they hold no functions. */
export interface Task<Data, Output> {
  name: string;
  /** Each thread calls this once, and then the function that it returns for each part that it takes. */
  start(data: Data): (part: number) => Output;
}

/** Gives the outputs of the parts from 0 up to `count`, in order. */
export type RunParts = <Data, Output>(
  task: Task<Data, Output>,
  data: Data,
  count: number,
  report: ReportProgress,
) => Output[];

export const runInTurn: RunParts = (task, data, count, report) => {
  const compute = task.start(data);
  return Array.from({ length: count }, (_, part) => {
    report(part / count);
    return compute(part);
  });
};

/** Turns the share of a triangle's rows that are done, the longest first, into the share of its area. */
export const byArea =
  (report: ReportProgress): ReportProgress =>
  (done) =>
    report(1 - (1 - done) ** 2);

export const squareMatrix = (size: number): number[][] =>
  Array.from({ length: size }, () => new Array<number>(size).fill(0));
