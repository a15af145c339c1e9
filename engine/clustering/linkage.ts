// Agglomerative clustering in O(n²) time, by the nearest-neighbour chain.

export const LINKAGES = ['average', 'complete', 'single', 'ward'] as const;
export type Linkage = (typeof LINKAGES)[number];

/** A symmetric matrix, row after row. */
export interface Distances {
  size: number;
  values: Float64Array;
}

/** Nodes are numbered as in SciPy: the n items first, then merge i as node n + i. */
export interface Merge {
  left: number;
  right: number;
  height: number;
  size: number;
}

export function distancesOf(size: number, between: (p: number, q: number) => number): Distances {
  const values = new Float64Array(size * size);
  for (let p = 0; p < size; p++)
    for (let q = 0; q < p; q++) values[p * size + q] = values[q * size + p] = between(p, q);
  return { size, values };
}

export const distancesAmong = ({ size, values }: Distances, items: readonly number[]): Distances =>
  distancesOf(items.length, (p, q) => values[items[p] * size + items[q]]);

/** Lance and Williams: the distance from cluster k to the union of x and y, from what was known before they merged. */
function toUnion(linkage: Linkage, kx: number, ky: number, xy: number, nk: number, nx: number, ny: number): number {
  switch (linkage) {
    case 'average':
      return (nx * kx + ny * ky) / (nx + ny);
    case 'complete':
      return Math.max(kx, ky);
    case 'single':
      return Math.min(kx, ky);
    case 'ward':
      return Math.sqrt(Math.max(0, ((nk + nx) * kx * kx + (nk + ny) * ky * ky - nk * xy * xy) / (nk + nx + ny)));
  }
}

/** The chain finds merges out of order, and names each cluster by one of its items. */
function inHeightOrder(found: Merge[], n: number): Merge[] {
  const parent = Int32Array.from({ length: n + found.length }, (_, node) => node);
  const sizes = new Int32Array(parent.length).fill(1);
  const rootOf = (item: number): number => {
    let node = item;
    while (parent[node] !== node) node = parent[node] = parent[parent[node]];
    return node;
  };
  return found
    .sort((a, b) => a.height - b.height)
    .map(({ left, right, height }, i) => {
      const [a, b] = [rootOf(left), rootOf(right)];
      parent[a] = parent[b] = n + i;
      sizes[n + i] = sizes[a] + sizes[b];
      return { left: Math.min(a, b), right: Math.max(a, b), height, size: sizes[n + i] };
    });
}

/** The n − 1 merges, lowest first. Distances must be finite. */
export function link({ size: n, values }: Distances, linkage: Linkage = 'average'): Merge[] {
  const d = values.slice();
  const sizes = new Int32Array(n).fill(1);
  const alive = Array.from({ length: n }, (_, i) => i);
  const chain: number[] = [];
  const found: Merge[] = [];
  while (alive.length > 1) {
    if (chain.length === 0) chain.push(alive[0]);
    const x = chain[chain.length - 1];
    const previous = chain.length > 1 ? chain[chain.length - 2] : -1;
    // The previous link wins ties, or the chain could run in a circle.
    let nearest = previous;
    let height = previous < 0 ? Infinity : d[x * n + previous];
    for (let i = 0; i < alive.length; i++) {
      const k = alive[i];
      if (d[x * n + k] < height && k !== x) height = d[x * n + (nearest = k)];
    }
    if (nearest < 0) throw new RangeError('Distances must be finite');
    if (nearest !== previous) {
      chain.push(nearest);
      continue;
    }
    // The two are each other's nearest. Their union takes the row of the later one.
    chain.length -= 2;
    const gone = Math.min(x, nearest);
    const kept = Math.max(x, nearest);
    alive.splice(alive.indexOf(gone), 1);
    for (let i = 0; i < alive.length; i++) {
      const k = alive[i];
      if (k === kept) continue;
      const to = toUnion(linkage, d[gone * n + k], d[kept * n + k], height, sizes[k], sizes[gone], sizes[kept]);
      d[kept * n + k] = d[k * n + kept] = to;
    }
    sizes[kept] += sizes[gone];
    found.push({ left: gone, right: kept, height, size: sizes[kept] });
  }
  return inHeightOrder(found, n);
}
