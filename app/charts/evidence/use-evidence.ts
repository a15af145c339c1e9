// The evidence for groups takes up to seconds, so it is worked out in a worker, and never holds up a slider.
import { useEffect, useState } from 'react';
import { LatestWorker, useLatest } from '@/app/ui/latest-worker';
import type { Evidence } from '@/engine/clustering/evidence';
import type { Distances } from '@/engine/clustering/linkage';
import type { ClusterJob } from '@/engine/metrics/weighing';

/** `items` tells whether two jobs are about the same ones, in the same order. */
export type EvidenceJob = { items: string } & (
  { distances: Distances; owners: string[]; ignored?: number[] } | Pick<ClusterJob, 'coordinates'>
);

export type EvidenceWorker = LatestWorker<EvidenceJob, Evidence>;

export interface EvidenceState {
  /** While it is `working`, this is the evidence of an earlier job about the same items, if there was one. */
  evidence: Evidence | undefined;
  working: boolean;
}

/** Between two results, each of which makes a view draw again. */
const REST_MS = 150;

export const evidenceWorker = (): EvidenceWorker =>
  new LatestWorker<EvidenceJob, Evidence>(
    () => new Worker(new URL('./worker.ts', import.meta.url)),
    (job) => job,
    REST_MS,
  );

export function useEvidenceFrom(worker: EvidenceWorker, job: EvidenceJob | null): EvidenceState {
  const latest = useLatest(worker, job);
  return {
    evidence: latest?.request.items === job?.items ? latest?.result : undefined,
    working: job !== null && latest?.request !== job,
  };
}

/** With a worker of the component's own. */
export function useEvidence(job: EvidenceJob | null): EvidenceState {
  const [worker] = useState(evidenceWorker);
  useEffect(() => () => worker.close(), [worker]);
  return useEvidenceFrom(worker, job);
}
