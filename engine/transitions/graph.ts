// Transition graphs and their similarity: Blascheck et al. 2017, sections 3.1 and 4.2.
import { z } from 'zod';
import type { Dwell } from '@/engine/dwells/dwells';
import { sum, tidy } from '@/engine/numbers';

export const graphSchema = z.object({
  /** The AOIs that were looked at, with their summed dwell time. */
  nodes: z.array(z.object({ aoi: z.string(), dwellMs: z.number() })),
  edges: z.array(z.object({ from: z.string(), to: z.string(), count: z.int() })),
});

export type TransitionGraph = z.infer<typeof graphSchema>;

const edgeKey = (from: string, to: string): string => JSON.stringify([from, to]);

export function graphOf(dwells: readonly Dwell[]): TransitionGraph {
  const dwellMs = new Map<string, number>();
  const edges = new Map<string, TransitionGraph['edges'][number]>();
  dwells.forEach((dwell, i) => {
    dwellMs.set(dwell.aoi, (dwellMs.get(dwell.aoi) ?? 0) + dwell.dwellMs);
    if (i === 0) return;
    const [from, to] = [dwells[i - 1].aoi, dwell.aoi];
    const key = edgeKey(from, to);
    edges.set(key, { from, to, count: (edges.get(key)?.count ?? 0) + 1 });
  });
  return { nodes: [...dwellMs].map(([aoi, ms]) => ({ aoi, dwellMs: tidy(ms) })), edges: [...edges.values()] };
}

/**
 * 1 − Σ|a − b| / Σ(a + b) over directed transition counts, for every pair; 1 for two graphs without transitions.
 * Since |a − b| = a + b − 2·min(a, b), only the edges that both graphs have need a visit.
 */
export function similarityMatrix(graphs: readonly TransitionGraph[], onRow?: (row: number) => void): number[][] {
  const ids = new Map<string, number>();
  const edgeIds = graphs.map(({ edges }) =>
    edges.map(({ from, to }) => {
      const key = edgeKey(from, to);
      const id = ids.get(key) ?? ids.size;
      ids.set(key, id);
      return id;
    }),
  );
  const totals = graphs.map(({ edges }) => sum(edges.map((edge) => edge.count)));
  const matrix = graphs.map(() => new Array<number>(graphs.length).fill(1));
  const counts = new Float64Array(ids.size);
  graphs.forEach(({ edges }, p) => {
    onRow?.(p);
    counts.fill(0);
    edges.forEach((edge, e) => (counts[edgeIds[p][e]] = edge.count));
    for (let q = 0; q < p; q++) {
      const other = graphs[q].edges;
      let shared = 0;
      for (let e = 0; e < other.length; e++) shared += Math.min(counts[edgeIds[q][e]], other[e].count);
      const total = totals[p] + totals[q];
      if (total > 0) matrix[p][q] = matrix[q][p] = 1 - (total - 2 * shared) / total;
    }
  });
  return matrix;
}
