// Principal coordinates (Gower 1966): points whose distances are as near to the given ones as a few dimensions allow.
import type { Distances } from './linkage';

/** One array for each dimension, with a value for each item. */
export type Points = Float64Array[];

const MAX_ITERATIONS = 30;
/** The cosine between a vector and its successor at which it has stopped turning. */
const SETTLED = 0.9999;

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** Gives the vectors a mean of 0 and a length of 1, each at right angles to those before. One with nothing left becomes 0. */
export function orthonormalise(vectors: Points): void {
  for (const [v, vector] of vectors.entries()) {
    const before = dot(vector, vector);
    const mean = vector.reduce((total, value) => total + value, 0) / vector.length;
    for (let i = 0; i < vector.length; i++) vector[i] -= mean;
    for (let u = 0; u < v; u++) {
      const along = dot(vector, vectors[u]);
      for (let i = 0; i < vector.length; i++) vector[i] -= along * vectors[u][i];
    }
    const after = dot(vector, vector);
    const scale = after > 1e-18 * before ? 1 / Math.sqrt(after) : 0;
    for (let i = 0; i < vector.length; i++) vector[i] *= scale;
  }
}

/** At most `most` dimensions, the widest first. They come from orthogonal iteration, which finds only those. */
export function principalCoordinates({ size: n, values }: Distances, most: number, random: () => number): Points {
  const products = values.map((distance) => (-distance * distance) / 2);
  const rows = Array.from({ length: n }, (_, p) => products.subarray(p * n, (p + 1) * n));
  const times = (vector: Float64Array): Float64Array => {
    const product = new Float64Array(n);
    for (let p = 0; p < n; p++) product[p] = dot(rows[p], vector);
    return product;
  };
  // Distances that no points can have give negative eigenvalues, which take up some of the vectors.
  let vectors: Points = Array.from({ length: Math.min(n - 1, most + 3) }, () =>
    Float64Array.from({ length: n }, random),
  );
  orthonormalise(vectors);
  for (let i = 0; i < MAX_ITERATIONS; i++) {
    const before = vectors;
    orthonormalise((vectors = vectors.map(times)));
    if (vectors.slice(0, most).every((vector, v) => Math.abs(dot(vector, before[v])) > SETTLED)) break;
  }
  const found = vectors
    .map((vector) => ({ vector, spread: dot(vector, times(vector)) }))
    .sort((a, b) => b.spread - a.spread);
  return found
    .filter(({ spread }) => spread > 1e-9 * Math.abs(found[0].spread))
    .slice(0, most)
    .map(({ vector, spread }) => vector.map((value) => value * Math.sqrt(spread)));
}
