// What is compared: a value for each scanpath, or a distance for each pair of participants.
import type { AnalysisInput, ReportProgress } from '@/engine/analysis';
import { aoiMetricsAnalysis, type AoiMetrics } from '@/engine/aoi-metrics/analysis';
import { reportedAois } from '@/engine/aoi/aoi';
import { flowSimilarityAnalysis } from '@/engine/flow/similarity-analysis';
import { InputError } from '@/engine/input-error';
import { itemsOf, metricsAnalysis, toColumn } from '@/engine/metrics/analysis';
import { combine, euclidean, meansOver, pickRows } from '@/engine/metrics/columns';
import { METRICS } from '@/engine/metrics/scanpath-metrics';
import { mean } from '@/engine/numbers';
import { groupBy } from '@/engine/recording/scanpath';
import { sequencesAnalysis } from '@/engine/sequences/analysis';
import { transitionsAnalysis } from '@/engine/transitions/analysis';
import { quote } from '@/engine/words';

export const SIMILARITIES = ['transitions', 'levenshtein', 'scanmatch', 'multimatch', 'flow', 'metrics'] as const;
export type Similarity = (typeof SIMILARITIES)[number];

/** One for each scanpath. An AOI is known by its name, and its metrics are missing on a stimulus that lacks it. */
export function aoiMetricsOf(input: AnalysisInput, aoi: string): (AoiMetrics | undefined)[] {
  const found = new Map<string, AoiMetrics>();
  for (const [stimulus, scanpaths] of groupBy(input.scanpaths, (path) => path.stimulus)) {
    const aois = input.aoisByStimulus?.get(stimulus) ?? input.aois;
    if (!reportedAois(aois).some(({ name }) => name === aoi)) continue;
    for (const row of aoiMetricsAnalysis.run({ ...input, scanpaths, aois }, {}, () => {}))
      if (row.aoi === aoi) found.set(`${stimulus}\n${row.key}`, row);
  }
  if (found.size === 0) throw new InputError(`None of these stimuli has an AOI called ${quote(aoi)}.`);
  return input.scanpaths.map(({ stimulus, key }) => found.get(`${stimulus}\n${key}`));
}

export interface ParticipantDistances {
  participants: string[];
  distances: number[][];
}

/** Euclidean, over the z-scores of each participant's 16 mean metrics. */
function byMetrics(input: AnalysisInput, report: ReportProgress): ParticipantDistances {
  const found = metricsAnalysis.run(input, { zScores: 'pooled', per: 'participant' }, report);
  const items = itemsOf(found, 'participant');
  const columns = METRICS.map((_, m) =>
    meansOver(
      toColumn(found.columns[m]),
      items.map(({ rows }) => rows),
    ),
  );
  const weighted = columns.map((values) => ({ values, weight: Number(!values.every(Number.isNaN)) }));
  const { rows, coordinates } = combine(weighted, items.length, 'z');
  const { size, values } = euclidean(coordinates.map((along) => pickRows(along, rows)));
  return {
    participants: rows.map((row) => items[row].name),
    distances: rows.map((_, p) => [...values.subarray(p * size, (p + 1) * size)]),
  };
}

function similaritiesOf(
  input: AnalysisInput,
  kind: Exclude<Similarity, 'metrics'>,
  report: ReportProgress,
): { rows: { participant: string }[]; similarity: number[][] } {
  const raw = flowSimilarityAnalysis.parameters.parse({ clusterIterations: 0, bundleIterations: 0 });
  if (kind === 'flow') return flowSimilarityAnalysis.run(input, raw, report);
  if (kind !== 'multimatch' && input.aois.length === 0)
    throw new InputError('This similarity needs AOIs on the stimulus.');
  if (kind !== 'transitions')
    return sequencesAnalysis.run(input, sequencesAnalysis.parameters.parse({ measure: kind }), report);
  const { graphs, similarity } = transitionsAnalysis.run(input, transitionsAnalysis.parameters.parse({}), report);
  return { rows: graphs, similarity };
}

/** One less the similarity, at its default settings, averaged over the two participants' scanpaths. */
export function distancesBy(input: AnalysisInput, kind: Similarity, report: ReportProgress): ParticipantDistances {
  if (kind === 'metrics') return byMetrics(input, report);
  if (new Set(input.scanpaths.map(({ stimulus }) => stimulus)).size > 1)
    throw new InputError('Scanpaths are alike or not on one stimulus. Choose one with --stimulus.');
  const aois = input.aoisByStimulus?.get(input.scanpaths[0].stimulus) ?? input.aois;
  const { rows, similarity } = similaritiesOf({ ...input, aois }, kind, report);
  const people = [...groupBy([...rows.keys()], (row) => rows[row].participant)];
  return {
    participants: people.map(([name]) => name),
    distances: people.map(([, own]) =>
      people.map(([, other]) => (own === other ? 0 : 1 - mean(own.flatMap((p) => other.map((q) => similarity[p][q]))))),
    ),
  };
}
