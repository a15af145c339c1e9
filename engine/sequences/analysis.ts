import { z } from 'zod';
import type { Analysis, AnalysisInput, ReportProgress } from '@/engine/analysis';
import { describeSimilarities } from '@/engine/clustering/similarities';
import { byPair } from '@/engine/csv';
import { listSome } from '@/engine/words';
import { levenshteinSimilarities } from './levenshtein';
import { aoiSequences, saccadeSequences, scoreOf, sequenceParameters, type SequenceParameters } from './measures';
import { DIMENSIONS } from './multimatch';
import { multiMatchSimilarities } from './multimatch-pairs';
import { scanMatchSimilarities } from './scanmatch-pairs';

const matrix = z.array(z.array(z.number()));

const result = z.object({
  rows: z.array(z.object({ key: z.string(), participant: z.string(), sequence: z.array(z.string()) })),
  /** Rows and columns follow `rows`. */
  similarity: matrix,
  /** MultiMatch's five scores, in the order of `DIMENSIONS`. */
  dimensions: z.array(matrix),
  /** Scanpaths that MultiMatch cannot compare. */
  leftOut: z.array(z.string()),
});

export type SequencesResult = z.infer<typeof result>;

function byMultiMatch(input: AnalysisInput, options: SequenceParameters, report: ReportProgress): SequencesResult {
  const { stops, diagonal } = saccadeSequences(input, options);
  const usable = stops.flatMap(({ length }, i) => (length > 1 ? [i] : []));
  const dimensions = multiMatchSimilarities(
    usable.map((i) => stops[i]),
    diagonal,
    report,
    input.runParts,
  );
  const [vector, direction, length, position, duration] = dimensions;
  const scoreAt = (p: number, q: number): number =>
    scoreOf(
      {
        vector: vector[p][q],
        direction: direction[p][q],
        length: length[p][q],
        position: position[p][q],
        duration: duration[p][q],
      },
      options.dimension,
    );
  const { steps } = aoiSequences(input, options);
  return {
    rows: usable.map((i) => {
      const { key, participant } = input.scanpaths[i];
      return { key, participant, sequence: steps[i].map(({ aoi }) => aoi) };
    }),
    similarity: vector.map((row, p) => row.map((_, q) => scoreAt(p, q))),
    dimensions,
    leftOut: input.scanpaths.flatMap(({ key }, i) => (stops[i].length > 1 ? [] : [key])),
  };
}

function byAois(input: AnalysisInput, options: SequenceParameters, report: ReportProgress): SequencesResult {
  const { steps, symbols, scoring } = aoiSequences(input, options);
  return {
    rows: input.scanpaths.map(({ key, participant }, i) => ({
      key,
      participant,
      sequence: steps[i].map(({ aoi }) => aoi),
    })),
    similarity:
      options.measure === 'levenshtein'
        ? levenshteinSimilarities(symbols, report)
        : scanMatchSimilarities(symbols, scoring, report, input.runParts),
    dimensions: [],
    leftOut: [],
  };
}

export const sequencesAnalysis: Analysis<SequenceParameters, SequencesResult> = {
  name: 'sequences',
  summary: 'AOI sequences, and the similarity of every pair by Levenshtein, ScanMatch or MultiMatch',
  scope: 'stimulus',
  heavy: true,
  parameters: sequenceParameters,
  result,
  needsAois: ({ measure }) => measure !== 'multimatch',
  run: (input, options, report) => (options.measure === 'multimatch' ? byMultiMatch : byAois)(input, options, report),
  warnings: ({ leftOut }) =>
    leftOut.length > 0
      ? [`MultiMatch needs two fixations with a position, so it leaves out ${listSome(leftOut)}.`]
      : [],
  toJson({ rows, similarity, dimensions }) {
    const keys = rows.map(({ key }) => key);
    return {
      sequences: Object.fromEntries(rows.map(({ key, sequence }) => [key, sequence])),
      // Empty sequences would all be alike, and form a cluster that means nothing.
      ...describeSimilarities(rows, similarity, (p) => dimensions.length > 0 || rows[p].sequence.length > 0),
      ...(dimensions.length > 0 && {
        dimensions: Object.fromEntries(DIMENSIONS.map((name, d) => [name, byPair(keys, dimensions[d])])),
      }),
    };
  },
  toTable: ({ rows, similarity, dimensions }) => ({
    columns: ['participant', 'other_participant', 'similarity', ...DIMENSIONS.slice(0, dimensions.length)],
    rows: rows.flatMap(({ key }, p) =>
      rows.map((other, q) => [key, other.key, similarity[p][q], ...dimensions.map((scores) => scores[p][q])]),
    ),
  }),
};
