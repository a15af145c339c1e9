import type { Logger } from 'pino';
import { SharedQueue } from './jobs/shared-queue';
import { connectRedis } from './redis';
import type { Bus } from './sync/bus';
import { openRedisBus } from './sync/redis-bus';

/** What a server shares with other servers and workers through Redis. None of it needs to last. */
export async function joinCluster(
  redisUrl: string,
  log: Logger,
): Promise<{ bus: Bus; queue: SharedQueue; close(): Promise<void> }> {
  const redis = await connectRedis(redisUrl, log);
  const subscriber = await connectRedis(redisUrl, log);
  const queue = new SharedQueue(redis);
  return {
    bus: await openRedisBus(redis, subscriber, log),
    queue,
    async close() {
      await queue.close().catch(() => {});
      for (const each of [subscriber, redis]) await each.quit().catch(() => each.disconnect());
    },
  };
}
