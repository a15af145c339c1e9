import { z } from 'zod';
import type { Source } from '@/app/model/sources';
import { MOST_CLUSTERS } from '@/engine/clustering/clustering';
import { sequenceParameters, type SequenceParameters } from '@/engine/sequences/measures';
import { DIMENSIONS } from '@/engine/sequences/multimatch';

export const MEASURES = { levenshtein: 'Levenshtein', scanmatch: 'ScanMatch', multimatch: 'MultiMatch' };

export const MEASURE_SOURCES: Record<keyof typeof MEASURES, Source[]> = {
  levenshtein: [],
  scanmatch: ['cristino'],
  multimatch: ['jarodzka'],
};

export const sequenceSimilaritySettings = z.object({
  measure: z.enum(['levenshtein', 'scanmatch', 'multimatch']).catch('levenshtein'),
  order: z.enum(['cluster', 'list']).catch('cluster'),
  /** 0 takes the number with the widest mean silhouette. */
  clusters: z.int().min(0).max(MOST_CLUSTERS).catch(0),
  other: z.boolean().catch(true),
  binMs: z.enum(['0', '50', '100', '250', '500', '1000']).catch('0'),
  threshold: z.number().min(0).catch(0),
  gapCost: z.number().min(0).catch(0),
  dimension: z.enum(['mean', ...DIMENSIONS]).catch('mean'),
  simplify: z.boolean().catch(false),
  /** The scanpaths that are aligned, where the selected participants have several. */
  pair: z.array(z.string()).catch([]),
});

export type SequenceSimilaritySettings = z.infer<typeof sequenceSimilaritySettings>;

export const parametersOf = (settings: SequenceSimilaritySettings): SequenceParameters =>
  sequenceParameters.parse({
    ...settings,
    other: settings.other ? 'keep' : 'drop',
    simplify: settings.simplify ? 'on' : 'off',
  });

export function describeMeasure({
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
