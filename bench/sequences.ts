import { randomInt, randomLcg } from 'd3-random';
import { editDistances, type SymbolString } from '@/engine/sequences/levenshtein';
import { peakMb, race, ratio } from './measure';

const SEQUENCES = 100;
const SYMBOLS = 300;
const AOIS = 12;

/** The textbook method, on typed arrays and without allocating. */
function twoRows(sequences: readonly SymbolString[]): number[][] {
  const rows = [new Int32Array(SYMBOLS + 1), new Int32Array(SYMBOLS + 1)];
  const distances = sequences.map(() => sequences.map(() => 0));
  for (let p = 0; p < sequences.length; p++)
    for (let q = 0; q < p; q++) distances[p][q] = distances[q][p] = distance(sequences[p], sequences[q], rows);
  return distances;
}

function distance(a: SymbolString, b: SymbolString, rows: readonly Int32Array[]): number {
  for (let j = 0; j <= b.length; j++) rows[0][j] = j;
  for (let i = 0; i < a.length; i++) {
    const above = rows[i & 1];
    const row = rows[~i & 1];
    const symbol = a[i];
    let left = (row[0] = i + 1);
    for (let j = 0; j < b.length; j++)
      left = row[j + 1] = Math.min(above[j + 1] + 1, left + 1, above[j] + (symbol === b[j] ? 0 : 1));
  }
  return rows[a.length & 1][b.length];
}

export async function benchSequences(): Promise<Record<string, number | string>> {
  const step = randomInt.source(randomLcg(1))(1, AOIS);
  const sequences = Array.from({ length: SEQUENCES }, () => {
    // As in a sequence of dwells, no AOI follows itself.
    let aoi = 0;
    return Int32Array.from({ length: SYMBOLS }, () => (aoi = (aoi + step()) % AOIS));
  });
  if (String(editDistances(sequences)) !== String(twoRows(sequences))) throw new Error('The two methods disagree');
  const [oursMs, baselineMs] = await race(5, [() => editDistances(sequences), () => twoRows(sequences)]);
  return {
    data: `${SEQUENCES} simulated sequences of ${SYMBOLS} dwells in ${AOIS} AOIs`,
    oursMs,
    baselineMs,
    timesFaster: ratio(baselineMs, oursMs),
    peakMb: peakMb(),
  };
}
