// An order of AOIs around a ring with few crossing arcs, by circular sifting (Baur and Brandes 2004).
import type { TransitionGraph } from './graph';

type EdgeWeights = readonly (readonly number[])[];

/** How many transitions join each pair of AOIs, in either direction. */
function weightsOf({ edges }: TransitionGraph, aois: readonly string[]): EdgeWeights {
  const index = new Map(aois.map((name, i) => [name, i]));
  const weights = aois.map(() => aois.map(() => 0));
  for (const { from, to, count } of edges) {
    const [p, q] = [index.get(from), index.get(to)];
    if (p !== undefined && q !== undefined) weights[q][p] = weights[p][q] += count;
  }
  return weights;
}

/** The pairs of transitions that cross when the AOIs stand around a ring in this order. */
export function countCrossings(graph: TransitionGraph, aois: readonly string[]): number {
  const w = weightsOf(graph, aois);
  let crossings = 0;
  for (let b = 1; b < aois.length; b++) {
    // What leads from b to beyond c crosses what leads from before b to c.
    for (let c = aois.length - 1, beyond = 0; c > b; beyond += w[b][c--])
      for (let a = 0; a < b; a++) crossings += w[a][c] * beyond;
  }
  return crossings;
}

/** Moves one AOI to where it crosses least. Returns null if that is where it is. */
function sift(order: readonly number[], moved: number, w: EdgeWeights): number[] | null {
  const at = order.indexOf(moved);
  const rest = [...order.slice(at + 1), ...order.slice(0, at)];
  let change = 0;
  let least = 0;
  let best = 0;
  rest.forEach((passed, step) => {
    // Swapping two neighbours uncrosses or crosses each pair of their arcs, by which of the far ends comes first.
    let ofMoved = 0;
    let ofPassed = 0;
    for (let k = 1; k < rest.length; k++) {
      const end = rest[(step + k) % rest.length];
      change += w[moved][end] * ofPassed - w[passed][end] * ofMoved;
      ofMoved += w[moved][end];
      ofPassed += w[passed][end];
    }
    if (change < least) [least, best] = [change, step + 1];
  });
  return least < 0 ? rest.toSpliced(best, 0, moved) : null;
}

/** Never has more crossings than the order given, and ends with the same AOI. */
export function untangle(graph: TransitionGraph, aois: readonly string[]): string[] {
  const weights = weightsOf(graph, aois);
  let order = [...aois.keys()];
  for (let improved = true; improved;) {
    improved = false;
    for (const aoi of aois.keys()) {
      const better = sift(order, aoi, weights);
      if (better) [order, improved] = [better, true];
    }
  }
  const first = order.indexOf(aois.length - 1) + 1;
  return [...order.slice(first), ...order.slice(0, first)].map((i) => aois[i]);
}
