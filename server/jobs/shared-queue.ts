// A server's side of the queue from which `jointgaze worker` takes analyses. It asks Redis again and again, so a
// restart of Redis, which forgets jobs and subscriptions alike, needs no case of its own.
import { setTimeout } from 'node:timers/promises';
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { ENGINE_VERSION, type ReportProgress } from '@/engine/analysis';
import { InputError } from '@/engine/input-error';
import type { AnalysisJob } from './analyze';

/** During an upgrade, a worker takes only the jobs of servers with its own engine. */
export const QUEUE = { name: `analyses-${ENGINE_VERSION}`, prefix: 'jointgaze' };
export const RESULT_SECONDS = 3600;
const WANTED_SECONDS = 3;
const FIRST_PAUSE_MS = 5;
const MAX_PAUSE_MS = 200;

export const resultKey = (key: string): string => `jointgaze:result:${key}`;
/** There for as long as someone waits for the result. */
export const wantedKey = (key: string): string => `jointgaze:wanted:${key}`;
/** Begins the reason of a job that failed for a cause that the user should read. */
export const INPUT_FAULT = 'Input: ';

export interface Computed {
  json: string;
  /** Whether it was computed for an earlier request. */
  cached: boolean;
}

export class SharedQueue {
  private readonly queue: Queue<AnalysisJob>;

  constructor(private readonly redis: Redis) {
    this.queue = new Queue(QUEUE.name, {
      connection: redis,
      prefix: QUEUE.prefix,
      streams: { events: { maxLen: 100 } },
    });
    // The connection logs its own loss.
    this.queue.on('error', () => {});
  }

  /** Null if there is no worker or no Redis, and the server must compute it itself. */
  async compute(
    key: string,
    input: AnalysisJob,
    report: ReportProgress,
    signal: AbortSignal,
  ): Promise<Computed | null> {
    let [added, failure]: [boolean, string?] = [false];
    try {
      for (let pauseMs = FIRST_PAUSE_MS; failure === undefined; pauseMs = Math.min(1.5 * pauseMs, MAX_PAUSE_MS)) {
        // A worker stores the result before its job goes, so in this order one of the two is found.
        const job = await this.queue.getJob(key);
        const json = await this.redis.get(resultKey(key));
        if (json !== null) return { json, cached: !added };
        if (job?.finishedOn) {
          // What failed for an earlier request is tried again.
          if (pauseMs === FIRST_PAUSE_MS) await job.remove();
          else failure = job.failedReason;
          continue;
        }
        if (!(await this.hasWorkers())) return null;
        await this.redis.set(wantedKey(key), '', 'EX', WANTED_SECONDS);
        if (!job)
          await this.queue.add('analysis', input, { jobId: key, removeOnComplete: true, removeOnFail: { age: 60 } });
        else if (job.processedOn) report(Number(job.progress));
        added ||= !job;
        await setTimeout(pauseMs, undefined, { signal });
      }
    } catch {
      signal.throwIfAborted();
      return null;
    }
    throw new InputError(
      failure.startsWith(INPUT_FAULT)
        ? failure.slice(INPUT_FAULT.length)
        : 'The worker failed while it computed this. Its log has the details.',
    );
  }

  /** BullMQ lists the workers of every database number, and those of another installation never see our jobs. */
  private async hasWorkers(): Promise<boolean> {
    return (await this.queue.getWorkers()).some(({ db }) => Number(db) === (this.redis.options.db ?? 0));
  }

  /** Lets other servers have what this one has computed. */
  share(key: string, json: string): void {
    this.redis
      .exists(resultKey(key))
      .then((there) => (there ? null : this.redis.set(resultKey(key), json, 'EX', RESULT_SECONDS)))
      .catch(() => {});
  }

  /** If Redis is away, its results expire by themselves. */
  async forget(): Promise<void> {
    try {
      const batches: AsyncIterable<string[]> = this.redis.scanStream({ match: resultKey('*'), count: 1000 });
      for await (const keys of batches) if (keys.length > 0) await this.redis.unlink(keys);
      await this.queue.drain();
      await this.queue.clean(0, 0, 'failed');
    } catch {
      return;
    }
  }

  close(): Promise<void> {
    return this.queue.close();
  }
}
