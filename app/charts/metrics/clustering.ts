// Clustering for the page. A large one runs in a worker, where only the newest request waits, so a brush never does.
import { LatestWorker, useLatest, type Finished } from '@/app/ui/latest-worker';
import type { Clustering } from '@/engine/clustering/clustering';
import { runClusterJob, type ClusterJob, type ClusterRequest } from '@/engine/metrics/weighing';

export type Clustered = Finished<ClusterRequest, Clustering>;

export const MAX_IN_PAGE = 200;
/** Between two results, each of which makes every metric view draw again. */
export const REST_MS = 300;

const inPage = new WeakMap<ClusterRequest, Clustered>();
const worker = new LatestWorker<ClusterRequest, Clustering>(
  () => new Worker(new URL('./cluster-worker.ts', import.meta.url)),
  ({ coordinates, linkage }): ClusterJob => ({ coordinates, linkage }),
  REST_MS,
);

/** While a large request is under way, this is the result of an earlier one, if there is any. */
export function useClustered(request: ClusterRequest | null): Clustered | undefined {
  const large = request !== null && request.rows.length > MAX_IN_PAGE;
  const latest = useLatest(worker, large ? request : null);
  if (!request || large) return latest?.request.table.unit === request?.table.unit ? latest : undefined;
  if (!inPage.has(request)) inPage.set(request, { request, result: runClusterJob(request) });
  return inPage.get(request);
}
