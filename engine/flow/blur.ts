// A separable blur in single precision. The kernels and their plain twins round alike, so they agree to the last bit.
import { advance, f32x4, forRange, i32, v128, when } from '@/engine/wasm/instructions';
import { defineKernel } from '@/engine/wasm/kernel';

/** Rows are blurred in blocks of this many cells, so a field's width is a multiple of it. */
export const BLOCK_CELLS = 16;

/** Adds each value of the source to the cells above and below it. `target` is where the first value's topmost share goes. */
export const spreadDown = defineKernel((parameter, local) => {
  const source = parameter('i32');
  const sourceEnd = parameter('i32');
  const target = parameter('i32');
  const rowBytes = parameter('i32');
  const weights = parameter('i32');
  const weightsEnd = parameter('i32');
  const from = local('i32');
  const to = local('i32');
  const weight = local('i32');
  const values = local('v128');
  return forRange(from, source, sourceEnd, 16, [
    values.set(v128.load(from)),
    when(v128.anyTrue(values), [
      to.set(i32.add(target, i32.sub(from, source))),
      forRange(weight, weights, weightsEnd, 4, [
        v128.store(to, f32x4.add(v128.load(to), f32x4.mul(values, f32x4.loadSplat(weight)))),
        advance(to, rowBytes),
      ]),
    ]),
  ]);
});

/** Sets each cell of the target to the weighted sum along its row. `source` is the leftmost value that the first cell takes. */
export const gatherAcross = defineKernel((parameter, local) => {
  const source = parameter('i32');
  const target = parameter('i32');
  const targetEnd = parameter('i32');
  const weights = parameter('i32');
  const weightsEnd = parameter('i32');
  const from = local('i32');
  const to = local('i32');
  const at = local('i32');
  const reachEnd = local('i32');
  const any = local('v128');
  const weight = local('v128');
  const sums = [0, 16, 32, 48].map((offset) => ({ offset, sum: local('v128') }));
  return forRange(to, target, targetEnd, 4 * BLOCK_CELLS, [
    any.set(v128.zero),
    reachEnd.set(i32.add(i32.add(source, i32.sub(weightsEnd, weights)), 4 * (BLOCK_CELLS - 1))),
    forRange(from, source, reachEnd, 4 * BLOCK_CELLS, [
      any.set(sums.map(({ offset }) => v128.load(from, offset)).reduce((a, b) => v128.or(a, b), any)),
    ]),
    sums.map(({ sum }) => sum.set(v128.zero)),
    when(v128.anyTrue(any), [
      from.set(source),
      forRange(at, weights, weightsEnd, 4, [
        weight.set(f32x4.loadSplat(at)),
        sums.map(({ offset, sum }) => sum.set(f32x4.add(sum, f32x4.mul(v128.load(from, offset), weight)))),
        advance(from, 4),
      ]),
    ]),
    sums.map(({ offset, sum }) => v128.store(to, sum, offset)),
    advance(source, 4 * BLOCK_CELLS),
  ]);
});

/** Does the work of either kernel, for symmetric weights: cells that are `stride` apart are neighbours. The target must be empty. */
export function spreadPlainly(source: Float32Array, target: Float32Array, stride: number, weights: Float32Array): void {
  const back = (weights.length >> 1) * stride;
  for (let i = back; i < source.length - back; i++) {
    const value = source[i];
    if (value === 0) continue;
    for (let k = 0, at = i - back; k < weights.length; k++, at += stride) target[at] += Math.fround(value * weights[k]);
  }
}
