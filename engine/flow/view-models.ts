// The flow view and its similarity matrix.
import { similarityResults, type SimilarityMeasure } from '@/engine/clustering/results';
import type { KeyedScanpath } from '@/engine/recording/scanpath';
import { describeTime, timeSentence, type TimeInView } from '@/engine/shots/time-in-view';
import {
  chosenPair,
  everyone,
  groupCohorts,
  inWords,
  ofCohort,
  theSelected,
  type Cohort,
  type People,
} from '@/engine/study/cohorts';
import { inSharedOrder } from '@/engine/study/participants';
import type { ResolvedStudy } from '@/engine/study/resolve';
import { stackTables, type Results } from '@/engine/study/results';
import { requirePositions, type ViewModel } from '@/engine/study/view-model';
import { flowAnalysis, type FlowParameters, type FlowResult, type PhasedParameters } from './analysis';
import {
  describeParameters,
  drawnParameters,
  flowSettings,
  flowTime,
  scoredParameters,
  type FlowSettings,
} from './settings';
import { flowSimilarityAnalysis } from './similarity-analysis';
import { idOf, referenceTo, type Choice } from '@/engine/study/references';

/** Whose flow can be shown. */
export interface FlowSubject extends Omit<Cohort, 'members'> {
  choice: Choice;
  scanpaths: KeyedScanpath[];
}

const SCANPATH = 'scanpath/';

/** A scanpath's id has a prefix, since a participant can have any name, even that of a group's id. */
export const subjectId = (choice: Choice): string => (typeof choice === 'string' ? choice : SCANPATH + idOf(choice));

/** The keys of the scanpaths among the two whose flows are shown. */
export const chosenKeys = ({ of, against }: FlowSettings): string[] =>
  [of, against].map(subjectId).flatMap((id) => (id.startsWith(SCANPATH) ? [id.slice(SCANPATH.length)] : []));

export const chosenSubjects = (all: readonly FlowSubject[], { of, against }: FlowSettings): FlowSubject[] =>
  chosenPair(all, subjectId(of), subjectId(against));

/** Everyone, the selected, each group, and each scanpath. */
export function sidesOf(
  paths: readonly KeyedScanpath[],
  study: People & Pick<ResolvedStudy, 'selection'>,
): FlowSubject[] {
  const all = everyone(study);
  return [
    ...[all, theSelected(study), ...groupCohorts(study)].map((cohort) => ({
      ...cohort,
      choice: cohort.id,
      scanpaths: ofCohort(cohort, paths),
    })),
    ...inSharedOrder(paths, study.shown).map((path) => {
      const person = study.shown.get(path.participant);
      const choice = referenceTo(path);
      return {
        id: subjectId(choice),
        choice,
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
  parameters: PhasedParameters,
  time: TimeInView,
): Results => ({
  tables: {
    'Bundled saccades': () =>
      stackTables(
        'flow',
        flows.flatMap((flow, i) => (flow ? [[shown[i].name, flowAnalysis.toTable(flow)] as const] : [])),
      ),
  },
  method: () =>
    `Fixations were clustered and saccades bundled (Peysakhovich and Hurter 2018) for ${inWords(shown)}${(parameters.phases ?? 1) > 1 ? `, apart in ${parameters.phases} phases with equally many saccades` : ''}. Settings: ${describeParameters(parameters)}.${timeSentence(time)}`,
  sources: ['peysakhovich'],
});

export const flowModel: ViewModel<FlowSettings> = {
  id: 'flow',
  title: 'Flow',
  settings: flowSettings,
  family: 'flow',
  pooling: () => 'geometry',
  analyses: [flowAnalysis],
  results(study, settings) {
    requirePositions(study);
    const shown = chosenSubjects(sidesOf(study.scanpaths, study), settings);
    const parameters = drawnParameters(settings, study.stimulus.size, shown.length);
    const time = flowTime(study, settings, study.playheadMs);
    const flows = shown.map(({ scanpaths }) => {
      const keys = scanpaths.map(({ key }) => key);
      return keys.length > 0
        ? study.run({ analysis: flowAnalysis, parameters, timeWindow: time.window, keys })
        : undefined;
    });
    return flowResults(shown, flows, parameters, time);
  },
};

export function flowMeasure(parameters: FlowParameters, time: TimeInView): SimilarityMeasure {
  const part = describeTime(time);
  return {
    name: 'Flow',
    description: `the similarity of flow maps (${describeParameters(parameters)}${part ? `; over ${part}` : ''})`,
    sources: ['peysakhovich'],
  };
}

export const flowSimilarityModel: ViewModel<FlowSettings> = {
  id: 'flow-similarity',
  title: 'Flow similarity',
  settings: flowSettings,
  family: 'flow',
  analyses: [flowSimilarityAnalysis],
  results(study, settings) {
    requirePositions(study);
    const parameters = scoredParameters(settings, study.stimulus.size);
    const time = flowTime(study, settings, study.playheadMs);
    const result = study.run({ analysis: flowSimilarityAnalysis, parameters, timeWindow: time.window });
    return similarityResults(result, flowMeasure(parameters, time), settings.clusters);
  },
};
