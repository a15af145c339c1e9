import { availableParallelism } from 'node:os';
import type { ReportProgress } from '@/engine/analysis';
import { InputError } from '@/engine/input-error';
import type { AnalysisJob } from './analyze';
import { Job } from './job';
import { JobProcess } from './job-process';
import type { JobInput, JobName, JobOutput } from './jobs';
import type { FailedImport, ImportJob, PreparedImport } from './prepare-import';

export const JOB_MEMORY_MB = 4096;
const IDLE_MS = 30_000;

/** Lets a number of jobs run at once, and the others wait in order. */
class Slots {
  private readonly waiting = new Set<() => void>();

  constructor(private free: number) {}

  async take(signal: AbortSignal | undefined): Promise<void> {
    signal?.throwIfAborted();
    if (this.free > 0) return void this.free--;
    await new Promise<void>((resolve, reject) => {
      this.waiting.add(resolve);
      signal?.addEventListener('abort', () => this.waiting.delete(resolve) && reject(signal.reason));
    });
  }

  release(): void {
    const [next] = this.waiting;
    if (this.waiting.delete(next)) next();
    else this.free++;
  }
}

/**
 * Heavy work runs here, never on the thread that relays edits. Each job has a process to itself, so one that dies
 * fails alone, and an idle server gives their memory back.
 */
export class JobPool {
  /** Two at least, so that an import does not hold up every view. */
  readonly size = Math.max(2, availableParallelism() - 1);
  /** Analyses can take minutes, so other work does not queue behind them. */
  private readonly slots = { analyses: new Slots(this.size), others: new Slots(this.size) };
  private readonly processes = new Set<JobProcess>();
  /** Each has the timer that ends it. */
  private readonly idle = new Map<JobProcess, NodeJS.Timeout>();
  private closed = false;

  /** `store` is the folder of the file store. */
  constructor(
    private readonly store: string,
    private readonly memoryMb = JOB_MEMORY_MB,
  ) {}

  analyze(input: AnalysisJob, report: ReportProgress, signal: AbortSignal): Promise<string> {
    return this.run('runAnalysis', { ...input, store: this.store }, report, signal);
  }

  prepareImport(input: ImportJob): Job<PreparedImport | FailedImport> {
    return new Job((report, signal) => this.run('prepareImport', input, report, signal));
  }

  /** Starts a process ahead of the job that is likely to follow. */
  warmUp(): void {
    if (this.processes.size === 0 && !this.closed) this.rest(this.start());
  }

  async run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    report: ReportProgress = () => {},
    signal?: AbortSignal,
  ): Promise<JobOutput<Name>> {
    const slots = name === 'runAnalysis' ? this.slots.analyses : this.slots.others;
    await slots.take(signal);
    try {
      signal?.throwIfAborted();
      if (this.closed) throw new Error('The server is stopping');
      const process = this.wake() ?? this.start();
      const cancel = (): void => process.end();
      signal?.addEventListener('abort', cancel);
      const outcome = await process.run<JobOutput<Name>>({ name, input }, report);
      signal?.removeEventListener('abort', cancel);
      if (process.isAlive) this.rest(process);
      if (outcome.type === 'output') return outcome.output;
      signal?.throwIfAborted();
      if (outcome.type === 'error') throw Object.assign(new Error(outcome.message), { stack: outcome.stack });
      throw new InputError(
        outcome.type === 'input-error'
          ? outcome.message
          : `This needs more than the ${this.memoryMb} MB of memory that one computation may use. Try it on less data, or raise the server's --job-memory-mb.`,
      );
    } finally {
      slots.release();
    }
  }

  private start(): JobProcess {
    const process = new JobProcess(this.memoryMb);
    this.processes.add(process);
    void process.ended.then(() => {
      clearTimeout(this.idle.get(process));
      this.idle.delete(process);
      this.processes.delete(process);
    });
    return process;
  }

  private rest(process: JobProcess): void {
    this.idle.set(process, setTimeout(() => process.end(), IDLE_MS).unref());
  }

  /** Takes the process that was used last, so that those which are not needed end. */
  private wake(): JobProcess | undefined {
    const process = [...this.idle.keys()].findLast(({ isAlive }) => isAlive);
    if (!process) return undefined;
    clearTimeout(this.idle.get(process));
    this.idle.delete(process);
    return process;
  }

  async close(): Promise<void> {
    this.closed = true;
    for (const process of this.processes) process.end();
    await Promise.all([...this.processes].map(({ ended }) => ended));
  }
}
