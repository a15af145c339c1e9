// The entry point of the thread in which a job process works.
import { parentPort } from 'node:worker_threads';
import type { ReportProgress } from '@/engine/analysis';
import { InputError } from '@/engine/input-error';
import { JOBS, type JobName } from './jobs';
import type { JobOutcome, JobRequest, ThreadMessage } from './messages';

const REPORT_EVERY_MS = 100;

const send = (message: ThreadMessage): void => parentPort?.postMessage(message);

async function work({ name, input }: JobRequest<JobName, never>): Promise<JobOutcome> {
  let reportedAt = performance.now();
  const report: ReportProgress = (done) => {
    if (performance.now() - reportedAt < REPORT_EVERY_MS) return;
    reportedAt = performance.now();
    send({ type: 'progress', done });
  };
  send({ type: 'progress', done: 0 });
  try {
    return { type: 'output', output: await JOBS[name](input, report) };
  } catch (error) {
    if (error instanceof InputError) return { type: 'input-error', message: error.message };
    return { type: 'error', message: String(error), stack: error instanceof Error ? error.stack : undefined };
  }
}

parentPort?.on('message', (request: JobRequest<JobName, never>) => void work(request).then(send));
