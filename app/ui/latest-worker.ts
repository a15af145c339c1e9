import { useEffect, useSyncExternalStore } from 'react';

/** A request, with its result unless the worker failed. */
export interface Finished<Request, Result> {
  request: Request;
  result: Result | undefined;
}

/** Runs requests in a worker, one at a time. Only the newest waits, so a slider never builds up a queue. */
export class LatestWorker<Request, Result> {
  private readonly listeners = new Set<() => void>();
  private worker: Worker | undefined;
  private newest: Request | undefined;
  private running = false;
  finished: Finished<Request, Result> | undefined;

  /** `messageOf` picks what the worker needs of a request. `restMs` is the least time between two. */
  constructor(
    private readonly create: () => Worker,
    private readonly messageOf: (request: Request) => unknown,
    private readonly restMs = 0,
  ) {}

  private start(request: Request): void {
    const finish = (result: Result | undefined): void => {
      this.finished = { request, result };
      for (const listener of this.listeners) listener();
      setTimeout(() => {
        this.running = false;
        if (this.newest && this.newest !== request) this.start(this.newest);
      }, this.restMs);
    };
    this.running = true;
    this.worker ??= this.create();
    this.worker.onmessage = ({ data }: MessageEvent<Result>) => finish(data);
    this.worker.onerror = () => {
      this.stop();
      finish(undefined);
    };
    this.worker.postMessage(this.messageOf(request));
  }

  want(request: Request): void {
    if (request === this.newest) return;
    this.newest = request;
    if (!this.running) this.start(request);
  }

  private stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  close(): void {
    this.stop();
    [this.newest, this.running] = [undefined, false];
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };
}

/** What the worker finished last, which is of an earlier request until this one is done. */
export function useLatest<Request, Result>(
  worker: LatestWorker<Request, Result>,
  request: Request | null,
): Finished<Request, Result> | undefined {
  useEffect(() => void (request && worker.want(request)), [worker, request]);
  return useSyncExternalStore(worker.subscribe, () => worker.finished);
}
