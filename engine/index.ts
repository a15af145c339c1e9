// `jointgaze/engine`. What is exported here keeps working in later releases.
import type { z } from 'zod';
import type { Analysis, AnalysisInput, ReportProgress } from './analysis';
import { InputError } from './input-error';
import type { Scanpath } from './recording/scanpath';
import { inputOf, planFor } from './study/scope';
import { faultOf } from './trials/account';
import { planSchema } from './trials/plan';

export { InputError };
export type { Analysis, AnalysisInput, ReportProgress, Scanpath };
export { cohensKappa, fleissKappa, krippendorffsAlpha, adjustedRandIndex } from './agreement/agreement';
export { aoiMetricsAnalysis } from './aoi-metrics/analysis';
export type { Aoi, Region } from './aoi/aoi';
export { readAoiFile } from './aoi/aoi-file';
export { csvLines, spreadsheetLines, type Table } from './csv';
export { dwellsAnalysis } from './dwells/analysis';
export { flowAnalysis } from './flow/analysis';
export { flowSimilarityAnalysis } from './flow/similarity-analysis';
export type { ReadOptions } from './formats/options';
export { readFiles, type Recording } from './formats/read';
export { memoryFile, type SourceFile } from './formats/source-file';
export { groupDiagramAnalysis } from './group-diagram/analysis';
export { metricsAnalysis } from './metrics/analysis';
export { groupsAnalysis } from './metrics/groups-analysis';
export { qualityAnalysis } from './quality/analysis';
export { memorySampleStore, readSamples, type SampleStore } from './recording/samples';
export { sequencesAnalysis } from './sequences/analysis';
export { compareAnalysis } from './statistics/analysis';
export { factorialAnalysis } from './statistics/factorial';
export { pairedT, welch, welchAnova } from './statistics/means';
export { holm, type Outcome } from './statistics/outcome';
export { permutationTest } from './statistics/permutation';
export { friedman, kruskalWallis, mannWhitney, wilcoxon } from './statistics/ranks';
export { timeCourseAnalysis } from './time-course/analysis';
export { transitionsAnalysis } from './transitions/analysis';
export { transitionMatrixAnalysis } from './transitions/matrix-analysis';
export { treeAnalysis } from './tree/analysis';
export { blinksAnalysis, eventsAnalysis, fixationsAnalysis, saccadesAnalysis, trialsAnalysis } from './trials/analyses';

export type Input = Partial<Omit<AnalysisInput, 'scanpaths' | 'fileOrder' | 'trials' | 'plan' | 'runParts'>> & {
  scanpaths: readonly Scanpath[];
  /** Filters, the period and the convention. By default, every trial is taken whole. */
  plan?: z.input<typeof planSchema>;
};

/** Runs an analysis. Parameters are those of its command, in camel case, and have the same defaults. */
export function analyze<Parameters, Result>(
  analysis: Analysis<Parameters, Result>,
  { scanpaths, plan: given = {}, aois, aoisByStimulus, ...input }: Input,
  parameters: Partial<Parameters> = {},
  report: ReportProgress = () => {},
): Result {
  if (analysis.scope === 'stimulus' && new Set(scanpaths.map(({ stimulus }) => stimulus)).size > 1)
    throw new InputError(`${analysis.name} takes the scanpaths of one stimulus, and these are of several.`);
  const plan = planFor(analysis, planSchema.parse(given));
  const scope = { excluded: [], timeWindow: null, plan, aois: aois ?? [], aoisByStimulus: [...(aoisByStimulus ?? [])] };
  const whole = { ...inputOf(scanpaths, scope), ...input };
  const fault = faultOf(whole.trials ?? [], plan);
  if (fault) throw new InputError(fault);
  return analysis.run(whole, analysis.parameters.parse(parameters), report);
}
