// MultiMatch's table of cheapest ways, for one scanpath against four at once.
import { advance, f64x2, forRange, i32, i32x4, v128, type Value, type Vector } from '@/engine/wasm/instructions';
import { defineKernel } from '@/engine/wasm/kernel';

export const LANES = 4;
/** A column holds the steps in x of the four saccades, their steps in y, and the costs in the row above. */
export const COLUMN_BYTES = 3 * 8 * LANES;
const Y = 8 * LANES;
const COST = 2 * 8 * LANES;

/**
 * `steps` holds x and y of each saccade of the one scanpath. `moves` gets a byte for each cell of the table. Its low four
 * bits say for each lane whether the cheapest way comes along the diagonal, and its high four whether from above.
 */
export const matchingKernel = defineKernel((parameter, local) => {
  const steps = parameter('i32');
  const stepsEnd = parameter('i32');
  const columns = parameter('i32');
  const columnsEnd = parameter('i32');
  const moves = parameter('i32');
  const step = local('i32');
  const column = local('i32');
  const corner = local('v128');
  const x = local('v128');
  const y = local('v128');
  const dx = local('v128');
  const dy = local('v128');
  const above = local('v128');
  const best = local('v128');
  const vectors = [0, 16].map((offset) => ({
    offset,
    diagonal: local('v128'),
    left: local('v128'),
    isDiagonal: local('v128'),
    isAbove: local('v128'),
  }));
  const bitsOf = ([low, high]: Vector[]): Value<'i32'> => i32x4.bitmask(i32x4.shuffle(low, high, [0, 2, 4, 6]));
  const never = f64x2.all(Infinity);
  return [
    forRange(column, columns, columnsEnd, COLUMN_BYTES, [
      vectors.map(({ offset }) => v128.store(column, never, COST + offset)),
    ]),
    forRange(step, steps, stepsEnd, 16, [
      x.set(f64x2.loadSplat(step)),
      y.set(f64x2.loadSplat(step, 8)),
      // A way begins in the first row, where `corner` is still 0.
      vectors.map(({ diagonal, left }) => [diagonal.set(corner), left.set(never)]),
      corner.set(never),
      forRange(column, columns, columnsEnd, COLUMN_BYTES, [
        vectors.map(({ offset, diagonal, left, isDiagonal, isAbove }) => [
          above.set(v128.load(column, COST + offset)),
          best.set(f64x2.pmin(f64x2.pmin(diagonal, above), left)),
          isDiagonal.set(f64x2.eq(best, diagonal)),
          isAbove.set(f64x2.eq(best, above)),
          dx.set(f64x2.sub(x, v128.load(column, offset))),
          dy.set(f64x2.sub(y, v128.load(column, Y + offset))),
          left.set(f64x2.add(best, f64x2.sqrt(f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy))))),
          v128.store(column, left, COST + offset),
          diagonal.set(above),
        ]),
        i32.store8(
          moves,
          i32.or(
            bitsOf(vectors.map(({ isDiagonal }) => isDiagonal)),
            i32.shl(bitsOf(vectors.map(({ isAbove }) => isAbove)), LANES),
          ),
        ),
        advance(moves, 1),
      ]),
    ]),
  ];
});
