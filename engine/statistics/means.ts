// Tests of means.
import { deviation, mean, sum } from '@/engine/numbers';
import { criticalT, fTail, tBothTails } from './distributions';
import type { Outcome, Sample } from './outcome';

/** Hedges' correction for the bias of d in small samples. */
const unbiased = (d: number, df: number): number => d * (1 - 3 / (4 * df - 1));

const squaredError = (values: Sample): number => deviation(values) ** 2 / values.length;

/** Without any spread, t is not defined, however far apart the means are. */
const over = (difference: number, spread: number): number => (spread > 0 ? difference / spread : NaN);

export interface Estimate {
  value: number;
  /** The 95% confidence interval. */
  low: number;
  high: number;
}

function estimate(value: number, error: number, df: number): Estimate {
  const reach = error === 0 ? 0 : criticalT(df) * error;
  return { value, low: value - reach, high: value + reach };
}

export const meanOf = (values: Sample): Estimate =>
  estimate(mean(values), Math.sqrt(squaredError(values)), values.length - 1);

export function welch(a: Sample, b: Sample): Outcome & { difference: Estimate } {
  const difference = mean(a) - mean(b);
  const errorA = squaredError(a);
  const errorB = squaredError(b);
  const error = Math.sqrt(errorA + errorB);
  const df = error ** 4 / (errorA ** 2 / (a.length - 1) + errorB ** 2 / (b.length - 1));
  const pooledDf = a.length + b.length - 2;
  const pooled = Math.sqrt(sum([a, b].map((values) => (values.length - 1) * deviation(values) ** 2)) / pooledDf);
  const t = over(difference, error);
  return {
    name: 'welch',
    statistic: t,
    df: [df],
    p: error > 0 ? tBothTails(t, df) : NaN,
    effect: unbiased(over(difference, pooled), pooledDf),
    difference: estimate(difference, error, df),
  };
}

/** Its effect is in standard deviations of the differences. */
export function pairedT(a: Sample, b: Sample): Outcome & { difference: Estimate } {
  const differences = a.map((value, i) => value - b[i]);
  const d = over(mean(differences), deviation(differences));
  const df = a.length - 1;
  const t = d * Math.sqrt(a.length);
  return {
    name: 'paired-t',
    statistic: t,
    df: [df],
    p: tBothTails(t, df),
    effect: unbiased(d, df),
    difference: meanOf(differences),
  };
}

export function welchAnova(samples: readonly Sample[]): Outcome {
  const k = samples.length;
  const weights = samples.map((values) => over(1, squaredError(values)));
  const centre = sum(samples.map((values, i) => weights[i] * mean(values))) / sum(weights);
  const between = sum(samples.map((values, i) => weights[i] * (mean(values) - centre) ** 2)) / (k - 1);
  const lambda = sum(samples.map(({ length }, i) => (1 - weights[i] / sum(weights)) ** 2 / (length - 1))) / (k * k - 1);
  const f = between / (1 + 2 * (k - 2) * lambda);
  const df = 1 / (3 * lambda);
  const explained = Math.max(0, (k - 1) * (f - 1));
  return {
    name: 'welch-anova',
    statistic: f,
    df: [k - 1, df],
    p: Number.isNaN(f) ? NaN : fTail(f, k - 1, df),
    effect: explained / (explained + samples.flat().length),
  };
}
