// The edit distance by bit-parallel columns (Myers 1999; Hyyrö 2003): 32 rows of the table in one step.
import type { ReportProgress } from '@/engine/analysis';

/** Symbols are whole numbers from 0. */
export type SymbolString = Int32Array;

/** For each block of 32 symbols of a sequence, and each symbol of the alphabet, the positions where it stands. */
function masksOf(pattern: SymbolString, alphabet: number): Int32Array {
  const masks = new Int32Array(((pattern.length + 31) >> 5) * alphabet);
  for (let i = 0; i < pattern.length; i++) masks[(i >> 5) * alphabet + pattern[i]] |= 1 << (i & 31);
  return masks;
}

function countBits(word: number): number {
  let bits = 0;
  for (let rest = word; rest !== 0; rest &= rest - 1) bits++;
  return bits;
}

/**
 * `pv` and `mv` mark where a column of the table rises and falls by one, `ph` and `mh` the same along a row.
 * `carries` takes a block's bottom row of those to the next block: bit 0 for a rise, bit 1 for a fall.
 */
function distanceTo(
  masks: Int32Array,
  rows: number,
  alphabet: number,
  text: SymbolString,
  carries: Int32Array,
): number {
  const columns = text.length;
  let distance = columns;
  carries.fill(1, 0, columns);
  for (let top = 0, block = 0; top < rows; top += 32, block += alphabet) {
    let pv = -1;
    let mv = 0;
    for (let j = 0; j < columns; j++) {
      const carry = carries[j];
      const match = masks[block + text[j]];
      const eq = match | (carry >> 1);
      const xv = match | mv;
      const xh = (((eq & pv) + pv) ^ pv) | eq;
      let ph = mv | ~(xh | pv);
      let mh = pv & xh;
      carries[j] = (ph >>> 31) | ((mh >>> 31) << 1);
      ph = (ph << 1) | (carry & 1);
      mh = (mh << 1) | (carry >> 1);
      pv = mh | ~(xv | ph);
      mv = ph & xv;
    }
    // The distance is the top right cell plus the steps down the last column.
    const used = rows - top >= 32 ? -1 : ~(-1 << (rows - top));
    distance += countBits(pv & used) - countBits(mv & used);
  }
  return distance;
}

/** The Levenshtein distance of every pair. */
export function editDistances(sequences: readonly SymbolString[], report?: ReportProgress): number[][] {
  const alphabet = sequences.reduce((size, own) => own.reduce((top, symbol) => Math.max(top, symbol + 1), size), 0);
  const carries = new Int32Array(sequences.reduce((most, { length }) => Math.max(most, length), 0));
  const distances = sequences.map(() => new Array<number>(sequences.length).fill(0));
  sequences.forEach((pattern, p) => {
    report?.((p / sequences.length) ** 2);
    const masks = masksOf(pattern, alphabet);
    for (let q = 0; q < p; q++)
      distances[p][q] = distances[q][p] = distanceTo(masks, pattern.length, alphabet, sequences[q], carries);
  });
  return distances;
}

/** 1 − distance / longer length, and 1 for two empty sequences. */
export const levenshteinSimilarities = (sequences: readonly SymbolString[], report?: ReportProgress): number[][] =>
  editDistances(sequences, report).map((row, p) =>
    row.map((distance, q) => 1 - distance / Math.max(1, sequences[p].length, sequences[q].length)),
  );
