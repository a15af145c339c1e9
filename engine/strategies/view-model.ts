import { z } from 'zod';
import { describeEvidence } from '@/engine/clustering/proposal';
import { runsIn } from '@/engine/dwells/dwells';
import { InputError } from '@/engine/input-error';
import { METRIC_NAMES } from '@/engine/metrics/names';
import { METRICS } from '@/engine/metrics/scanpath-metrics';
import { GENERAL_WEIGHTS } from '@/engine/metrics/settings';
import { originsOf } from '@/engine/study/decisions';
import type { ResolvedStudy } from '@/engine/study/resolve';
import type { Results } from '@/engine/study/results';
import { analysedAois, type Query } from '@/engine/study/scope';
import type { ViewModel } from '@/engine/study/view-model';
import { graphOf, type TransitionGraph } from '@/engine/transitions/graph';
import type { Viewing } from '@/engine/transitions/subjects';
import { count } from '@/engine/words';
import { standingsOf } from './agreement';
import { strategiesAnalysis, type StrategiesParameters, type StrategiesResult } from './analysis';
import { linkedStimuli, METHODS, type Method } from './distances';

export const METHOD_NAMES: Record<Method, string> = {
  transitions: 'Transitions',
  sequences: 'Sequences',
  flow: 'Flow',
  metrics: 'Metrics',
};

export const METHOD_WORDS: Record<Method, string> = {
  transitions: 'their transition graphs, as shares',
  sequences: 'their sequences of AOIs (Levenshtein)',
  flow: 'their flow maps: where saccades run, and which way',
  metrics: 'the pace and the spread of their gaze',
};

export const strategiesSettings = z.object({
  /** "auto" is the first method that most of the data can serve, whatever it finds. */
  by: z.enum(['auto', ...METHODS]).catch('auto'),
  stimuli: z.enum(['all', 'current']).catch('all'),
  cards: z.enum(['found', 'grouping']).catch('found'),
  shows: z.enum(['cards', 'people']).catch('cards'),
});

export type StrategiesSettings = z.infer<typeof strategiesSettings>;

/** Except by metrics, people are compared on stimuli that they share. Of several separate sets, that of the open stimulus counts. */
export function stimuliFor(
  method: Method,
  { stimuli: chosen }: StrategiesSettings,
  { stimuli, stimulus, aoisOn }: ResolvedStudy,
): string[] {
  const usable = stimuli.filter(
    ({ name, hasPositions }) =>
      (chosen === 'all' || name === stimulus.name) &&
      (method === 'metrics' || (method === 'flow' ? hasPositions : aoisOn(name).length > 0)),
  );
  if (method === 'metrics') return usable.map(({ name }) => name);
  const sets = linkedStimuli(usable.map(({ name, participants }) => [name, participants]));
  const own = new Set(sets.find((names) => names.includes(stimulus.name)) ?? sets.at(0));
  return usable.flatMap(({ name }) => (own.has(name) ? [name] : []));
}

export const methodsFor = (settings: StrategiesSettings, study: ResolvedStudy): Method[] =>
  METHODS.filter((method) => stimuliFor(method, settings, study).length > 0);

export function leadingMethod(settings: StrategiesSettings, study: ResolvedStudy): Method {
  const methods = methodsFor(settings, study);
  return (
    methods.find((method) => method === settings.by) ?? (methods.includes('transitions') ? 'transitions' : 'metrics')
  );
}

export const describesGrouping = ({ cards }: StrategiesSettings, { groups }: ResolvedStudy): boolean =>
  cards === 'grouping' && groups.filter(({ members }) => members.length > 0).length > 1;

export function strategiesQuery(
  method: Method,
  settings: StrategiesSettings,
  study: ResolvedStudy,
): Query<StrategiesParameters, StrategiesResult> {
  const stimuli = stimuliFor(method, settings, study);
  const { grouping, groups, attributes, aoisOn, timeWindow } = study;
  const describes = describesGrouping(settings, study) && method === leadingMethod(settings, study);
  const values = [
    ...attributes.flatMap(({ name, of, values: own }) =>
      of === 'participant' ? own.map(([participant, value]) => [participant, name, value]) : [],
    ),
    ...(describes
      ? groups.flatMap(({ name, members }) => members.map((participant) => [participant, grouping.name, name]))
      : []),
  ];
  return {
    analysis: strategiesAnalysis,
    parameters: { by: method, describe: describes ? grouping.name : undefined },
    stimuli,
    timeWindow,
    aoisByStimulus: stimuli.map((name) => [name, analysedAois(aoisOn(name))]),
    participants: values.map(([participant, name, value]) => ({ participant, attributes: [[name, value]] })),
    origins: describes ? [[grouping.name, originsOf([grouping]).at(0)?.[1] ?? '']] : undefined,
  };
}

const WEIGHTS = `Metrics of each scanpath were taken as logarithms, and as z-scores within its stimulus: ${METRICS.flatMap((metric) => Object.entries(GENERAL_WEIGHTS).flatMap(([key, weight]) => (key === metric ? `${METRIC_NAMES[metric][0]} × ${weight}` : []))).join(', ')}. `;

export const describeStrategies = (by: Method, { people, stimuli, evidence }: StrategiesResult): string =>
  `${count(people.length, 'participant')} were compared by ${METHOD_WORDS[by]}, within each of ${count(stimuli.length, 'stimulus', 'stimuli')}. ${by === 'metrics' ? WEIGHTS : ''}${describeEvidence(evidence)}`;

/** The transitions of a group's members, added up. */
export const pooledGraph = (viewings: readonly Viewing[], members: readonly string[]): TransitionGraph =>
  graphOf(...viewings.flatMap((track) => (members.includes(track.path.participant) ? runsIn(track, null, false) : [])));

export function strategiesResults(
  by: Method,
  lead: StrategiesResult,
  all: ReadonlyMap<Method, StrategiesResult>,
): Results {
  return {
    tables: {
      Participants: () => ({
        columns: ['participant', ...[...all.keys()].map((method) => `by_${method}`), 'stability', 'doubt'],
        rows: standingsOf(by, all).map(({ participant, placings, stability, doubt }) => [
          participant,
          ...Object.values(placings).map((placing) => (typeof placing === 'number' ? placing + 1 : placing)),
          stability,
          doubt,
        ]),
      }),
      Groups: () => ({
        columns: ['group', 'size', 'typical', 'description'],
        rows: lead.cards.map(({ name, members, traits }) => [name, members.length, members[0], traits.join(' ')]),
      }),
    },
    method: () => describeStrategies(by, lead),
  };
}

export const strategiesModel: ViewModel<StrategiesSettings> = {
  id: 'strategies',
  title: 'Strategies',
  settings: strategiesSettings,
  stimuli: (settings, study) =>
    settings.stimuli === 'current' ? undefined : stimuliFor(leadingMethod(settings, study), settings, study),
  analyses: [strategiesAnalysis],
  results(study, settings) {
    const by = leadingMethod(settings, study);
    const lead = study.run(strategiesQuery(by, settings, study));
    const all = new Map<Method, StrategiesResult>();
    for (const method of methodsFor(settings, study)) {
      try {
        all.set(method, method === by ? lead : study.run(strategiesQuery(method, settings, study)));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
    return strategiesResults(by, lead, all);
  },
};
