import { evidenceFor } from '@/engine/clustering/evidence';
import { evidenceOfJob } from '@/engine/metrics/weighing';
import type { EvidenceJob } from './use-evidence';

self.onmessage = ({ data }: MessageEvent<EvidenceJob>) =>
  self.postMessage('distances' in data ? evidenceFor(data.distances, data.ignored) : evidenceOfJob(data));
