import memoizeOne from 'memoize-one';
import { pairsTable, type Results } from '@/engine/study/results';
import type { Reference } from '@/engine/study/sources';
import { count } from '@/engine/words';
import { cluster, dissimilarities } from './clustering';
import { evidenceOfViewings, type Evidence } from './evidence';
import { describeEvidence, proposalOf, type Proposal } from './proposal';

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

export const describeProposal = (evidence: Evidence, proposal: Proposal, clusterCount: number): string =>
  clusterCount > 0
    ? `Average linkage was cut into ${count(proposal.clusters.length, 'cluster')}. ${describeEvidence(evidence, proposal)}`
    : describeEvidence(evidence);

/** A `clusterCount` of 0 takes the groups that the evidence supports. A page hands over the evidence that it has. */
export function similarityResults(
  { rows, similarity }: Similarities,
  measure: SimilarityMeasure,
  clusterCount: number,
  known?: Evidence,
): Results {
  const keys = rows.map(({ key }) => key);
  const found = memoizeOne(() => {
    const distances = dissimilarities(similarity);
    const evidence =
      known ??
      evidenceOfViewings(
        distances,
        rows.map(({ participant }) => participant),
      );
    return { evidence, proposal: proposalOf(cluster(distances), evidence, clusterCount) };
  });
  return {
    tables: {
      Similarities: () => pairsTable('participant', keys, (p, q) => similarity[p][q]),
      Clusters: () => ({
        columns: ['participant', 'cluster'],
        rows: [
          ...found().proposal.clusters.flatMap((members, c) => members.map((p) => [keys[p], c + 1])),
          ...found().proposal.apart.map((p) => [keys[p], null]),
        ],
      }),
    },
    method: () =>
      `Scanpaths were compared by ${measure.description}. ${describeProposal(found().evidence, found().proposal, clusterCount)}`,
    sources: measure.sources,
  };
}
