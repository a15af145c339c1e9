import { z } from 'zod';
import { reportedAois, type Aoi } from '@/engine/aoi/aoi';
import { InputError } from '@/engine/input-error';
import { formatNumber } from '@/engine/number-format';
import { originsOf } from '@/engine/study/decisions';
import type { ResolvedStudy } from '@/engine/study/resolve';
import type { Results } from '@/engine/study/results';
import type { Query } from '@/engine/study/scope';
import type { ViewModel } from '@/engine/study/view-model';
import { count } from '@/engine/words';
import { compareAnalysis, type CompareParameters } from './analysis';
import { factorialAnalysis } from './factorial';
import { factorialAnswerOf, factorialOf } from './factorial-view-model';
import { MEASURES, type Measure } from './measures';
import { SIMILARITIES } from './measuring';
import { TESTS } from './outcome';
import { levelsTable, pointsTable, testsTable, type CompareResult, type Comparison } from './result';
import { splitsOf, type Split } from './splits';

export const statisticsSettings = z.object({
  /** "grouping/ID", "attribute/NAME" or "stimulus". Anything else takes the first that there is. */
  by: z.string().catch(''),
  /** Further factors, named likewise, which make it an ANOVA. */
  and: z.array(z.string()).max(2).catch([]),
  /** "metric/KEY", "aoi/KEY" or "similarity/KIND". */
  measure: z.string().catch('metric/meanFixationMs'),
  aoi: z.string().catch(''),
  stimuli: z.enum(['all', 'current']).catch('all'),
  /** Tests every metric of the kind, and corrects for that. */
  everyMetric: z.boolean().catch(false),
  seed: z.int().min(1).catch(1),
});

export type StatisticsSettings = z.infer<typeof statisticsSettings>;

/** Scanpaths are alike or not on one stimulus. */
const takesAllStimuli = ({ stimuli, measure }: StatisticsSettings): boolean =>
  stimuli === 'all' && (!measure.startsWith('similarity/') || measure === 'similarity/metrics');

const PERMUTATIONS = 9999;

/** What a panel's settings ask of the study. */
export interface StatisticsQuestion {
  split: Split;
  measure: Measure;
  /** The AOIs that could be chosen. */
  aoiNames: string[];
  query: Query<CompareParameters, CompareResult>;
}

/** The AOIs of one stimulus, or of all that have some. */
export const aoisInQuestion = (
  { stimuli, aoisOn }: Pick<ResolvedStudy, 'stimuli' | 'aoisOn'>,
  only: string | undefined,
): [stimulus: string, aois: Aoi[]][] =>
  stimuli.flatMap(({ name }) => {
    const aois = name === (only ?? name) ? aoisOn(name) : [];
    return aois.length > 0 ? [[name, aois]] : [];
  });

const namesOf = (aois: readonly [stimulus: string, aois: Aoi[]][]): string[] => [
  ...new Set(aois.flatMap(([, own]) => reportedAois(own).map(({ name }) => name))),
];

const chosenAoi = ({ aoi }: StatisticsSettings, names: readonly string[]): string | undefined =>
  names.find((name) => name === aoi) ?? names.at(0);

export const stimulusInQuestion = (settings: StatisticsSettings, { stimulus }: ResolvedStudy): string | undefined =>
  takesAllStimuli(settings) ? undefined : stimulus.name;

/** Undefined if the study has no groups or conditions. `aois` come from `aoisInQuestion`. */
export function questionOf(
  settings: StatisticsSettings,
  study: ResolvedStudy,
  aois: [stimulus: string, aois: Aoi[]][],
): StatisticsQuestion | undefined {
  const splits = splitsOf(study);
  const split =
    splits.find(({ id }) => id === settings.by) ??
    splits.find(({ id }) => id === `attribute/${study.plan.condition}`) ??
    splits.at(0);
  if (!split) return undefined;
  const measure = MEASURES.find(({ id }) => id === settings.measure) ?? MEASURES[0];
  const only = stimulusInQuestion(settings, study);
  const aoiNames = namesOf(aois);
  const aoi = measure.kind === 'aoi' ? chosenAoi(settings, aoiNames) : undefined;
  const similarity = SIMILARITIES.find((kind) => `similarity/${kind}` === measure.id);
  const metric = similarity || settings.everyMetric ? undefined : measure.key;
  const query = {
    analysis: compareAnalysis,
    parameters: { by: split.name, metric, aoi, similarity, permutations: PERMUTATIONS, seed: settings.seed },
    timeWindow: study.timeWindow,
    stimuli: only === undefined ? undefined : [only],
    participants: split.participants,
    aoisByStimulus: measure.kind === 'metric' ? [] : aois,
    origins: originsOf(split.grouping ? [split.grouping] : []),
  };
  return { split, measure, aoiNames, query };
}

