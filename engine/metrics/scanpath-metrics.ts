// The 16 metrics of Kumar et al. 2018, table 1. NaN is a value that is not defined.
import { deviation, mean, sum } from '@/engine/numbers';
import { inWindow, midpointMs, type Scanpath, type TimeWindow } from '@/engine/recording/scanpath';

// prettier-ignore
export const METRICS = [
  'fixationCount', 'saccadeCount', 'meanFixationMs', 'meanSaccadeMs', 'meanSaccadePx', 'scanpathPx', 'completionMs',
  'fixationsPerS', 'saccadesPerS', 'sdX', 'sdY', 'skewX', 'skewY', 'kurtosisX', 'kurtosisY', 'k',
] as const;

export type Metric = (typeof METRICS)[number];

/** What the metrics are made of. */
export interface Events {
  durationsMs: number[];
  /** The coordinates of the fixations that have a position. */
  x: number[];
  y: number[];
  /** Between consecutive fixations; below 0 where they overlap. */
  gapsMs: number[];
  /** The lengths of the saccades that have both ends, with the duration of the fixation before each. */
  lengths: number[];
  beforeMs: number[];
  completionMs: number;
}

export function eventsOf(path: Scanpath & { period?: TimeWindow | null }, timeWindow: TimeWindow | null): Events {
  const events: Events = { durationsMs: [], x: [], y: [], gapsMs: [], lengths: [], beforeMs: [], completionMs: NaN };
  const { startMs, durationMs, x, y, trialMs } = path;
  let [first, last] = [-1, -1];
  for (let i = 0; i < x.length; i++) {
    if (!inWindow(midpointMs(path, i), timeWindow)) continue;
    events.durationsMs.push(durationMs[i]);
    if (!Number.isNaN(x[i])) {
      events.x.push(x[i]);
      events.y.push(y[i]);
    }
    if (last < 0) first = i;
    else {
      events.gapsMs.push(startMs[i] - startMs[last] - durationMs[last]);
      const length = Math.sqrt((x[i] - x[last]) ** 2 + (y[i] - y[last]) ** 2);
      if (!Number.isNaN(length)) {
        events.lengths.push(length);
        events.beforeMs.push(durationMs[last]);
      }
    }
    last = i;
  }
  const begins = path.period?.[0] ?? 0;
  const [from, to] = timeWindow ?? [begins, Infinity];
  if (trialMs !== undefined)
    events.completionMs = trialMs > from ? Math.min(trialMs, to) - Math.max(begins, from) : NaN;
  else if (last >= 0) events.completionMs = startMs[last] + durationMs[last] - startMs[first];
  return events;
}

/** Rounding can leave equal values a spread that is not there. */
const hasSpread = (values: readonly number[] | Float64Array): boolean => values.some((value) => value !== values[0]);

function shapeOf(values: readonly number[]): { skew: number; kurtosis: number } {
  if (!hasSpread(values)) return { skew: NaN, kurtosis: NaN };
  const centre = mean(values);
  let [m2, m3, m4] = [0, 0, 0];
  for (const value of values) {
    const d = value - centre;
    m2 += (d * d) / values.length;
    m3 += (d * d * d) / values.length;
    m4 += (d * d * d * d) / values.length;
  }
  return { skew: m3 / m2 ** 1.5, kurtosis: m4 / (m2 * m2) - 3 };
}

function zScorer(parts: readonly (readonly number[])[]): (value: number) => number {
  // For the million values of a large study, `flat` takes many times as long as this.
  const values = new Float64Array(sum(parts.map(({ length }) => length)));
  for (let p = 0, at = 0; p < parts.length; at += parts[p++].length) values.set(parts[p], at);
  const centre = mean(values);
  const spread = hasSpread(values) ? deviation(values) : NaN;
  return (value) => (value - centre) / spread;
}

/** The coefficient K of Krejtz et al. 2016, with z-scores taken over `pool`. */
export function kOver(pool: readonly Events[]): (events: Events) => number {
  const ofDuration = zScorer(pool.map(({ durationsMs }) => durationsMs));
  const ofLength = zScorer(pool.map(({ lengths }) => lengths));
  return ({ beforeMs, lengths }) => ofDuration(mean(beforeMs)) - ofLength(mean(lengths));
}

export function metricsOf(all: readonly Events[], zScores: 'pooled' | 'scanpath'): Record<Metric, number>[] {
  const pooledK = zScores === 'pooled' ? kOver(all) : null;
  return all.map((events) => {
    const { durationsMs, gapsMs, lengths, completionMs, x, y } = events;
    const [alongX, alongY] = [shapeOf(x), shapeOf(y)];
    const seconds = completionMs > 0 ? completionMs / 1000 : NaN;
    return {
      fixationCount: durationsMs.length,
      saccadeCount: gapsMs.length,
      meanFixationMs: mean(durationsMs),
      meanSaccadeMs: mean(gapsMs.map((gap) => Math.max(0, gap))),
      meanSaccadePx: mean(lengths),
      scanpathPx: x.length > 0 ? sum(lengths) : NaN,
      completionMs,
      fixationsPerS: durationsMs.length / seconds,
      saccadesPerS: gapsMs.length / seconds,
      sdX: deviation(x),
      sdY: deviation(y),
      skewX: alongX.skew,
      skewY: alongY.skew,
      kurtosisX: alongX.kurtosis,
      kurtosisY: alongY.kurtosis,
      k: (pooledK ?? kOver([events]))(events),
    };
  });
}
