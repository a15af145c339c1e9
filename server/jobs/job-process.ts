import { fork, type ChildProcess } from 'node:child_process';
import { setPriority } from 'node:os';
import type { ReportProgress } from '@/engine/analysis';
import { packagePath } from '@/server/package-root';
import type { JobOutcome, JobRequest, ProcessMessage } from './messages';

/** The server's handle on one process, which does one job at a time. */
export class JobProcess {
  readonly ended: Promise<void>;
  private readonly child: ChildProcess;
  private alive = true;

  constructor(memoryMb: number) {
    this.child = fork(packagePath('dist', 'job-process.js'), [String(memoryMb)], {
      // A larger space for new objects would count against the limit as garbage.
      execArgv: ['--max-semi-space-size=16'],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    this.ended = new Promise<void>((resolve) => {
      for (const event of ['exit', 'error']) this.child.on(event, () => resolve(this.end()));
    });
    try {
      // On a busy machine, edits go first.
      if (this.child.pid) setPriority(this.child.pid, 10);
    } catch {
      // A server that runs at a lower priority still may not raise it, and need not.
    }
  }

  get isAlive(): boolean {
    return this.alive;
  }

  run<Output>(request: JobRequest, report: ReportProgress): Promise<JobOutcome<Output>> {
    return new Promise((resolve) => {
      const finish = (outcome: JobOutcome<Output>): void => {
        this.child.off('message', receive).off('exit', fail).off('error', fail);
        resolve(outcome);
      };
      const fail = (): void => finish({ type: 'error', message: 'The process of a job ended unexpectedly' });
      const receive = (message: ProcessMessage<Output>): void => {
        if (message.type === 'progress') return report(message.done);
        if (!message.reusable) this.end();
        finish(message);
      };
      this.child.on('message', receive).on('exit', fail).on('error', fail);
      this.child.send(request);
    });
  }

  end(): void {
    this.alive = false;
    this.child.kill('SIGKILL');
  }
}
