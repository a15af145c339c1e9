// The similarity of transition graphs: Blascheck et al. 2017, section 4.2, and the variants that it proposes there.
import { sum } from '@/engine/numbers';
import { edgeKey, type TransitionGraph } from './graph';

export interface SimilarityOptions {
  /** 0 compares transitions, 1 dwell times, and anything between mixes the two. */
  dwellWeight?: number;
  /** Compare shares of each graph's total, so that a large group can equal a small one. */
  normalise?: boolean;
}

type Weights = [key: string, weight: number][];

/**
 * 1 − Σ|a − b| / Σ(a + b) for every pair; 1 for two that are empty.
 * Since |a − b| = a + b − 2·min(a, b), only the keys that both have need a visit.
 */
function overlaps(all: readonly Weights[], normalise: boolean, onRow?: (row: number) => void): number[][] {
  const known = new Map<string, number>();
  const ids = all.map((own) =>
    own.map(([key]) => {
      if (!known.has(key)) known.set(key, known.size);
      return known.get(key) ?? 0;
    }),
  );
  const weights = all.map((own) => {
    const unit = (normalise && sum(own.map(([, weight]) => weight))) || 1;
    return own.map(([, weight]) => weight / unit);
  });
  const totals = weights.map(sum);
  const matrix = all.map(() => new Array<number>(all.length).fill(1));
  const dense = new Float64Array(known.size);
  weights.forEach((own, p) => {
    onRow?.(p);
    dense.fill(0);
    own.forEach((weight, k) => (dense[ids[p][k]] = weight));
    for (let q = 0; q < p; q++) {
      let shared = 0;
      for (let k = 0; k < ids[q].length; k++) shared += Math.min(dense[ids[q][k]], weights[q][k]);
      const total = totals[p] + totals[q];
      if (total > 0) matrix[p][q] = matrix[q][p] = Math.min(1, 1 - (total - 2 * shared) / total);
    }
  });
  return matrix;
}

export function graphSimilarities(
  graphs: readonly TransitionGraph[],
  { dwellWeight = 0, normalise = false }: SimilarityOptions = {},
  onRow?: (row: number) => void,
): number[][] {
  const by = (weightsOf: (graph: TransitionGraph) => Weights): number[][] =>
    overlaps(graphs.map(weightsOf), normalise, onRow);
  const byTransitions = (): number[][] =>
    by(({ edges }) => edges.map(({ from, to, count }) => [edgeKey(from, to), count]));
  if (dwellWeight === 0) return byTransitions();
  const byDwells = by(({ nodes }) => nodes.map(({ aoi, dwellMs }) => [aoi, dwellMs]));
  if (dwellWeight === 1) return byDwells;
  return byTransitions().map((row, p) => row.map((value, q) => value + dwellWeight * (byDwells[p][q] - value)));
}

/**
 * Where a comparison begins: the graph that is most like all the others, and the one that is least like that. Graphs
 * without a dwell are passed over, unless there are no others.
 */
export function typicalAndFurthest(
  graphs: readonly TransitionGraph[],
  similarity: readonly (readonly number[])[],
): { typical: number | undefined; furthest: number | undefined } {
  const withDwells = graphs.flatMap(({ nodes }, i) => (nodes.length > 0 ? [i] : []));
  const among = withDwells.length > 0 ? withDwells : [...graphs.keys()];
  const totals = similarity.map((row) => sum(among.map((q) => row[q])));
  const typical = among.toSorted((p, q) => totals[q] - totals[p]).at(0);
  if (typical === undefined) return { typical, furthest: undefined };
  const others = among.filter((p) => p !== typical);
  return { typical, furthest: others.sort((p, q) => similarity[typical][p] - similarity[typical][q]).at(0) };
}
