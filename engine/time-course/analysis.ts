import { z } from 'zod';
import type { Analysis, AnalysisInput } from '@/engine/analysis';
import { aoisOfTrial, type Aoi } from '@/engine/aoi/aoi';
import { keyCalled } from '@/engine/csv';
import { InputError } from '@/engine/input-error';
import { orNull } from '@/engine/metrics/analysis';
import { METRIC_NAMES } from '@/engine/metrics/names';
import { METRICS } from '@/engine/metrics/scanpath-metrics';
import { formatMs, formatNumber } from '@/engine/number-format';
import { numberFrom } from '@/engine/parameters';
import { factorOf, type Factor } from '@/engine/statistics/design';
import { meanOf } from '@/engine/statistics/means';
import { trialsOf } from '@/engine/trials/long-table';
import { isKept, type Trial } from '@/engine/trials/trials';
import { isSameName } from '@/engine/trials/variables';
import { compareNames, count, listSome, quote } from '@/engine/words';
import { addLooks, addPupil, metricAdder, WHOLES, type Add, type Bins } from './binning';
import { clusterTest, type Course } from './clusters';
import { cleaningParameters, hasPupilSamples, pupilOf } from './pupil';
import { doubtsAbout, summaryOf, type PupilSummary } from './pupil-doubts';
import { binsTable, resultSchema, type TimeCourse } from './result';

const MAX_BINS = 5000;

const parameters = z
  .object({
    by: z
      .string()
      .optional()
      .describe('the column whose values are the groups or conditions (default: one line for all)'),
    aoi: z.string().optional().describe('follow the share of looks to the AOI or the role with this name'),
    measure: z.string().optional().describe('in place of an AOI: pupil, or a scanpath metric such as k'),
    binMs: numberFrom(1).default(100).describe('the width of a bin'),
    of: z
      .enum(WHOLES)
      .default('period')
      .describe('what looks are a share of: all time, the time with gaze, or that on any AOI'),
    windowMs: numberFrom(1).default(1000).describe('the width of the sliding window in which a metric is taken'),
    ...cleaningParameters.shape,
    minTrials: numberFrom(0)
      .max(1, 'must be at most 1')
      .default(0)
      .describe('end where less than this share of the trials still runs'),
    first: z.string().optional().describe('the level from which the other is subtracted (default: the first by name)'),
    second: z.string().optional().describe('the other level (default: the next by name)'),
    permutations: numberFrom(99)
      .int('must be a whole number')
      .max(1e6, 'must be at most 1000000')
      .default(9999)
      .describe('of the cluster test'),
    seed: numberFrom(1).int('must be a whole number').default(1).describe('of the permutations'),
  })
  .superRefine(({ aoi, measure }, context) => {
    if ((aoi === undefined) === (measure === undefined))
      context.addIssue({ code: 'custom', path: ['aoi'], message: 'give either an AOI or a --measure' });
    else if (measure !== undefined && measure !== 'pupil' && !keyCalled(METRICS, measure))
      context.addIssue({
        code: 'custom',
        path: ['measure'],
        message: `${quote(measure)} is no measure. There are pupil, ${METRICS.join(', ')}`,
      });
  });
export type TimeCourseParameters = z.infer<typeof parameters>;

const aoisOn = ({ aoisByStimulus, aois }: AnalysisInput, { stimulus }: Trial): Aoi[] =>
  aoisByStimulus?.get(stimulus) ?? aois;

/** The trials that have what is measured. */
function measurable(input: AnalysisInput, { aoi, measure }: TimeCourseParameters, warnings: string[]): Trial[] {
  const kept = trialsOf(input).filter(isKept);
  const [has, lack] =
    aoi !== undefined
      ? [(trial: Trial) => aoisOfTrial(trial, aoisOn(input, trial)).includes(aoi), `an AOI called ${quote(aoi)}`]
      : measure === 'pupil'
        ? [hasPupilSamples, 'samples with a pupil size']
        : [(trial: Trial) => !trial.isEmpty, 'fixations'];
  const trials = kept.filter(has);
  if (trials.length === 0) throw new InputError(`No trial here has ${lack}.`);
  if (trials.length < kept.length)
    warnings.push(`Left out for lack of ${lack}: ${count(kept.length - trials.length, 'trial')}.`);
  return trials;
}