export interface MeasureComparison {
  comparison: Comparison;
  measure: Measure;
}

export interface StatisticsResults extends Results {
  rows: MeasureComparison[];
  plotted: MeasureComparison;
  /** What is plotted, in words. */
  quantity: string;
  /** Whether there is more than one test of a kind, and so a corrected p. */
  corrects: boolean;
}

export function answerOf(
  result: CompareResult,
  { split, measure, query }: StatisticsQuestion,
  study: ResolvedStudy,
): StatisticsResults {
  const { aoi = '', seed } = query.parameters;
  const lengthUnit = study.stimulus.unit;
  const rows = result.comparisons.flatMap((comparison) => {
    const own = MEASURES.find(({ kind, key }) => kind === measure.kind && key === comparison.metric);
    return own ? [{ comparison, measure: { ...own, unit: own.unit.replace('px', lengthUnit) } }] : [];
  });
  const plotted = rows.find((row) => row.measure.id === measure.id) ?? rows[0];
  const { comparison } = plotted;
  const bySimilarity = measure.kind === 'similarity';
  const quantity = bySimilarity
    ? 'Likeness to own group, less to others'
    : `${plotted.measure.name}${aoi && `: ${aoi}`}`;
  const notes = result.warnings;
  const names = [...new Set(comparison.tests.map(({ name }) => TESTS[name].title))];
  const corrects = rows.length > 1 || comparison.tests.length > 2;
  return {
    rows,
    plotted,
    quantity,
    corrects,
    tables: {
      Tests: () => testsTable(result),
      Means: () => levelsTable(result),
      Participants: () => pointsTable(result),
    },
    method: () =>
      [
        `${count(comparison.levels.length, comparison.paired ? 'condition' : 'group')} (${split.name}) were compared, with the participant as the unit.`,
        bySimilarity
          ? `Their distances by ${measure.name}, at its default settings, were tested by ${formatNumber(PERMUTATIONS)} permutations with seed ${seed} (Anderson 2001).`
          : `${rows.length > 1 ? count(rows.length, 'metric') : quantity} ${rows.length > 1 ? 'were' : 'was'} averaged over each participant’s scanpaths. Two-sided tests: ${names.join(', ')}.`,
        corrects && 'Each kind of test was corrected over all its pairs and metrics (Holm 1979).',
        ...notes,
      ]
        .filter(Boolean)
        .join(' '),
    sources: bySimilarity ? ['anderson'] : corrects ? ['holm'] : [],
  };
}

export const statisticsModel: ViewModel<StatisticsSettings> = {
  id: 'statistics',
  title: 'Statistics',
  settings: statisticsSettings,
  stimuli(settings, study) {
    if (!takesAllStimuli(settings)) return undefined;
    const aois = settings.measure.startsWith('aoi/') ? aoisInQuestion(study, undefined) : [];
    const aoi = chosenAoi(settings, namesOf(aois));
    const having = aois.filter(([, own]) => reportedAois(own).some(({ name }) => name === aoi));
    return aoi === undefined ? study.stimuli.map(({ name }) => name) : having.map(([name]) => name);
  },
  analyses: [compareAnalysis, factorialAnalysis],
  results(study, settings) {
    const question = questionOf(settings, study, aoisInQuestion(study, stimulusInQuestion(settings, study)));
    if (!question) throw new InputError('This view needs groups or conditions, and the study has none.');
    if (question.measure.kind === 'aoi' && question.aoiNames.length === 0)
      throw new InputError('This measure needs AOIs, and the study shows none.');
    const factorial = factorialOf(question, settings.and, study);
    if (factorial) return factorialAnswerOf(study.run(factorial.query), factorial);
    return answerOf(study.run(question.query), question, study);
  },
};
