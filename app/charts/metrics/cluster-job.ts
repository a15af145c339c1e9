import { cluster, type Clustering } from '@/engine/clustering/clustering';
import type { Linkage } from '@/engine/clustering/linkage';
import { euclidean } from '@/engine/metrics/columns';

export interface ClusterJob {
  coordinates: Float64Array[];
  linkage: Linkage;
}

export const runJob = ({ coordinates, linkage }: ClusterJob): Clustering => cluster(euclidean(coordinates), linkage);
