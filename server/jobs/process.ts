// The entry point of a job process. V8 limits only a thread's heap, which leaves out typed arrays and images, so this
// thread watches the memory of the whole process while another does the work.
import { Worker } from 'node:worker_threads';
import { errorCodeOf } from '@/db/disk';
import { packagePath } from '@/server/package-root';
import type { JobOutcome, JobRequest, ProcessMessage, ThreadMessage } from './messages';

const CHECK_MS = 20;
/** This much garbage can wait to be collected, and is not held against a job. */
const GARBAGE_MB = 64;

const limitMb = Number(process.argv[2]);
const thread = new Worker(packagePath('dist', 'job-thread.js'), {
  resourceLimits: { maxOldGenerationSizeMb: limitMb },
});

/** What the process held when its code had loaded. */
let idleBytes: number | undefined;
let watch: NodeJS.Timeout | undefined;

const send = (message: ProcessMessage): void => void process.send?.(message);
const usedMb = (): number => (process.memoryUsage.rss() - (idleBytes ?? Infinity)) / 1024 ** 2;

function finish(outcome: JobOutcome, reusable: boolean): void {
  clearInterval(watch);
  send({ ...outcome, reusable });
}

function checkMemory(): void {
  if (usedMb() > limitMb + GARBAGE_MB) finish({ type: 'out-of-memory' }, false);
}

thread.on('message', (message: ThreadMessage) => {
  idleBytes ??= process.memoryUsage.rss();
  if (message.type === 'progress') send(message);
  else finish(message, usedMb() < limitMb / 4);
});
thread.on('error', (error) =>
  finish(
    errorCodeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY'
      ? { type: 'out-of-memory' }
      : { type: 'error', message: String(error), stack: error.stack },
    false,
  ),
);
process.on('message', (request: JobRequest) => {
  watch = setInterval(checkMemory, CHECK_MS);
  thread.postMessage(request);
});
// Ctrl+C and service managers signal every process of a server, which decides itself when its jobs end.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
const end = (): boolean => process.kill(process.pid, 'SIGKILL');
process.on('disconnect', end);
// The server may have been killed while this code was loading.
if (!process.connected) end();
