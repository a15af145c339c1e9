// Confidence intervals of agreement, by the percentile bootstrap.
import { randomLcg } from 'd3-random';
import { clamp, quantile } from '@/engine/numbers';
import { groupBy } from '@/engine/recording/scanpath';
import type { Coefficient, Labels } from './agreement';

export interface Estimate extends Coefficient {
  /** At 95%. Null if the resamples do not vary, as when nobody disagrees, which would claim a certainty that is not there. */
  interval: [low: number, high: number] | null;
}

/** Large rounds get fewer resamples, since their intervals are narrow anyway. */
const resamplesFor = (units: number): number => clamp(Math.round(100_000 / units), 200, 1000);
/** Resampling fewer people than this says nothing about others. */
const MIN_OWNERS = 5;

/** `owners` names each unit's participant. A person's trials are not independent, so people are resampled, with all of theirs. */
export function estimate<Result extends Coefficient>(
  coefficient: (coders: readonly Labels[]) => Result,
  coders: readonly Labels[],
  owners: readonly string[],
): Result & Estimate {
  const result = coefficient(coders);
  const people = [...groupBy(owners.keys(), (unit) => owners[unit]).values()];
  if (people.length < MIN_OWNERS || Number.isNaN(result.value)) return { ...result, interval: null };
  const random = randomLcg(0.42);
  const values = Array.from({ length: resamplesFor(owners.length) }, () => {
    const units = people.flatMap(() => people[Math.floor(random() * people.length)]);
    return coefficient(coders.map((labels) => units.map((unit) => labels[unit]))).value;
  }).filter(Number.isFinite);
  const low = quantile(values, 0.025);
  const high = quantile(values, 0.975);
  return { ...result, interval: high - low > 1e-12 ? [low, high] : null };
}
