// How often groups are invented and missed, on simulated studies, beside the cut with the widest silhouette.
import { adjustedRandIndex } from '@/engine/agreement/agreement';
import type { AnalysisInput } from '@/engine/analysis';
import { cluster, clustersOf, dissimilarities } from '@/engine/clustering/clustering';
import { evidenceFor } from '@/engine/clustering/evidence';
import type { Distances } from '@/engine/clustering/linkage';
import { simulateStrategies, STRATEGY_AOIS, type StrategyDesign } from '@/engine/demo/strategies';
import { metricsAnalysis } from '@/engine/metrics/analysis';
import { formatPercent } from '@/engine/number-format';
import { sequencesAnalysis } from '@/engine/sequences/analysis';
import { acrossStimuli, byMetrics } from '@/engine/strategies/distances';
import { transitionsAnalysis } from '@/engine/transitions/analysis';
import { race } from './measure';

/** Of each kind, for each similarity. */
const STUDIES = 100;
const FIRST_SEED = 1000;
const RECOVERED = 0.85;

const quiet = (): void => {};
const bySequences =
  (measure: string) =>
  (input: AnalysisInput): Distances =>
    dissimilarities(sequencesAnalysis.run(input, sequencesAnalysis.parameters.parse({ measure }), quiet).similarity);

const SIMILARITIES: Record<string, (input: AnalysisInput) => Distances> = {
  levenshtein: bySequences('levenshtein'),
  scanmatch: bySequences('scanmatch'),
  multimatch: bySequences('multimatch'),
  transitions: (input) =>
    dissimilarities(transitionsAnalysis.run(input, transitionsAnalysis.parameters.parse({}), quiet).similarity),
  flow: (input) => acrossStimuli(input, 'flow', quiet).distances,
  metrics: (input) => byMetrics(metricsAnalysis.run(input, { zScores: 'pooled', per: 'scanpath' }, quiet)).distances,
};

function studyOf(
  name: string,
  seed: number,
  design: StrategyDesign,
): { distances: Distances; truth: (number | null)[] } {
  const { scanpaths, truth } = simulateStrategies(seed, { ...design, paced: name === 'metrics' });
  const aoisByStimulus = new Map([[scanpaths[0].stimulus, STRATEGY_AOIS]]);
  return { distances: SIMILARITIES[name]({ scanpaths, aois: STRATEGY_AOIS, aoisByStimulus, timeWindow: null }), truth };
}

/** Each stray, and each person in no group, counts as a group of one. */
const agreementOf = (truth: readonly (number | null)[], groups: readonly number[][]): number =>
  adjustedRandIndex(
    truth.map((strategy, p) => String(strategy ?? -1 - p)),
    truth.map((_, p) => String(groups.findIndex((members) => members.includes(p)) + 1 || -1 - p)),
  ).value;

export async function benchGroups(): Promise<Record<string, number | string>> {
  const result: Record<string, number | string> = {
    studies: `${STUDIES} with one strategy, ${STUDIES} with two to four`,
  };
  const rules = [
    (distances: Distances) => evidenceFor(distances).groups,
    (distances: Distances) => clustersOf(cluster(distances)),
  ];
  for (const name of Object.keys(SIMILARITIES)) {
    const invented = [0, 0];
    const recovered = [0, 0];
    for (let i = 0; i < STUDIES; i++) {
      const one = studyOf(name, FIRST_SEED + i, { strategies: 1 });
      const several = studyOf(name, FIRST_SEED + STUDIES + i, { strategies: 2 + (i % 3) });
      for (const [r, groupsOf] of rules.entries()) {
        invented[r] += Number(groupsOf(one.distances).length > 1);
        recovered[r] += Number(agreementOf(several.truth, groupsOf(several.distances)) >= RECOVERED);
      }
    }
    const rates = (r: number): string =>
      `invented ${formatPercent(invented[r] / STUDIES)}, recovered ${formatPercent(recovered[r] / STUDIES)}`;
    result[name] = `${rates(0)} (widest silhouette: ${rates(1)})`;
  }
  const [usual, large] = [40, 400].map(
    (people) => studyOf('levenshtein', FIRST_SEED, { strategies: 3, people }).distances,
  );
  const [ms40, ms400] = await race(3, [() => evidenceFor(usual), () => evidenceFor(large)]);
  return { ...result, ms40, ms400 };
}
