import { z } from 'zod';
import type { Results } from '@/engine/study/results';
import type { Query } from '@/engine/study/scope';
import type { ViewModel } from '@/engine/study/view-model';
import { qualityAnalysis, type QualityRow } from './analysis';
import { describeTracking, trackingAnalysis, type TrackingRow } from './tracking';

const dataQualitySettings = z.object({
  rows: z.enum(['participants', 'stimuli', 'scanpaths', 'tracking']).catch('participants'),
  shortMs: z.number().min(20).max(200).catch(80),
});

export type DataQualitySettings = z.infer<typeof dataQualitySettings>;

/** The excluded are measured too, or nobody could see why they were, nor bring them back. */
export const qualityQuery = ({ shortMs }: DataQualitySettings): Query<{ shortMs: number }, QualityRow[]> => ({
  analysis: qualityAnalysis,
  parameters: { shortMs },
});

export const dataQualityResults = (result: QualityRow[], { shortMs }: DataQualitySettings): Results => ({
  tables: { Scanpaths: () => qualityAnalysis.toTable(result) },
  method: () =>
    `Data quality is counted over all recordings, those of excluded participants too. A fixation is very short below ${shortMs} ms.`,
});

export const trackingQuery: Query<object, TrackingRow[]> = { analysis: trackingAnalysis, parameters: {} };

export const trackingResults = (rows: TrackingRow[]): Results => ({
  tables: { Tracking: () => trackingAnalysis.toTable(rows) },
  method: () => describeTracking(rows),
});

export const dataQualityModel: ViewModel<DataQualitySettings> = {
  id: 'quality',
  title: 'Data quality',
  wholeStudy: true,
  settings: dataQualitySettings,
  analyses: [qualityAnalysis, trackingAnalysis],
  results: (study, settings) =>
    settings.rows === 'tracking'
      ? trackingResults(study.run(trackingQuery))
      : dataQualityResults(study.run(qualityQuery(settings)), settings),
};
