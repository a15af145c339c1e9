// Clustering for the page. A large one runs in a worker, where only the newest request waits, so a brush never does.
import { useEffect, useSyncExternalStore } from 'react';
import type { Clustering } from '@/engine/clustering/clustering';
import { runJob, type ClusterJob } from './cluster-job';
import type { MetricTable } from './table';

export interface ClusterRequest extends ClusterJob {
  table: MetricTable;
  /** The table's rows that are clustered. The clustering numbers them from 0. */
  rows: number[];
}

export interface Clustered {
  request: ClusterRequest;
  /** A string says why it failed. */
  clustering: Clustering | string;
}

export const MOST_IN_PAGE = 200;
/** Between two results, each of which makes every metric view draw again. */
export const REST_MS = 300;

const listeners = new Set<() => void>();
const inPage = new WeakMap<ClusterRequest, Clustered>();
let worker: Worker | undefined;
let newest: ClusterRequest | undefined;
let running = false;
let finished: Clustered | undefined;

function start(request: ClusterRequest): void {
  const finish = (clustering: Clustering | string): void => {
    finished = { request, clustering };
    for (const listener of listeners) listener();
    setTimeout(() => {
      running = false;
      if (newest && newest !== request) start(newest);
    }, REST_MS);
  };
  running = true;
  worker ??= new Worker(new URL('./cluster-worker.ts', import.meta.url));
  worker.onmessage = ({ data }: MessageEvent<Clustering>) => finish(data);
  worker.onerror = () => {
    worker?.terminate();
    worker = undefined;
    finish('The clustering could not be worked out in this browser. Brush fewer lines, or reload the page.');
  };
  worker.postMessage({ coordinates: request.coordinates, linkage: request.linkage } satisfies ClusterJob);
}

function want(request: ClusterRequest): void {
  if (request === newest) return;
  newest = request;
  if (!running) start(request);
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** While a large request is under way, this is the result of an earlier one, if there is any. */
export function useClustered(request: ClusterRequest | null): Clustered | undefined {
  const large = request !== null && request.rows.length > MOST_IN_PAGE;
  useEffect(() => void (large && want(request)), [large, request]);
  const latest = useSyncExternalStore(subscribe, () => (large ? finished : undefined));
  if (!request || large) return latest?.request.table.unit === request?.table.unit ? latest : undefined;
  if (!inPage.has(request)) inPage.set(request, { request, clustering: runJob(request) });
  return inPage.get(request);
}
