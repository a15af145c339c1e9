import { runJob, type ClusterJob } from './cluster-job';

self.onmessage = ({ data }: MessageEvent<ClusterJob>) => self.postMessage(runJob(data));
