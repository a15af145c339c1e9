// From a metric and two or three factors to an ANOVA, the cells' means, and the comparisons that follow it.
import { z } from 'zod';
import type { Analysis, AnalysisInput } from '@/engine/analysis';
import { AOI_METRICS } from '@/engine/aoi-metrics/analysis';
import { keyCalled, type Table } from '@/engine/csv';
import { InputError } from '@/engine/input-error';
import { metricsAnalysis, orNull } from '@/engine/metrics/analysis';
import { METRICS } from '@/engine/metrics/scanpath-metrics';
import { mean } from '@/engine/numbers';
import { groupBy } from '@/engine/recording/scanpath';
import { compareNames, count, listSome, quote } from '@/engine/words';
import { anova } from './anova';
import { factorOf } from './design';
import { meanOf, pairedT, welch } from './means';
import { aoiMetricsOf } from './measuring';
import { holm } from './outcome';

const parameters = z.object({
  by: z.string('name the first factor').describe('the first factor, whose levels the follow-ups compare'),
  and: z.string('name the second factor').describe('the second factor'),
  third: z.string().optional().describe('a third factor'),
  metric: z.string('name the metric').describe('a scanpath metric, or with --aoi an AOI metric'),
  aoi: z.string().optional().describe('take the metric of the AOI with this name'),
});
export type FactorialParameters = z.infer<typeof parameters>;

const value = z.number().nullable();

const result = z.object({
  factors: z.array(z.object({ name: z.string(), levels: z.array(z.string()), within: z.boolean() })),
  effects: z.array(
    z.object({
      name: z.string(),
      f: value,
      df: z.array(z.number()),
      epsilon: value,
      p: value,
      pCorrected: value,
      partialEtaSquared: value,
    }),
  ),
  /** Each has one level of each factor, and the mean of its participants with its 95% interval. */
  cells: z.array(z.object({ levels: z.array(z.string()), n: z.number(), mean: value, low: value, high: value })),
  /** Two levels of the first factor, at one level of each of the others. */
  followUps: z.array(
    z.object({
      between: z.array(z.string()),
      at: z.array(z.string()),
      difference: value,
      t: value,
      df: value,
      p: value,
      pHolm: value,
    }),
  ),
  warnings: z.array(z.string()),
});
export type Factorial = z.infer<typeof result>;

function valuesOf(input: AnalysisInput, { metric, aoi }: FactorialParameters): (number | null | undefined)[] {
  const find = <Key extends string>(known: readonly Key[]): Key => {
    const key = keyCalled(known, metric);
    if (!key)
      throw new InputError(
        `${quote(metric)} is no metric ${aoi === undefined ? 'of a scanpath; an AOI’s metrics need --aoi' : 'of an AOI'}. There are ${known.join(', ')}.`,
      );
    return key;
  };
  if (aoi === undefined)
    return metricsAnalysis.run(input, { zScores: 'pooled', per: 'scanpath' }, () => {}).columns[
      METRICS.indexOf(find(METRICS))
    ];
  const key = find(AOI_METRICS);
  return aoiMetricsOf(input, aoi).map((row) => row?.[key]);
}

/** Every combination of levels, with the last factor changing fastest. */
const cellsOf = (factors: readonly { levels: string[] }[]): string[][] =>
  factors.reduce<string[][]>((all, { levels }) => all.flatMap((cell) => levels.map((level) => [...cell, level])), [[]]);

const nameOf = (cell: readonly string[]): string => cell.join(' × ');

