// Global alignment: Needleman and Wunsch 1970.
import { InputError } from '@/engine/input-error';
import type { SymbolString } from './levenshtein';

export interface Scoring {
  /** What it scores to set symbol a against symbol b, as `pairs[a][b]`. */
  pairs: readonly Float64Array[];
  /** What it scores to set a symbol against nothing. */
  gap: number;
}

/** A position in each sequence; null is a gap. */
export type AlignedPair = [first: number | null, second: number | null];

/** The scoring whose best alignment has the fewest edits. */
export const editScoring = (alphabet: number): Scoring => ({
  pairs: Array.from({ length: alphabet }, (_, a) => new Float64Array(alphabet).fill(-1).fill(0, a, a + 1)),
  gap: -1,
});

const BOTH = 0;
const FIRST = 1;
const SECOND = 2;

/** The best score. Where `moves` is given, it gets the step that leads into each cell. */
export function alignmentScore(a: SymbolString, b: SymbolString, { pairs, gap }: Scoring, moves?: Uint8Array): number {
  const row = new Float64Array(b.length + 1);
  for (let j = 0; j < b.length; j++) row[j + 1] = row[j] + gap;
  for (let i = 0; i < a.length; i++) {
    const scores = pairs[a[i]];
    let diagonal = row[0];
    let best = (row[0] += gap);
    for (let j = 0; j < b.length; j++) {
      const both = diagonal + scores[b[j]];
      diagonal = row[j + 1];
      best = row[j + 1] = Math.max(both, diagonal + gap, best + gap);
      if (moves) moves[i * b.length + j] = best === both ? BOTH : best === diagonal + gap ? FIRST : SECOND;
    }
  }
  return row[b.length];
}

/** Refuses a pair whose table of moves would take too much memory. */
export function requireAlignable(rows: number, columns: number): void {
  if (rows * columns > 2e8)
    throw new InputError(`Scanpaths of ${rows} and ${columns} steps are too long to align. Choose a time window.`);
}

/** A table of one byte for each pair of positions. */
export function movesTable(rows: number, columns: number): Uint8Array {
  requireAlignable(rows, columns);
  return new Uint8Array(rows * columns);
}

export function align(a: SymbolString, b: SymbolString, scoring: Scoring): AlignedPair[] {
  const moves = movesTable(a.length, b.length);
  alignmentScore(a, b, scoring, moves);
  const pairs: AlignedPair[] = [];
  for (let [i, j] = [a.length - 1, b.length - 1]; i >= 0 || j >= 0;) {
    const move = i < 0 ? SECOND : j < 0 ? FIRST : moves[i * b.length + j];
    pairs.push([move === SECOND ? null : i--, move === FIRST ? null : j--]);
  }
  return pairs.reverse();
}
