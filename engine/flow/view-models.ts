// The flow view and its similarity matrix.
import { similarityResults, type SimilarityMeasure } from '@/engine/clustering/results';
import type { KeyedScanpath } from '@/engine/recording/scanpath';
import {
  chosenPair,
  everyone,
  groupCohorts,
  inWords,
  theSelected,
  type Cohort,
  type People,
} from '@/engine/study/cohorts';
import { inSharedOrder } from '@/engine/study/participants';
import type { ResolvedStudy } from '@/engine/study/resolve';
import { stackTables, type Results } from '@/engine/study/results';
import { requirePositions, type ViewModel } from '@/engine/study/view-model';
import { flowAnalysis, type FlowParameters, type FlowResult } from './analysis';
import { describeParameters, flowSettings, parametersOf, scoredParameters, type FlowSettings } from './settings';
import { flowSimilarityAnalysis } from './similarity-analysis';

/** Whose flow can be shown. */
export interface FlowSubject extends Omit<Cohort, 'members'> {
  scanpaths: KeyedScanpath[];
}

export const scanpathId = (key: string): string => `scanpath/${key}`;
export const keyIn = (id: string): string[] => (id.startsWith(scanpathId('')) ? [id.slice(scanpathId('').length)] : []);

/** Everyone, the selected, each group, and each scanpath. */
export function sidesOf(
  paths: readonly KeyedScanpath[],
  study: People & Pick<ResolvedStudy, 'selection'>,
): FlowSubject[] {
  const all = everyone(study);
  return [
    ...[all, theSelected(study), ...groupCohorts(study)].map(({ members, ...cohort }) => ({
      ...cohort,
      scanpaths: paths.filter(({ participant }) => members.includes(participant)),
    })),
    ...inSharedOrder(paths, study.shown).map((path) => {
      const person = study.shown.get(path.participant);
      return {
        id: scanpathId(path.key),
        name: path.key,
        color: person?.color ?? all.color,
        scanpaths: [path],
      };
    }),
  ];
}

/** `flows` follow `shown`. One that has no scanpaths has no flow. */
export const flowResults = (
  shown: readonly FlowSubject[],
  flows: readonly (FlowResult | undefined)[],
  parameters: FlowParameters,
): Results => ({
  tables: {
    'Bundled saccades': () =>
      stackTables(
        'flow',
        flows.flatMap((flow, i) => (flow ? [[shown[i].name, flowAnalysis.toTable(flow)] as const] : [])),
      ),
  },
  method: () =>
    `Fixations were clustered and saccades bundled (Peysakhovich and Hurter 2018) for ${inWords(shown)}. Settings: ${describeParameters(parameters)}.`,
  sources: ['peysakhovich'],
});

export const flowModel: ViewModel<FlowSettings> = {
  id: 'flow',
  title: 'Flow',
  settings: flowSettings,
  family: 'flow',
  analyses: [flowAnalysis],
  results(study, settings) {
    requirePositions(study);
    const shown = chosenPair(sidesOf(study.scanpaths, study), settings.of, settings.against);
    const parameters = parametersOf(settings, study.stimulus.size);
    const flows = shown.map(({ scanpaths }) => {
      const keys = scanpaths.map(({ key }) => key);
      return keys.length > 0
        ? study.run({ analysis: flowAnalysis, parameters, timeWindow: study.timeWindow, keys })
        : undefined;
    });
    return flowResults(shown, flows, parameters);
  },
};

export const flowMeasure = (parameters: FlowParameters): SimilarityMeasure => ({
  name: 'Flow',
  description: `the similarity of flow maps (${describeParameters(parameters)})`,
  sources: ['peysakhovich'],
});

export const flowSimilarityModel: ViewModel<FlowSettings> = {
  id: 'flow-similarity',
  title: 'Flow similarity',
  settings: flowSettings,
  family: 'flow',
  analyses: [flowSimilarityAnalysis],
  results(study, settings) {
    requirePositions(study);
    const parameters = scoredParameters(settings, study.stimulus.size);
    const result = study.run({ analysis: flowSimilarityAnalysis, parameters, timeWindow: study.timeWindow });
    return similarityResults(result, flowMeasure(parameters), settings.clusters);
  },
};
