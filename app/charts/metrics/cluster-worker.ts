import { runClusterJob, type ClusterJob } from '@/engine/metrics/weighing';

self.onmessage = ({ data }: MessageEvent<ClusterJob>) => self.postMessage(runClusterJob(data));
