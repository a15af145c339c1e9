import { distancesOf, link, type Distances, type Linkage, type Merge } from './linkage';
import { silhouettes, type ScoredCut } from './silhouette';
import { cutTree, leafOrder } from './tree';

/** The finest cut whose silhouette is worked out. */
export const MAX_CLUSTERS = 12;

export interface Clustering {
  merges: Merge[];
  order: number[];
  cuts: ScoredCut[];
  /** The number of clusters with the widest mean silhouette; 1 where no cut has a positive one. */
  bestCount: number;
}

export function cluster(distances: Distances, linkage: Linkage = 'average'): Clustering {
  const merges = link(distances, linkage);
  const order = leafOrder(merges, distances);
  const cuts = silhouettes(distances, merges, order, MAX_CLUSTERS);
  const widest = Math.max(...cuts.map(({ meanWidth }) => meanWidth));
  const best = cuts.find(({ meanWidth }) => meanWidth === widest && widest > 0);
  return { merges, order, cuts, bestCount: best?.clusters.length ?? 1 };
}

/** With a count of 0, the best cut. */
export const clustersOf = ({ merges, order, bestCount }: Clustering, count = 0): number[][] =>
  cutTree(merges, order, count || bestCount);

export const dissimilarities = (similarity: readonly (readonly number[])[]): Distances =>
  distancesOf(similarity.length, (p, q) => 1 - similarity[p][q]);
