import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import type { ReportProgress } from '@/engine/analysis';
import type { RunParts, Task } from '@/engine/parallel/task';
import { packagePath } from '@/server/package-root';
import type { HelpRequest, PartMessage } from './messages';

/** Several jobs can run at once, each with helpers of its own. */
const MAX_HELPERS = 3;
/** Starting a thread takes about this long, so a task that is over sooner gets none. */
const START_AFTER_MS = 60;

/**
 * Threads that share a task's parts with the thread of a job. Each takes the next part from one counter, so a helper
 * that starts late or has no free core just does fewer. The job never waits: a part that has not come back by the end
 * it computes itself, so a helper that fails costs only time.
 */
export class Helpers {
  private readonly threads = new Set<Worker>();

  constructor(
    private readonly size = Math.min(MAX_HELPERS, availableParallelism() - 1),
    private readonly startAfterMs = START_AFTER_MS,
  ) {}

  readonly runParts: RunParts = <Data, Output>(
    task: Task<Data, Output>,
    data: Data,
    count: number,
    report: ReportProgress,
  ): Output[] => {
    const startedAt = performance.now();
    // A thread that is already there costs only a copy of the data.
    const patienceMs = this.threads.size > 0 ? this.startAfterMs / 10 : this.startAfterMs;
    const next = new Int32Array(new SharedArrayBuffer(4));
    const outputs = new Array<Output>(count);
    let done = 0;
    let ports: MessagePort[] | undefined;
    const keep = ({ part, output }: PartMessage<Output>): void => {
      if (!(part in outputs)) done++;
      outputs[part] = output;
    };
    const collect = (): void => {
      for (const port of ports ?? []) {
        let received: { message: PartMessage<Output> } | undefined;
        while ((received = receiveMessageOnPort(port))) keep(received.message);
      }
    };
    const compute = task.start(data);
    const work = (part: number): void => {
      report(done / count);
      keep({ part, output: compute(part) });
      collect();
    };
    try {
      for (let part = Atomics.add(next, 0, 1); part < count; part = Atomics.add(next, 0, 1)) {
        if (!ports && part + 1 < count && performance.now() - startedAt >= patienceMs)
          ports = this.ask({ name: task.name, data, count, next });
        work(part);
      }
      for (let part = 0; part < count; part++) if (!(part in outputs)) work(part);
      return outputs;
    } finally {
      // After an error, this stops the helpers too.
      Atomics.store(next, 0, count);
      for (const port of ports ?? []) port.close();
    }
  };

  private ask(request: Omit<HelpRequest, 'port'>): MessagePort[] {
    for (let missing = this.size - this.threads.size; missing > 0; missing--) {
      const thread = new Worker(packagePath('dist', 'job-helper.js'));
      thread.on('error', () => {}).on('exit', () => this.threads.delete(thread));
      thread.unref();
      this.threads.add(thread);
    }
    return [...this.threads].map((thread) => {
      const { port1, port2 } = new MessageChannel();
      thread.postMessage({ ...request, port: port2 } satisfies HelpRequest, [port2]);
      return port1;
    });
  }

  async close(): Promise<void> {
    await Promise.all([...this.threads].map((thread) => thread.terminate()));
  }
}
