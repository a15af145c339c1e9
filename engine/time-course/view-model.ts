import { z } from 'zod';
import { reportedAois } from '@/engine/aoi/aoi';
import { METRIC_NAMES } from '@/engine/metrics/names';
import { METRICS } from '@/engine/metrics/scanpath-metrics';
import { formatMs, formatNumber } from '@/engine/number-format';
import { splitsOf, type Split } from '@/engine/statistics/splits';
import { aoisInQuestion } from '@/engine/statistics/view-model';
import type { ResolvedStudy } from '@/engine/study/resolve';
import type { Results } from '@/engine/study/results';
import { analysedAois, type Query } from '@/engine/study/scope';
import type { ViewModel } from '@/engine/study/view-model';
import { timeCourseAnalysis, type TimeCourseParameters } from './analysis';
import { WHOLES } from './binning';
import { pupilCleaningAnalysis, type CleanedTrial, type CleaningParameters } from './cleaning-analysis';
import type { Cleaning } from './pupil';
import { binsTable, clustersTable, participantsTable, type TimeCourse } from './result';

const settingsSchema = z.object({
  /** A split's id, or "none". Anything else takes the condition or the groups in use. */
  by: z.string().catch(''),
  /** "aoi/NAME", "pupil" or "metric/KEY". Anything else takes the first that there is. */
  follows: z.string().catch(''),
  /** The two levels that are tested. Null takes the first two by name. */
  pair: z.tuple([z.string(), z.string()]).nullable().catch(null),
  of: z.enum(WHOLES).catch('period'),
  binMs: z.enum(['20', '50', '100', '200', '500', '1000']).catch('100'),
  windowMs: z.number().min(200).max(5000).catch(1000),
  toTheEnd: z.boolean().catch(false),
  people: z.boolean().catch(false),
  /** The trial whose cleaning is shown in place of the time course, from 1. */
  cleaned: z.int().min(0).catch(0),
  baselineFromMs: z.number().catch(0),
  baselineToMs: z.number().catch(100),
  blinkMarginMs: z.number().min(0).catch(50),
  speedLimit: z.number().min(1).catch(16),
  maxGapMs: z.number().min(0).catch(500),
});
export type TimeCourseSettings = z.infer<typeof settingsSchema>;

/** The few longest trials would otherwise fill most of the plot with noise. */
const MIN_TRIALS = 0.5;
const PERMUTATIONS = 9999;
const WHOLE_NAMES = { period: 'all time', gaze: 'the time with gaze', aois: 'the time on any AOI' };

export interface Question {
  split: Split | undefined;
  /** What can be followed, as ids and names. */
  choices: [id: string, name: string][];
  follows: string;
  query: Query<TimeCourseParameters, TimeCourse>;
}

function cleaningOf({
  baselineFromMs,
  baselineToMs,
  blinkMarginMs,
  speedLimit,
  maxGapMs,
}: TimeCourseSettings): Cleaning {
  return {
    baseline: baselineFromMs < baselineToMs ? `${baselineFromMs},${baselineToMs}` : undefined,
    blinkMarginMs,
    speedLimit,
    maxGapMs,
  };
}

export function questionOf(settings: TimeCourseSettings, study: ResolvedStudy): Question {
  const splits = splitsOf(study);
  const usual = [`attribute/${study.plan.condition}`, `grouping/${study.grouping.id}`];
  const split =
    settings.by === 'none'
      ? undefined
      : [settings.by, ...usual].flatMap((id) => splits.find((each) => each.id === id) ?? []).at(0);
  const aois = aoisInQuestion(study, undefined);
  const names = new Set([
    ...study.plan.roles.map(({ name }) => name),
    ...[study.activeAois, ...aois.map(([, own]) => own)].flatMap((own) => reportedAois(own).map(({ name }) => name)),
  ]);
  const choices: Question['choices'] = [
    ...[...names].map((name): [string, string] => [`aoi/${name}`, `Looks to ${name}`]),
    ['pupil', 'Pupil size'],
    ...METRICS.filter((key) => key !== 'completionMs').map((key): [string, string] => [
      `metric/${key}`,
      METRIC_NAMES[key][0],
    ]),
  ];
  const hasFixations = study.stimuli.some(({ fixations }) => fixations > 0);
  const [follows] =
    choices.find(([id]) => id === settings.follows) ??
    (names.size === 0 && hasFixations ? ['metric/meanFixationMs'] : choices[0]);
  const aoi = follows.startsWith('aoi/') ? follows.slice('aoi/'.length) : undefined;
  const parameters = {
    ...cleaningOf(settings),
    by: split?.name,
    aoi,
    measure: aoi === undefined ? follows.replace('metric/', '') : undefined,
    of: settings.of,
    binMs: Number(settings.binMs),
    windowMs: settings.windowMs,
    minTrials: settings.toTheEnd ? 0 : MIN_TRIALS,
    first: split && settings.pair?.[0],
    second: split && settings.pair?.[1],
    permutations: PERMUTATIONS,
    seed: 1,
  };
  const aoisByStimulus =
    aoi === undefined ? [] : aois.map(([name, own]): (typeof aois)[number] => [name, analysedAois(own)]);
  return {
    split,
    choices,
    follows,
    query: { analysis: timeCourseAnalysis, parameters, participants: split?.participants, aoisByStimulus },
  };
}

