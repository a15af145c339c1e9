// The score of a global alignment, for one sequence against eight at once.
import { advance, f64x2, forRange, i32, v128, type Vector } from '@/engine/wasm/instructions';
import { defineKernel, type Kernel } from '@/engine/wasm/kernel';

export const LANES = 8;
/** A cell of the table holds a number for each of the eight. */
export const CELL_BYTES = 8 * LANES;

/**
 * The profile has a row for each symbol of the alphabet, with its scores against the eight sequences at each position.
 * `row` has one cell more than those rows, and ends up as the table's last.
 */
const alignmentKernel = (hasGapCost: boolean): Kernel =>
  defineKernel((parameter, local) => {
    const symbols = parameter('i32');
    const symbolsEnd = parameter('i32');
    const profile = parameter('i32');
    const profileRowBytes = parameter('i32');
    const row = parameter('i32');
    const gapScore = parameter('f64');
    const symbol = local('i32');
    const cell = local('i32');
    const lastCell = local('i32');
    const scores = local('i32');
    const gap = local('v128');
    const edge = local('v128');
    const above = local('v128');
    const best = local('v128');
    // Four vectors of two lanes each keep the processor busy while each waits for the cell to its left.
    const vectors = [0, 16, 32, 48].map((offset) => ({ offset, diagonal: local('v128'), left: local('v128') }));
    const withGap = (score: Vector): Vector => (hasGapCost ? f64x2.add(score, gap) : score);
    return [
      gap.set(f64x2.splat(gapScore)),
      lastCell.set(i32.add(row, profileRowBytes)),
      forRange(cell, row, i32.add(lastCell, CELL_BYTES), CELL_BYTES, [
        vectors.map(({ offset }) => v128.store(cell, edge, offset)),
        edge.set(withGap(edge)),
      ]),
      edge.set(v128.zero),
      forRange(symbol, symbols, symbolsEnd, 4, [
        scores.set(i32.add(profile, i32.mul(i32.load(symbol), profileRowBytes))),
        vectors.map(({ diagonal }) => diagonal.set(edge)),
        edge.set(withGap(edge)),
        vectors.map(({ offset, left }) => [left.set(edge), v128.store(row, edge, offset)]),
        forRange(cell, row, lastCell, CELL_BYTES, [
          vectors.map(({ offset, diagonal, left }) => [
            above.set(v128.load(cell, CELL_BYTES + offset)),
            best.set(f64x2.pmax(f64x2.add(diagonal, v128.load(scores, offset)), withGap(above))),
            left.set(f64x2.pmax(best, withGap(left))),
            v128.store(cell, left, CELL_BYTES + offset),
            diagonal.set(above),
          ]),
          advance(scores, CELL_BYTES),
        ]),
      ]),
    ];
  });

export const alignWithGapCost = alignmentKernel(true);
/** Gaps are free by default, which saves two of the three additions. */
export const alignWithFreeGaps = alignmentKernel(false);
