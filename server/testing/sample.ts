import { shuffler } from 'd3-array';
import { randomLcg } from 'd3-random';

/** `npm run test:full` runs every sweep whole, where `npm test` takes a sample. */
export const isFullRun = process.env.npm_lifecycle_event === 'test:full' || Boolean(process.env.JOINTGAZE_FULL);

/** All of them in a full run. Otherwise a seeded sample, in their own order. */
export function sampleOf<T>(all: readonly T[], size: number, seed = 1): T[] {
  const chosen = new Set(shuffler(randomLcg(seed))([...all]).slice(0, isFullRun ? all.length : size));
  return all.filter((each) => chosen.has(each));
}
