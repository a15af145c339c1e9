import { evidenceOfViewings } from '@/engine/clustering/evidence';
import { evidenceOfJob } from '@/engine/metrics/weighing';
import type { EvidenceJob } from './use-evidence';

self.onmessage = ({ data }: MessageEvent<EvidenceJob>) =>
  self.postMessage(
    'distances' in data ? evidenceOfViewings(data.distances, data.owners, data.ignored) : evidenceOfJob(data),
  );