function binsFor(
  trials: readonly Trial[],
  { timeWindow }: AnalysisInput,
  { binMs, minTrials }: TimeCourseParameters,
): Bins {
  const [starts, ends] = [0, 1].map((side) => Float64Array.from(trials, ({ period }) => period?.[side] ?? 0).sort());
  const from = Math.max(starts[0], timeWindow?.[0] ?? -Infinity);
  const to = Math.min(ends[ends.length - Math.max(1, Math.ceil(minTrials * ends.length))], timeWindow?.[1] ?? Infinity);
  const first = Math.floor(from / binMs);
  const bins = { fromMs: first * binMs, widthMs: binMs, count: Math.ceil(to / binMs) - first };
  if (bins.count < 1) throw new InputError('No trial reaches into this span of time.');
  if (bins.count > MAX_BINS)
    throw new InputError(
      `That would be ${formatNumber(bins.count)} bins, and ${formatNumber(MAX_BINS)} is the most. Widen the bins, or take a shorter period.`,
    );
  return bins;
}

interface Measuring {
  unit: string;
  /** Returns false for a trial that cannot be measured after all. */
  measure(trial: Trial, add: Add): unknown;
  /** Of the trials that were measured. */
  doubts?(): string[];
}

function measuringOf(input: AnalysisInput, trials: Trial[], bins: Bins, options: TimeCourseParameters): Measuring {
  const { aoi, of, windowMs } = options;
  const metric = keyCalled(METRICS, options.measure);
  if (aoi !== undefined)
    return { unit: '', measure: (trial, add) => addLooks(trial, aoisOn(input, trial), aoi, of, bins, add) };
  if (metric) return { unit: METRIC_NAMES[metric][1], measure: metricAdder(trials, metric, windowMs, bins) };
  const { readBytes } = input;
  const units = [...new Set(trials.map(({ detail }) => detail?.pupilUnit ?? ''))];
  if (!readBytes) throw new InputError('Pupil sizes need the recordings’ samples.');
  if (units.length > 1)
    throw new InputError(
      `These pupil sizes are in different units (${listSome(units.map(quote))}). Filter the trials down to one tracker’s.`,
    );
  const summaries: PupilSummary[] = [];
  return {
    unit: units[0],
    doubts: () => doubtsAbout(summaries),
    measure(trial, add) {
      const trace = pupilOf(trial, readBytes, options);
      if (!trace || Number.isNaN(trace.baseline)) return false;
      const period = trial.period ?? [0, 0];
      summaries.push(summaryOf(trial.participant, trace, period));
      return addPupil(trace, period, bins, add);
    },
  };
}

/** The bin that is its own baseline would otherwise hold rounding errors, which can be significant. */
const valueOf = (part: number, whole: number): number =>
  whole > 0 ? (Math.abs(part / whole) < 1e-10 ? 0 : part / whole) : NaN;

interface Level {
  name: string;
  trials: Int32Array;
  courses: Map<string, Course>;
}

/** Someone who is at one level only, or at both, fits one kind of test, and the kind that keeps more people is taken. */
function pairOf(first: Level, second: Level, warnings: string[]): { paired: boolean; sides: Course[][] } {
  const people = [...new Set([...first.courses.keys(), ...second.courses.keys()])].sort(compareNames);
  const both = people.filter((name) => first.courses.has(name) && second.courses.has(name));
  const paired = 2 * both.length >= people.length;
  const others = people.filter((name) => both.includes(name) !== paired);
  if (others.length > 0)
    warnings.push(
      `Left out of the test for being ${paired ? 'in one condition only' : 'in both groups'}: ${listSome(others)}.`,
    );
  const tested = people.filter((name) => !others.includes(name));
  return { paired, sides: [first, second].map(({ courses }) => tested.flatMap((name) => courses.get(name) ?? [])) };
}

function chosenLevels(levels: readonly Level[], names: readonly (string | undefined)[]): Level[] {
  const named = names.map((name) => {
    const level = levels.find((each) => name !== undefined && isSameName(each.name, name));
    if (name !== undefined && !level)
      throw new InputError(
        `There is no level ${quote(name)}, only ${listSome(
          levels.map((each) => quote(each.name)),
          12,
        )}.`,
      );
    return level;
  });
  if (named[0] && named[0] === named[1]) throw new InputError('The test needs two different levels.');
  const rest = levels.filter((level) => !named.includes(level));
  return named.flatMap((level) => level ?? rest.shift() ?? []);
}

