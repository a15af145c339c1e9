import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { ENGINE_VERSION } from '@/engine/analysis';
import type { Bus } from '@/server/sync/bus';
import type { AnalysisJob } from './analyze';
import { Job, type Progress } from './job';
import type { JobPool } from './pool';
import type { Computed, SharedQueue } from './shared-queue';

const CACHE_CHARACTERS = 100e6;

/** Computes each result once for everyone who looks: in this server's pool, or through the queue that servers share. */
export class AnalysisRunner {
  private readonly cache = new LRUCache<string, string>({
    maxSize: CACHE_CHARACTERS,
    sizeCalculation: (json) => json.length + 100,
  });
  private readonly running = new Map<string, Job<Computed>>();

  constructor(
    private readonly pool: JobPool,
    private readonly bus: Bus,
    private readonly queue?: SharedQueue,
  ) {
    bus.listen(({ type }) => type === 'forget' && this.forgetHere());
  }

  async *run(input: AnalysisJob, signal: AbortSignal | undefined): AsyncGenerator<Progress | Computed, void> {
    const key = createHash('sha256')
      .update(JSON.stringify([ENGINE_VERSION, input]))
      .digest('hex');
    const cached = this.cache.get(key);
    if (cached !== undefined) {
      yield { json: cached, cached: true };
      return;
    }
    const running = this.running.get(key);
    const joined = running !== undefined && !running.cancelled;
    const computed = yield* (joined ? running : this.start(key, input)).follow(signal);
    yield { json: computed.json, cached: joined || computed.cached };
  }

  /** Empties the cache, as is needed when data is erased. */
  async forget(): Promise<void> {
    this.forgetHere();
    this.bus.publish({ type: 'forget' });
    await this.queue?.forget();
  }

  private forgetHere(): void {
    this.cache.clear();
    this.running.clear();
  }

  private start(key: string, input: AnalysisJob): Job<Computed> {
    const job = new Job(
      async (report, signal): Promise<Computed> =>
        (await this.queue?.compute(key, input, report, signal)) ?? {
          json: await this.pool.analyze(input, report, signal),
          cached: false,
        },
    );
    const end = (): boolean => this.running.get(key) === job && this.running.delete(key);
    this.running.set(key, job);
    job.result.then(({ json, cached }) => {
      if (!end()) return;
      this.cache.set(key, json);
      if (!cached) this.queue?.share(key, json);
    }, end);
    return job;
  }
}
