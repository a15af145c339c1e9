// All pairs of scanpaths by the three measures, from fixations to the matrix, beside plain tables of as many cells.
import { randomInt, randomLcg } from 'd3-random';
import { analyze, sequencesAnalysis, type Aoi, type Scanpath } from '@/engine/index';
import { allPairs } from '@/engine/clustering/similarities';
import { keyScanpaths } from '@/engine/recording/scanpath';
import type { Scoring } from '@/engine/sequences/alignment';
import { editDistances, type SymbolString } from '@/engine/sequences/levenshtein';
import { aoiSequences, type SequenceParameters } from '@/engine/sequences/measures';
import { withoutSimd } from '@/engine/wasm/workspace';
import { Helpers } from '@/server/jobs/helpers';
import { beside, peakMb, race, raceOnProcessor, ratio } from './measure';

const SEQUENCES = 100;
const SYMBOLS = 300;
const COLUMNS = 4;
const ROWS = 3;
const SIDE_PX = 400;
const GAP_COST = 0.2;

const cornerOf = (aoi: number): { x: number; y: number } => ({
  x: SIDE_PX * (aoi % COLUMNS),
  y: SIDE_PX * Math.floor(aoi / COLUMNS),
});

const AOIS = Array.from({ length: COLUMNS * ROWS }, (_, aoi): Aoi => ({
  name: `AOI ${aoi + 1}`,
  region: { shape: { type: 'rect', ...cornerOf(aoi), width: SIDE_PX, height: SIDE_PX } },
}));

/** No AOI follows itself, so each fixation is a dwell. */
function simulate(): Scanpath[] {
  const random = randomLcg(1);
  const step = randomInt.source(random)(1, AOIS.length);
  const within = (): number => 1 + (SIDE_PX - 2) * random();
  return Array.from({ length: SEQUENCES }, (_, person) => {
    let aoi = 0;
    const corners = Array.from({ length: SYMBOLS }, () => cornerOf((aoi = (aoi + step()) % AOIS.length)));
    return {
      participant: `P${person + 1}`,
      stimulus: 'grid',
      trial: '1',
      startMs: Float64Array.from(corners, (_, i) => 500 * i),
      durationMs: Float64Array.from(corners, () => Math.round(100 + 350 * random())),
      x: Float64Array.from(corners, ({ x }) => x + within()),
      y: Float64Array.from(corners, ({ y }) => y + within()),
    };
  });
}

/** The baselines are the textbook methods, on two typed arrays and without allocating. */
function plainDistance(a: SymbolString, b: SymbolString, rows: readonly Int32Array[]): number {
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

/** It compares by hand, which is faster than `Math.max`. */
function plainScore(a: SymbolString, b: SymbolString, { pairs, gap }: Scoring, rows: readonly Float64Array[]): number {
  rows[0][0] = 0;
  for (let j = 0; j < b.length; j++) rows[0][j + 1] = rows[0][j] + gap;
  for (let i = 0; i < a.length; i++) {
    const above = rows[i & 1];
    const row = rows[~i & 1];
    const scores = pairs[a[i]];
    let left = (row[0] = above[0] + gap);
    for (let j = 0; j < b.length; j++) {
      const both = above[j] + scores[b[j]];
      const skipped = (above[j + 1] > left ? above[j + 1] : left) + gap;
      left = row[j + 1] = both > skipped ? both : skipped;
    }
  }
  return rows[a.length & 1][b.length];
}

const quiet = (): void => {};

function requireSame(ours: unknown, plain: unknown): void {
  if (JSON.stringify(ours) !== JSON.stringify(plain)) throw new Error('The two methods disagree');
}

export async function benchSequences(): Promise<Record<string, number | string>> {
  const scanpaths = simulate();
  const input = { scanpaths: keyScanpaths(scanpaths), aois: AOIS, timeWindow: null };
  const parse = (given: Partial<SequenceParameters>): SequenceParameters => sequencesAnalysis.parameters.parse(given);
  const { symbols, scoring } = aoiSequences(input, parse({ measure: 'scanmatch' }));
  const wholeRows = [0, 1].map(() => new Int32Array(SYMBOLS + 1));
  const rows = [0, 1].map(() => new Float64Array(SYMBOLS + 1));
  const distances = (): number[][] =>
    allPairs(SEQUENCES, (p, q) => (p === q ? 0 : plainDistance(symbols[p], symbols[q], wholeRows)), quiet);
  const alignments = (gapCost: number): number[][] => {
    const own = { ...scoring, gap: -gapCost };
    return allPairs(
      SEQUENCES,
      (p, q) => (p === q ? 1 : plainScore(symbols[p], symbols[q], own, rows) / SYMBOLS),
      quiet,
    );
  };
  const byLibrary = (given: Partial<SequenceParameters>): number[][] =>
    analyze(sequencesAnalysis, { scanpaths, aois: AOIS }, given).similarity;

  const SCANMATCH = { measure: 'scanmatch' } as const;
  const WITH_GAPS = { measure: 'scanmatch', gapCost: GAP_COST } as const;
  const MULTIMATCH = { measure: 'multimatch' } as const;
  const unaided: number[][][] = [];
  const [scanMatchPlainMs, multiMatchPlainMs] = await raceOnProcessor(
    1,
    [SCANMATCH, MULTIMATCH].map((given) => () => unaided.push(withoutSimd(() => byLibrary(given)))),
  );
  requireSame([byLibrary(SCANMATCH), byLibrary(MULTIMATCH)], unaided);
  requireSame(editDistances(symbols), distances());
  const inFileOrder = (given: Partial<SequenceParameters>): number[][] =>
    sequencesAnalysis.run(input, parse(given), quiet).similarity;
  requireSame([inFileOrder(SCANMATCH), inFileOrder(WITH_GAPS)], [alignments(0), alignments(GAP_COST)]);

  const [levenshteinMs, distancesMs, scanMatchMs, alignmentsMs, withGapsMs, gapAlignmentsMs, multiMatchMs] =
    await raceOnProcessor(5, [
      () => editDistances(symbols),
      distances,
      () => byLibrary(SCANMATCH),
      () => alignments(0),
      () => byLibrary(WITH_GAPS),
      () => alignments(GAP_COST),
      () => byLibrary(MULTIMATCH),
    ]);

  const helpers = new Helpers();
  const shared = { ...input, runParts: helpers.runParts };
  const [scanMatchAloneMs, scanMatchSharedMs, multiMatchAloneMs, multiMatchSharedMs] = await race(
    5,
    [SCANMATCH, MULTIMATCH].flatMap((given) =>
      [input, shared].map((each) => () => sequencesAnalysis.run(each, parse(given), quiet)),
    ),
  );
  await helpers.close();

  return {
    data: `${SEQUENCES} simulated scanpaths of ${SYMBOLS} dwells in ${AOIS.length} AOIs`,
    oursMs: levenshteinMs,
    baselineMs: distancesMs,
    timesFaster: ratio(distancesMs, levenshteinMs),
    scanMatch: beside(scanMatchMs, alignmentsMs),
    withGapCost: beside(withGapsMs, gapAlignmentsMs),
    multiMatch: beside(multiMatchMs, alignmentsMs),
    withoutSimd: `ScanMatch ${scanMatchPlainMs} ms, MultiMatch ${multiMatchPlainMs} ms`,
    scanMatchShared: beside(scanMatchSharedMs, scanMatchAloneMs),
    multiMatchShared: beside(multiMatchSharedMs, multiMatchAloneMs),
    peakMb: peakMb(),
  };
}
