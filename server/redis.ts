import { Redis } from 'ioredis';
import type { Logger } from 'pino';
import { InputError } from '@/engine/input-error';

/** While Redis is away, commands fail at once and the connection keeps trying. Only the first attempt may not fail. */
export async function connectRedis(url: string, log: Logger): Promise<Redis> {
  const redis = new Redis(url, {
    lazyConnect: true,
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    commandTimeout: 10_000,
    retryStrategy: () => 500,
  });
  let fault = '';
  let isUp = false;
  redis.on('error', (error: Error) => (fault = error.message));
  redis.on('ready', () => (isUp = true));
  redis.on('reconnecting', () => {
    if (isUp) log.warn('Lost the connection to Redis');
    isUp = false;
  });
  await redis.connect().catch(() => {
    redis.disconnect();
    throw new InputError(`Cannot use the Redis at REDIS_URL: ${fault}`);
  });
  return redis;
}
