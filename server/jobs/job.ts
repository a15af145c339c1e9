import type { ReportProgress } from '@/engine/analysis';
import { refusal } from '@/server/refusal';

export interface Progress {
  done: number;
}

/** Stopping a running job costs its process, so one that may be nearly done gets this long to finish into the cache. */
const GRACE_MS = 1000;

/** Work that any number of requests can follow. It is cancelled when the last of them has gone. */
export class Job<Output> {
  readonly result: Promise<Output>;
  private readonly controller = new AbortController();
  private readonly followers = new Set<() => void>();
  /** Undefined while the job waits for a process. */
  private done: number | undefined;
  private settled = false;

  constructor(work: (report: ReportProgress, signal: AbortSignal) => Promise<Output>) {
    const wakeAll = (): void => this.followers.forEach((wake) => wake());
    this.result = work((done) => {
      this.done = done;
      wakeAll();
    }, this.controller.signal);
    const settle = (): void => {
      this.settled = true;
      wakeAll();
    };
    this.result.then(settle, settle);
  }

  get cancelled(): boolean {
    return this.controller.signal.aborted;
  }

  /** Yields progress, and returns the output. */
  async *follow(signal: AbortSignal | undefined): AsyncGenerator<Progress, Output> {
    let resume = (): void => {};
    const wake = (): void => resume();
    // Not left to `finally` alone: a generator whose reader has gone may never be resumed.
    const leave = (): void => {
      this.followers.delete(wake);
      this.cancelIfAbandoned();
      wake();
    };
    this.followers.add(wake);
    signal?.addEventListener('abort', leave);
    try {
      for (let reported: number | undefined; !this.settled;) {
        if (signal?.aborted) throw refusal('CLIENT_CLOSED_REQUEST', 'Cancelled.');
        if (this.done !== undefined && this.done !== reported) yield { done: (reported = this.done) };
        else await new Promise<void>((resolve) => (resume = resolve));
      }
      return await this.result;
    } finally {
      signal?.removeEventListener('abort', leave);
      leave();
    }
  }

  private cancelIfAbandoned(): void {
    const cancel = (): void => {
      if (!this.settled && this.followers.size === 0) this.controller.abort();
    };
    if (this.done === undefined) cancel();
    else if (!this.settled) setTimeout(cancel, GRACE_MS).unref();
  }
}
