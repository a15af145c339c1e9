import { z } from 'zod';
import { MAX_CLUSTERS } from '@/engine/clustering/clustering';
import { similarityResults, type SimilarityMeasure } from '@/engine/clustering/results';
import { sizeAsText } from '@/engine/parameters';
import type { ResolvedStudy } from '@/engine/study/resolve';
import type { Query } from '@/engine/study/scope';
import type { Reference } from '@/engine/study/sources';
import { requireAois, requirePositions, type ViewModel } from '@/engine/study/view-model';
import { sequencesAnalysis, type SequencesResult } from './analysis';
import { sequenceParameters, type SequenceParameters } from './measures';
import { DIMENSIONS } from './multimatch';
import { choiceSchema } from '@/engine/study/references';

export const MEASURES = { levenshtein: 'Levenshtein', scanmatch: 'ScanMatch', multimatch: 'MultiMatch' };

const MEASURE_SOURCES: Record<keyof typeof MEASURES, Reference[]> = {
  levenshtein: [],
  scanmatch: ['cristino'],
  multimatch: ['jarodzka'],
};

export const sequenceSimilaritySettings = z.object({
  measure: z.enum(['levenshtein', 'scanmatch', 'multimatch']).catch('levenshtein'),
  order: z.enum(['cluster', 'list']).catch('cluster'),
  /** 0 takes the groups that the evidence supports. */
  clusters: z.int().min(0).max(MAX_CLUSTERS).catch(0),
  other: z.boolean().catch(true),
  binMs: z.enum(['0', '50', '100', '250', '500', '1000']).catch('0'),
  threshold: z.number().min(0).catch(0),
  gapCost: z.number().min(0).catch(0),
  dimension: z.enum(['mean', ...DIMENSIONS]).catch('mean'),
  simplify: z.boolean().catch(false),
  /** The scanpaths that are aligned, where the selected participants have several. */
  pair: z.array(choiceSchema).catch([]),
});

export type SequenceSimilaritySettings = z.infer<typeof sequenceSimilaritySettings>;

export const parametersOf = (settings: SequenceSimilaritySettings): SequenceParameters =>
  sequenceParameters.parse({
    ...settings,
    other: settings.other ? 'keep' : 'drop',
    simplify: settings.simplify ? 'on' : 'off',
  });

function describeMeasure({
  measure,
  other,
  binMs,
  threshold,
  gapCost,
  dimension,
  simplify,
}: SequenceSimilaritySettings): string {
  const ofAois = [`${other ? 'with' : 'without'} "other"`, ...(binMs === '0' ? [] : [`bins of ${binMs} ms`])];
  const details = {
    levenshtein: ofAois,
    scanmatch: [...ofAois, threshold ? `threshold ${threshold}` : 'default threshold', `gap cost ${gapCost}`],
    multimatch: [
      dimension === 'mean' ? 'mean of its five scores' : dimension,
      simplify ? 'simplified' : 'not simplified',
    ],
  };
  return `${MEASURES[measure]} (${details[measure].join(', ')})`;
}

export const sequenceMeasure = (settings: SequenceSimilaritySettings): SimilarityMeasure => ({
  name: MEASURES[settings.measure],
  description: describeMeasure(settings),
  sources: MEASURE_SOURCES[settings.measure],
});

export const sequencesQuery = (
  settings: SequenceSimilaritySettings,
  { stimulus, timeWindow }: ResolvedStudy,
): Query<SequenceParameters, SequencesResult> => ({
  analysis: sequencesAnalysis,
  parameters: { ...parametersOf(settings), size: sizeAsText(stimulus.size) },
  timeWindow,
});

/** Empty sequences would all be alike, and form a cluster that means nothing. */
export function withoutEmpty(result: SequencesResult): SequencesResult & { empty: string[] } {
  const isKept = (_: unknown, i: number): boolean => result.dimensions.length > 0 || result.rows[i].sequence.length > 0;
  return {
    ...result,
    rows: result.rows.filter(isKept),
    similarity: result.similarity.filter(isKept).map((row) => row.filter(isKept)),
    empty: result.rows.flatMap(({ key }, i) => (isKept(key, i) ? [] : [key])),
  };
}

export const sequenceSimilarityModel: ViewModel<SequenceSimilaritySettings> = {
  id: 'sequences',
  title: 'Sequence similarity',
  settings: sequenceSimilaritySettings,
  analyses: [sequencesAnalysis],
  results(study, settings) {
    if (settings.measure === 'multimatch') requirePositions(study);
    else requireAois(study);
    const result = withoutEmpty(study.run(sequencesQuery(settings, study)));
    return similarityResults(result, sequenceMeasure(settings), settings.clusters);
  },
};