export const timeCourseAnalysis: Analysis<TimeCourseParameters, TimeCourse> = {
  name: 'time-course',
  summary: 'looks to an AOI, pupil size or a metric over time, with the cluster permutation test',
  scope: 'study',
  heavy: true,
  takesTrials: true,
  readsSamples: true,
  needsAois: () => false,
  parameters,
  result: resultSchema,
  run(input, options, report) {
    const warnings: string[] = [];
    const trials = measurable(input, options, warnings);
    const bins = binsFor(trials, input, options);
    const { unit, measure, doubts } = measuringOf(input, trials, bins, options);
    const factor: Factor =
      options.by === undefined
        ? { levels: ['Everyone'], levelOf: () => 'Everyone' }
        : factorOf({ ...input, scanpaths: trials, fileOrder: trials }, options.by);

    let done = 0;
    let unmeasured = 0;
    const levels = factor.levels.toSorted(compareNames).map((name): Level => {
      const sums = new Map<string, Float64Array[]>();
      const counts = new Int32Array(bins.count);
      for (const trial of trials.filter((each) => factor.levelOf(each) === name)) {
        if (done++ % 64 === 0) report((0.8 * done) / trials.length);
        const [parts, wholes] = sums.get(trial.participant) ?? [0, 1].map(() => new Float64Array(bins.count));
        const reached = new Set<number>();
        const outcome = measure(trial, (bin, part, whole) => {
          parts[bin] += part;
          wholes[bin] += whole;
          if (whole > 0) reached.add(bin);
        });
        if (outcome === false) unmeasured++;
        else sums.set(trial.participant, [parts, wholes]);
        for (const bin of reached) counts[bin]++;
      }
      const courses = [...sums].map(
        ([participant, [parts, wholes]]) => [participant, parts.map((part, b) => valueOf(part, wholes[b]))] as const,
      );
      return { name, trials: counts, courses: new Map(courses.sort(([a], [b]) => compareNames(a, b))) };
    });
    if (unmeasured === done)
      throw new InputError('No trial has a pupil size within the baseline. Choose another span for it.');
    if (unmeasured > 0) warnings.push(`Left out for lack of a baseline: ${count(unmeasured, 'trial')}.`);
    if (done < trials.length)
      warnings.push(`Left out for having no ${options.by}: ${count(trials.length - done, 'trial')}.`);
    warnings.push(...(doubts?.() ?? []));
    if (keyCalled(METRICS, options.measure) && levels.every((level) => level.trials.every((n) => n === 0)))
      throw new InputError(
        `No trial has this metric in a window of ${formatMs(options.windowMs)}. The window must fit into the period.`,
      );

    const [first, second] = chosenLevels(levels, [options.first, options.second]);
    const pair = second && pairOf(first, second, warnings);
    const canTest = pair?.sides.every(({ length }) => length > 1);
    if (pair && !canTest) warnings.push('There is no test, since that needs two participants at each level.');
    const found = canTest
      ? clusterTest(pair.sides[0], pair.sides[1], { ...options, paired: pair.paired }, (share) =>
          report(0.8 + 0.2 * share),
        )
      : undefined;
    const timeOf = (bin: number): number => bins.fromMs + bin * bins.widthMs;
    return {
      unit,
      binMs: bins.widthMs,
      levels: levels.map(({ name, courses }) => ({
        name,
        participants: [...courses].map(([participant, values]) => ({
          name: participant,
          values: Array.from(values, orNull),
        })),
      })),
      test: canTest ? { between: [first.name, second.name], paired: pair.paired } : null,
      bins: Array.from({ length: bins.count }, (_, b) => ({
        fromMs: timeOf(b),
        t: orNull(found?.t[b] ?? NaN),
        levels: levels.map(({ name, trials: counts, courses }) => {
          const values = [...courses.values()].map((course) => course[b]).filter(Number.isFinite);
          const { value, low, high } = values.length > 1 ? meanOf(values) : { value: values[0], low: NaN, high: NaN };
          return {
            name,
            mean: orNull(value),
            low: orNull(low),
            high: orNull(high),
            participants: values.length,
            trials: counts[b],
          };
        }),
      })),
      clusters:
        found?.clusters.map(({ from, to, mass, p }) => ({ fromMs: timeOf(from), toMs: timeOf(to), mass, p })) ?? [],
      warnings,
    };
  },
  warnings: ({ warnings }) => warnings,
  toJson: ({ unit, binMs, test, bins, clusters }) => ({ unit, binMs, test, bins, clusters }),
  toTable: binsTable,
};
