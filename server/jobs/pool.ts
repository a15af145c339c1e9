import { availableParallelism } from 'node:os';
import { MessageChannel } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { InputError } from '@/engine/input-error';
import { packagePath } from '@/server/package-root';
import type { AnalysisJob } from './analyze';
import { Job } from './job';
import type { JobReply, JobRequest } from './messages';
import type { FailedImport, ImportJob, PreparedImport } from './prepare-import';

/** Heavy work runs here, never on the thread that relays edits. */
export class JobPool {
  private readonly threads = new Piscina({
    filename: packagePath('dist', 'job-thread.js'),
    minThreads: 1,
    // Two at least, so that an import does not hold up every view.
    maxThreads: Math.max(2, availableParallelism() - 1),
    idleTimeout: 60_000,
    atomics: 'disabled',
  });

  analyze(input: AnalysisJob): Job<string> {
    return this.start('analyze', input);
  }

  prepareImport(input: ImportJob): Job<PreparedImport | FailedImport> {
    return this.start('prepare', input);
  }

  private start<Input, Output>(name: string, input: Input): Job<Output> {
    return new Job(async (report, signal) => {
      const { port1, port2 } = new MessageChannel();
      port1.on('message', report);
      try {
        const request: JobRequest<Input> = { input, progress: port2 };
        const reply: JobReply<Output> = await this.threads.run(request, { name, signal, transferList: [port2] });
        if ('inputError' in reply) throw new InputError(reply.inputError);
        return reply.output;
      } finally {
        port1.close();
      }
    });
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }
}