export const cleaningQuery = (settings: TimeCourseSettings): Query<CleaningParameters, CleanedTrial> => ({
  analysis: pupilCleaningAnalysis,
  parameters: { ...cleaningOf(settings), number: Math.max(1, settings.cleaned) },
});

const describeCleaning = ({ baseline, blinkMarginMs, speedLimit, maxGapMs }: Cleaning): string =>
  `Blinks were dropped with ${formatMs(blinkMarginMs)} on each side, as were samples that changed faster than the trial’s median by ${speedLimit} median deviations. The eyes were joined, and gaps of up to ${formatMs(maxGapMs)} interpolated linearly.${baseline ? ` Each trial’s mean from ${baseline.replace(',', ' to ')} ms was subtracted.` : ''}`;

export const cleaningResults = (trial: CleanedTrial, settings: TimeCourseSettings): Results => ({
  tables: { Samples: () => pupilCleaningAnalysis.toTable(trial) },
  method: () => describeCleaning(cleaningOf(settings)),
});

/** `quantity` says in words what is plotted. */
export function answerOf(
  result: TimeCourse,
  { choices, follows, query: { parameters } }: Question,
): Results & { quantity: string } {
  const { aoi, measure, of, binMs, windowMs, baseline, minTrials } = parameters;
  const name = choices.find(([id]) => id === follows)?.[1] ?? '';
  const unit = result.unit ? ` (${result.unit})` : measure === 'pupil' ? ' (in the file’s unit)' : '';
  const quantity =
    aoi !== undefined
      ? `${name}, as a share of ${WHOLE_NAMES[of]}`
      : measure === 'pupil'
        ? `${name}${baseline ? ', less the baseline' : ''}${unit}`
        : `${name}${unit}, in a window of ${formatMs(windowMs)}`;
  const { test } = result;
  return {
    quantity,
    tables: {
      Bins: () => binsTable(result),
      Clusters: () => clustersTable(result),
      Participants: () => participantsTable(result),
    },
    method: () =>
      [
        measure === 'pupil' && describeCleaning(parameters),
        `${quantity}, was taken every ${formatMs(binMs)}${minTrials > 0 ? ' while at least half of the trials ran' : ''}, and pooled over each participant’s trials. Bands are 95% confidence intervals over participants.`,
        test &&
          `${test.between.join(' and ')} were compared in each bin by ${test.paired ? 'a paired t-test' : 'Welch’s t-test'}. Runs of bins with p < 0.05 and one sign were tested by their summed t, against the largest of ${formatNumber(PERMUTATIONS)} permutations of whole participants.`,
        ...result.warnings,
      ]
        .filter(Boolean)
        .join(' '),
  };
}

export const showsCleaning = ({ cleaned }: TimeCourseSettings, { follows }: Question): boolean =>
  follows === 'pupil' && cleaned > 0;

export const timeCourseModel: ViewModel<TimeCourseSettings> = {
  id: 'time-course',
  title: 'Time course',
  setsWindow: true,
  stimuli(settings, study) {
    const { aoi } = questionOf(settings, study).query.parameters;
    const isDrawn = aoi !== undefined && !study.plan.roles.some(({ name }) => name === aoi);
    return study.stimuli
      .map(({ name }) => name)
      .filter((name) => !isDrawn || study.aoisOn(name).some((each) => each.name === aoi));
  },
  settings: settingsSchema,
  analyses: [timeCourseAnalysis, pupilCleaningAnalysis],
  results(study, settings) {
    const question = questionOf(settings, study);
    return showsCleaning(settings, question)
      ? cleaningResults(study.run(cleaningQuery(settings)), settings)
      : answerOf(study.run(question.query), question);
  },
};
