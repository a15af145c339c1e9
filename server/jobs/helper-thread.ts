// The entry point of a thread that takes parts of a task off a job's hands.
import { parentPort } from 'node:worker_threads';
import { findTask } from '@/engine/parallel/tasks';
import type { HelpRequest, PartMessage } from './messages';

parentPort?.on('message', ({ name, data, count, next, port }: HelpRequest) => {
  try {
    const compute = Atomics.load(next, 0) < count ? findTask(name)?.start(data) : undefined;
    if (!compute) return;
    for (let part = Atomics.add(next, 0, 1); part < count; part = Atomics.add(next, 0, 1))
      port.postMessage({ part, output: compute(part) } satisfies PartMessage);
  } catch {
    // The job's own thread computes whatever part is missing, and so meets the same error.
  } finally {
    port.close();
  }
});
