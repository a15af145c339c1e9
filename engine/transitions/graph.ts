// Transition graphs: Blascheck et al. 2017, section 3.1.
import { z } from 'zod';
import type { Dwell } from '@/engine/dwells/dwells';
import { tidy } from '@/engine/numbers';

export const graphSchema = z.object({
  /** The AOIs that were looked at, with their summed dwell time. */
  nodes: z.array(z.object({ aoi: z.string(), dwellMs: z.number() })),
  edges: z.array(z.object({ from: z.string(), to: z.string(), count: z.int() })),
});

export type TransitionGraph = z.infer<typeof graphSchema>;

export const edgeKey = (from: string, to: string): string => `${from.length} ${from}${to}`;

/** The graph of several runs of dwells together: a group's scanpaths, say, or some ranges of one. */
export function graphOf(...runs: readonly (readonly Dwell[])[]): TransitionGraph {
  const dwellMs = new Map<string, number>();
  const edges = new Map<string, TransitionGraph['edges'][number]>();
  for (const dwells of runs) {
    dwells.forEach((dwell, i) => {
      dwellMs.set(dwell.aoi, (dwellMs.get(dwell.aoi) ?? 0) + dwell.dwellMs);
      if (i === 0) return;
      const [from, to] = [dwells[i - 1].aoi, dwell.aoi];
      const key = edgeKey(from, to);
      edges.set(key, { from, to, count: (edges.get(key)?.count ?? 0) + 1 });
    });
  }
  return { nodes: [...dwellMs].map(([aoi, ms]) => ({ aoi, dwellMs: tidy(ms) })), edges: [...edges.values()] };
}
