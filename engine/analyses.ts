import type { Analysis } from './analysis';
import { aoiMetricsAnalysis } from './aoi-metrics/analysis';
import { dwellsAnalysis } from './dwells/analysis';
import { qualityAnalysis } from './quality/analysis';
import { suggestionsAnalysis } from './suggestions/analysis';
import { transitionsAnalysis } from './transitions/analysis';

/** A line here gives an analysis its procedure, cache, progress, cancellation and command. */
export const analyses: readonly Analysis[] = [
  aoiMetricsAnalysis,
  dwellsAnalysis,
  qualityAnalysis,
  suggestionsAnalysis,
  transitionsAnalysis,
];

export const findAnalysis = (name: string): Analysis | undefined => analyses.find((analysis) => analysis.name === name);