function run(input: AnalysisInput, options: FactorialParameters): Factorial {
  const names = [options.by, options.and, options.third].filter((name) => name !== undefined);
  if (new Set(names.map((name) => name.toLowerCase())).size < names.length)
    throw new InputError('A factor is named twice.');
  const found = names.map((name) => factorOf(input, name));
  const values = valuesOf(input, options);
  const observed = input.scanpaths.flatMap((path, i) => {
    const cell = found.flatMap(({ levelOf }) => levelOf(path) ?? []);
    return cell.length === names.length ? [{ participant: path.participant, cell, value: values[i] ?? NaN }] : [];
  });
  const people = [...groupBy(observed, ({ participant }) => participant)].sort(([a], [b]) => compareNames(a, b));
  const levelsAt = (own: typeof observed, f: number): number => new Set(own.map(({ cell }) => cell[f])).size;
  const factors = names.map((name, f) => ({
    name,
    levels: found[f].levels.toSorted(compareNames),
    within: 2 * people.filter(([, own]) => levelsAt(own, f) > 1).length >= people.length,
  }));
  const partOf = (cell: readonly string[], within: boolean): string =>
    nameOf(cell.filter((_, f) => factors[f].within === within));
  const [groups, conditions] = [false, true].map((within) =>
    cellsOf(factors.filter((each) => each.within === within)).map(nameOf),
  );

  const unseen = cellsOf(factors).filter(
    (cell) => !observed.some((each) => !Number.isNaN(each.value) && nameOf(each.cell) === nameOf(cell)),
  );
  if (unseen.length > 0)
    throw new InputError(
      `These cells have no value: ${listSome(unseen.map(nameOf), 8)}. Every level of each factor must occur with every level of the others.`,
    );
  const leftOut: string[] = [];
  const participants = people.flatMap(([name, own]) => {
    const byCondition = groupBy(
      own.filter((each) => !Number.isNaN(each.value)),
      ({ cell }) => partOf(cell, true),
    );
    const empty = conditions.filter((condition) => !byCondition.has(condition));
    const [group, other] = new Set(own.map(({ cell }) => partOf(cell, false)));
    if (other !== undefined || empty.length > 0) {
      leftOut.push(
        `${name} (${other !== undefined ? 'in several groups' : `no value${empty[0] && ` in ${listSome(empty, 2)}`}`})`,
      );
      return [];
    }
    return [
      {
        group: groups.indexOf(group),
        values: conditions.map((condition) => mean(byCondition.get(condition)?.map((each) => each.value) ?? [])),
      },
    ];
  });
  const warnings = leftOut.length > 0 ? [`Left out: ${listSome(leftOut, 8)}.`] : [];
  for (const [f, { levelOf }] of found.entries()) {
    const blank = input.scanpaths.filter((path) => levelOf(path) === undefined).map(({ participant }) => participant);
    if (blank.length > 0)
      warnings.push(
        `Left out for having no ${names[f]}: ${count(blank.length, 'trial')} of ${listSome([...new Set(blank)])}.`,
      );
  }
  const thin = groups.filter((_, g) => participants.filter(({ group }) => group === g).length < 2);
  if (thin.length > 0)
    throw new InputError(
      [`Fewer than two participants have every value${thin[0] && ` in ${listSome(thin)}`}.`, ...warnings].join(' '),
    );

  const sampleOf = (cell: readonly string[]): number[] =>
    participants
      .filter(({ group }) => groups[group] === partOf(cell, false))
      .map((each) => each.values[conditions.indexOf(partOf(cell, true))]);
  const [first, ...others] = factors;
  const pairs = cellsOf(others).flatMap((at) =>
    first.levels.flatMap((a, i) =>
      first.levels.slice(i + 1).map((b) => ({
        between: [a, b],
        at,
        test: (first.within ? pairedT : welch)(sampleOf([a, ...at]), sampleOf([b, ...at])),
      })),
    ),
  );
  const corrected = holm(pairs.map(({ test }) => test.p));
  return {
    factors,
    effects: anova(
      factors.map(({ levels, within }) => ({ levels: levels.length, within })),
      participants,
    ).map((effect) => ({
      name: nameOf(effect.factors.map((f) => names[f])),
      f: orNull(effect.f),
      df: effect.df,
      epsilon: orNull(effect.epsilon),
      p: orNull(effect.p),
      pCorrected: orNull(effect.pCorrected),
      partialEtaSquared: orNull(effect.partialEtaSquared),
    })),
    cells: cellsOf(factors).map((levels) => {
      const sample = sampleOf(levels);
      const estimate = meanOf(sample);
      return { levels, n: sample.length, mean: estimate.value, low: estimate.low, high: estimate.high };
    }),
    followUps: pairs.map(({ between, at, test }, i) => ({
      between,
      at,
      difference: orNull(test.difference.value),
      t: orNull(test.statistic),
      df: orNull(test.df[0]),
      p: orNull(test.p),
      pHolm: orNull(corrected[i]),
    })),
    warnings,
  };
}

export const effectsTable = ({ effects }: Factorial): Table => ({
  columns: ['effect', 'f', 'df', 'df2', 'p', 'epsilon', 'p_corrected', 'partial_eta_squared'],
  rows: effects.map(({ name, f, df, p, epsilon, pCorrected, partialEtaSquared }) => [
    name,
    f,
    ...df,
    p,
    epsilon,
    pCorrected,
    partialEtaSquared,
  ]),
});

export const cellsTable = ({ factors, cells }: Factorial): Table => ({
  columns: [...factors.map(({ name }) => name), 'n', 'mean', 'ci_low', 'ci_high'],
  rows: cells.map((cell) => [...cell.levels, cell.n, cell.mean, cell.low, cell.high]),
});

export const followUpsTable = ({ followUps }: Factorial): Table => ({
  columns: ['level', 'other_level', 'at', 'difference', 't', 'df', 'p', 'p_holm'],
  rows: followUps.map(({ between, at, difference, t, df, p, pHolm }) => [
    ...between,
    nameOf(at),
    difference,
    t,
    df,
    p,
    pHolm,
  ]),
});

export const factorialAnalysis: Analysis<FactorialParameters, Factorial> = {
  name: 'anova',
  summary: 'the effects of two or three factors on a metric, within or between participants',
  scope: 'study',
  heavy: true,
  parameters,
  result,
  needsAois: () => false,
  run,
  warnings: ({ warnings }) => warnings,
  toJson: ({ factors, effects, cells, followUps }) => ({ factors, effects, cells, followUps }),
  toTable: effectsTable,
};
