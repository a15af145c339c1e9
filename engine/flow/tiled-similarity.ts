// The score of `flowSimilarity` for all pairs. It goes tile by tile, so that what is compared stays in the processor's cache.
import type { ReportProgress } from '@/engine/analysis';
import { squareMatrix } from '@/engine/parallel/task';
import { advance, f32x4, f64, forRange, i32, i32x4, v128, type Vector } from '@/engine/wasm/instructions';
import { defineKernel } from '@/engine/wasm/kernel';
import { openWorkspace } from '@/engine/wasm/workspace';
import { scoreFrom } from './maps';
import { TILE_CELLS, TILE_NUMBERS, type TiledFlow } from './tiled-flow';

const TILE_BYTES = 4 * TILE_NUMBERS;

/** Compares the tile at `own` with those from `tiles` up to itself, and adds each result to its owner's place in `sums`. */
const compareKernel = defineKernel((parameter, local) => {
  const own = parameter('i32');
  const tiles = parameter('i32');
  const owners = parameter('i32');
  const sums = parameter('i32');
  const other = local('i32');
  const at = local('i32');
  const sum = local('v128');
  const weighted = (cell: number): Vector => {
    const [x, y, magnitudes] = [0, 1, 2].map((k): [Vector, Vector] => {
      const offset = 4 * (k * TILE_CELLS + cell);
      return [v128.load(own, offset), v128.load(other, offset)];
    });
    return f32x4.mul(f32x4.add(f32x4.mul(...x), f32x4.mul(...y)), f32x4.add(...magnitudes));
  };
  return forRange(other, tiles, i32.add(own, TILE_BYTES), TILE_BYTES, [
    sum.set(v128.zero),
    Array.from({ length: TILE_CELLS / 4 }, (_, k) => sum.set(f32x4.add(sum, weighted(4 * k)))),
    sum.set(f32x4.add(sum, i32x4.shuffle(sum, sum, [2, 3, 0, 1]))),
    sum.set(f32x4.add(sum, i32x4.shuffle(sum, sum, [1, 0, 3, 2]))),
    at.set(i32.add(sums, i32.mul(i32.load(owners), 8))),
    f64.store(at, f64.add(f64.load(at), f64.promote(f32x4.firstLane(sum)))),
    advance(owners, 4),
  ]);
});

const { fround } = Math;

/** One of the kernel's four lanes, for two tiles. It rounds alike, so the two agree to the last bit. */
function laneOf(tiles: Float32Array, a: number, b: number, lane: number): number {
  let sum = 0;
  for (let i = a + lane, j = b + lane; i < a + TILE_CELLS; i += 4, j += 4) {
    const cosine = fround(fround(tiles[i] * tiles[j]) + fround(tiles[i + TILE_CELLS] * tiles[j + TILE_CELLS]));
    sum = fround(sum + fround(cosine * fround(tiles[i + 2 * TILE_CELLS] + tiles[j + 2 * TILE_CELLS])));
  }
  return sum;
}

const comparePlainly = (tiles: Float32Array, a: number, b: number): number =>
  fround(
    fround(laneOf(tiles, a, b, 0) + laneOf(tiles, a, b, 2)) + fround(laneOf(tiles, a, b, 1) + laneOf(tiles, a, b, 3)),
  );

export function tiledSimilarities(flows: readonly TiledFlow[], report: ReportProgress): number[][] {
  const n = flows.length;
  const space = openWorkspace([n * TILE_BYTES, 4 * n, 8 * n * n]);
  const [tilesAt, ownersAt, sumsAt] = space?.addresses ?? [];
  const tiles = space ? new Float32Array(space.buffer, tilesAt, n * TILE_NUMBERS) : new Float32Array(n * TILE_NUMBERS);
  const owners = space ? new Int32Array(space.buffer, ownersAt, n) : new Int32Array(n);
  const sums = space ? new Float64Array(space.buffer, sumsAt, n * n).fill(0) : new Float64Array(n * n);
  const compare = space?.bind(compareKernel);
  const tileCount = flows.reduce((most, flow) => Math.max(most, (flow.tiles.at(-1) ?? -1) + 1), 0);
  const next = new Int32Array(n);
  for (let tile = 0; tile < tileCount; tile++) {
    report(tile / tileCount);
    for (let p = 0, slot = 0; p < n; p++) {
      if (next[p] === flows[p].tiles.length || flows[p].tiles[next[p]] !== tile) continue;
      const start = next[p]++ * TILE_NUMBERS;
      tiles.set(flows[p].values.subarray(start, start + TILE_NUMBERS), slot * TILE_NUMBERS);
      owners[slot] = p;
      if (compare) compare(tilesAt + slot * TILE_BYTES, tilesAt, ownersAt, sumsAt + 8 * n * p);
      else
        for (let other = 0; other <= slot; other++)
          sums[n * p + owners[other]] += comparePlainly(tiles, slot * TILE_NUMBERS, other * TILE_NUMBERS);
      slot++;
    }
  }
  const similarity = squareMatrix(n);
  for (let p = 0; p < n; p++)
    for (let q = 0; q <= p; q++)
      similarity[p][q] = similarity[q][p] = scoreFrom(sums[n * p + q], flows[p].total + flows[q].total);
  space?.close();
  return similarity;
}
