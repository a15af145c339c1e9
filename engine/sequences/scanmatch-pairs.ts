// ScanMatch for all pairs. It gives the very numbers that `scanMatch` gives for each.
import type { ReportProgress } from '@/engine/analysis';
import { byArea, runInTurn, squareMatrix, type RunParts, type Task } from '@/engine/parallel/task';
import { openWorkspace } from '@/engine/wasm/workspace';
import { alignmentScore, type Scoring } from './alignment';
import { alignWithFreeGaps, alignWithGapCost, CELL_BYTES, LANES } from './alignment-kernel';
import type { SymbolString } from './levenshtein';
import { shareOfBest } from './scanmatch';

/** A profile grows with the alphabet times the length. Beyond this, the plain alignment's one row is the better bargain. */
const MAX_PROFILE_BYTES = 1 << 28;

/** The scores of each of `rows` against the lanes, with room for eight in a row. None of them is longer than the first lane. */
function scoresBySimd(
  rows: readonly SymbolString[],
  lanes: readonly SymbolString[],
  { pairs, gap }: Scoring,
): Float64Array | null {
  const longest = lanes[0].length;
  const rowBytes = longest * CELL_BYTES;
  if (pairs.length * rowBytes > MAX_PROFILE_BYTES) return null;
  const space = openWorkspace([4 * longest, pairs.length * rowBytes, rowBytes + CELL_BYTES]);
  if (!space) return null;
  const [symbolsAt, profileAt, rowAt] = space.addresses;
  const symbols = new Int32Array(space.buffer, symbolsAt, longest);
  const profile = new Float64Array(space.buffer, profileAt, pairs.length * longest * LANES).fill(0);
  const row = new Float64Array(space.buffer, rowAt, (longest + 1) * LANES);
  for (let symbol = 0; symbol < pairs.length; symbol++) {
    for (let lane = 0; lane < lanes.length; lane++) {
      const own = lanes[lane];
      for (let j = 0; j < own.length; j++) profile[(symbol * longest + j) * LANES + lane] = pairs[symbol][own[j]];
    }
  }
  const align = space.bind(gap === 0 ? alignWithFreeGaps : alignWithGapCost);
  const scores = new Float64Array(rows.length * LANES);
  rows.forEach((own, r) => {
    symbols.set(own);
    align(symbolsAt, symbolsAt + own.byteLength, profileAt, rowBytes, rowAt, gap);
    // No cell depends on those to its right, so a shorter lane's score is simply further left.
    for (let lane = 0; lane < lanes.length; lane++) scores[r * LANES + lane] = row[lanes[lane].length * LANES + lane];
  });
  space.close();
  return scores;
}

function plainScores(rows: readonly SymbolString[], lanes: readonly SymbolString[], scoring: Scoring): Float64Array {
  const scores = new Float64Array(rows.length * LANES);
  rows.forEach((a, r) => lanes.forEach((b, lane) => (scores[r * LANES + lane] = alignmentScore(a, b, scoring))));
  return scores;
}

/** The sequences come the longest first. A part sets eight of them against themselves and all that follow. */
export const scanMatchTask: Task<{ sorted: SymbolString[]; scoring: Scoring }, Float64Array> = {
  name: 'scanmatch',
  start({ sorted, scoring }) {
    const hasNaN = scoring.pairs.some((scores) => scores.some(Number.isNaN));
    return (part) => {
      const rows = sorted.slice(part * LANES);
      const lanes = rows.slice(0, LANES);
      return (hasNaN ? null : scoresBySimd(rows, lanes, scoring)) ?? plainScores(rows, lanes, scoring);
    };
  },
};

/** The scoring must be symmetric, as ScanMatch's is. */
export function scanMatchSimilarities(
  sequences: readonly SymbolString[],
  scoring: Scoring,
  report: ReportProgress = () => {},
  runParts: RunParts = runInTurn,
): number[][] {
  // Sequences of about one length leave few lanes idle.
  const order = [...sequences.keys()].sort((p, q) => sequences[q].length - sequences[p].length);
  const sorted = order.map((p) => sequences[p]);
  const parts = runParts(scanMatchTask, { sorted, scoring }, Math.ceil(sorted.length / LANES), byArea(report));
  const similarity = squareMatrix(sorted.length);
  order.forEach((p, i) => {
    const lane = i % LANES;
    const scores = parts[(i - lane) / LANES];
    for (let j = i; j < order.length; j++) {
      const score = scores[(j - i + lane) * LANES + lane];
      similarity[p][order[j]] = similarity[order[j]][p] = shareOfBest(score, sorted[i].length);
    }
  });
  return similarity;
}
