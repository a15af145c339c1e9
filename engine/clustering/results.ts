import { pairsTable, type Results } from '@/engine/study/results';
import type { Reference } from '@/engine/study/sources';
import { count } from '@/engine/words';
import { cluster, clustersOf, dissimilarities } from './clustering';

/** How alike every pair of scanpaths is. The rows and columns of `similarity` follow `rows`. */
export interface Similarities {
  rows: readonly { key: string; participant: string }[];
  similarity: readonly (readonly number[])[];
}

export interface SimilarityMeasure {
  /** A short name, for the grouping that its clusters become. */
  name: string;
  /** The measure with all its settings. */
  description: string;
  sources: Reference[];
}

/** A `clusterCount` of 0 takes the number with the widest mean silhouette. */
export function similarityResults(
  { rows, similarity }: Similarities,
  measure: SimilarityMeasure,
  clusterCount: number,
): Results {
  const keys = rows.map(({ key }) => key);
  const clusters = (): number[][] => clustersOf(cluster(dissimilarities(similarity)), clusterCount);
  return {
    tables: {
      Similarities: () => pairsTable('participant', keys, (p, q) => similarity[p][q]),
      Clusters: () => ({
        columns: ['participant', 'cluster'],
        rows: clusters().flatMap((members, c) => members.map((p) => [keys[p], c + 1])),
      }),
    },
    method: () =>
      `Scanpaths were compared by ${measure.description}, and cut into ${count(clusters().length, 'cluster')} by average linkage.`,
    sources: measure.sources,
  };
}
