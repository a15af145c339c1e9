// One run of `elongatedGroups`, with Wilks' lambda written out for the numbers of groups and dimensions.
import type { Code } from '@/engine/wasm/encoding';
import { f64, f64x2, forRange, i32, v128, when, type Value, type Variable } from '@/engine/wasm/instructions';
import { defineKernel, kernelsBySize } from '@/engine/wasm/kernel';
import { indices } from '@/engine/wasm/unroll';

/** An item's record is 1 and then its coordinates, in whole vectors. A group's is the sum of its items' records. */
export const recordBytes = (dimensions: number): number => 16 * Math.ceil((1 + dimensions) / 2);

/** Sets `result` to Wilks' lambda, by the same steps as the plain version. `matrix` needs its upper triangle only. */
function lambdaOf(
  sums: Value<'i32'>,
  dimensions: number,
  matrix: readonly Variable<'f64'>[][],
  result: Variable<'f64'>,
): Code {
  const all = indices(matrix.length);
  const read = (group: number, field: number): Value<'f64'> =>
    f64.load(sums, group * recordBytes(dimensions) + 8 * field);
  const entry = (a: number, b: number): Value<'f64'> =>
    indices(dimensions).reduce(
      (value, d) => f64.sub(value, f64.mul(read(a, 1 + d), read(b, 1 + d))),
      a === b ? read(a, 0) : f64.of(0),
    );
  const eliminate = (i: number): Code =>
    all
      .slice(i + 1)
      .map((j) =>
        all
          .slice(j)
          .map((c) =>
            matrix[j][c].set(f64.sub(matrix[j][c], f64.div(f64.mul(matrix[i][j], matrix[i][c]), matrix[i][i]))),
          ),
      );
  const scale = all.map((a) => read(a, 0)).reduce((a, b) => f64.mul(a, b));
  return [
    all.map((a) => all.slice(a).map((b) => matrix[a][b].set(entry(a, b)))),
    result.set(f64.of(1)),
    all.map((i) => [when(f64.gt(result, f64.of(0)), result.set(f64.mul(result, matrix[i][i]))), eliminate(i)]),
    result.set(f64.div(f64.max(result, f64.of(0)), scale)),
  ];
}

/** `groups` holds each item's group, at first and in the end. `sums` must be empty. The last lambda goes to `outcome`. */
export const climbKernelFor = kernelsBySize((k: number, dimensions: number) =>
  defineKernel((parameter, local) => {
    const items = parameter('i32');
    const count = parameter('i32');
    const groups = parameter('i32');
    const sums = parameter('i32');
    const outcome = parameter('i32');
    const [i, sinceMove, own, group, other, item, target] = indices(7).map(() => local('i32'));
    const within = local('f64');
    const tried = local('f64');
    const matrix = indices(k).map(() => indices(k).map(() => local('f64')));
    const bytes = recordBytes(dimensions);
    const groupAt = i32.add(groups, i32.mul(i, 4));
    const findItem = item.set(i32.add(items, i32.mul(i, bytes)));
    const sumsOf = (which: Value<'i32'>): Value<'i32'> => i32.add(sums, i32.mul(which, bytes));
    const change = (which: Value<'i32'>, by: typeof f64x2.add): Code => [
      target.set(sumsOf(which)),
      indices(bytes / 16).map((v) =>
        v128.store(target, by(v128.load(target, 16 * v), v128.load(item, 16 * v)), 16 * v),
      ),
    ];
    return [
      forRange(i, 0, count, 1, [findItem, change(i32.load(groupAt), f64x2.add)]),
      lambdaOf(sums, dimensions, matrix, within),
      i.set(i32.of(0)),
      forRange(sinceMove, 0, count, 1, [
        findItem,
        own.set(i32.load(groupAt)),
        when(f64.gt(f64.load(sumsOf(own)), f64.of(1)), [
          change(own, f64x2.sub),
          // It counts the other groups, and steps over the item's own without a branch.
          forRange(group, 0, k - 1, 1, [
            other.set(i32.add(group, i32.lt(own, i32.add(group, 1)))),
            change(other, f64x2.add),
            lambdaOf(sums, dimensions, matrix, tried),
            change(other, f64x2.sub),
            when(f64.lt(tried, f64.sub(f64.mul(within, f64.of(1 - 1e-6)), f64.of(1e-12))), [
              within.set(tried),
              i32.store(groupAt, other),
              sinceMove.set(i32.of(0)),
            ]),
          ]),
          change(i32.load(groupAt), f64x2.add),
        ]),
        i.set(i32.add(i, 1)),
        when(i32.eq(i, count), i.set(i32.of(0))),
      ]),
      f64.store(outcome, within),
    ];
  }),
);
