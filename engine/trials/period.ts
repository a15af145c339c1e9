// Finding a period in a trial, and cutting the trial down to it.
import type { AoiRules } from '@/engine/aoi/aoi';
import { tidy } from '@/engine/numbers';
import { endMs, type Scanpath, type TimeWindow } from '@/engine/recording/scanpath';
import type { Period } from './plan';

/** Letter case does not count, and * matches anything. */
export function eventMatcher(pattern: string): (name: string) => boolean {
  const [first, ...rest] = pattern.toLowerCase().split('*');
  const last = rest.pop();
  return (given) => {
    const name = given.toLowerCase();
    if (last === undefined) return name === first;
    let at = name.startsWith(first) ? first.length : -1;
    for (const part of rest) if (at >= 0) at = name.includes(part, at) ? name.indexOf(part, at) + part.length : -1;
    return at >= 0 && name.length - last.length >= at && name.endsWith(last);
  };
}

/** As the file says, or else with its last fixation or sample. */
export const trialEndMs = (path: Scanpath): number =>
  path.trialMs ?? Math.max(endMs(path), path.sampleRuns?.at(-2) ?? 0);

/** On the trial's own clock. Results count from `zeroMs`. */
export interface FoundPeriod {
  zeroMs: number;
  span: TimeWindow;
}

/** Returns a function that finds the period in a trial, or says why the trial has none. */
export function periodFinder(period: Period): (path: Scanpath) => FoundPeriod | string {
  const { fromEvent, fromOffsetMs, toEvent, toOffsetMs, fixedLength } = period;
  const [opens, closes] = [fromEvent, toEvent].map((name) => (name === null ? undefined : eventMatcher(name)));
  return (path) => {
    const { events = [] } = path;
    const zeroMs = opens ? events.find(([name]) => opens(name))?.[1] : 0;
    if (zeroMs === undefined) return `no event ${fromEvent}`;
    const closing = closes
      ? events.find(([name, ms]) => ms >= zeroMs && closes(name))?.[1]
      : fixedLength
        ? zeroMs
        : trialEndMs(path);
    if (closing === undefined) return `no event ${toEvent} after ${fromEvent ?? 'the start'}`;
    const span = [zeroMs + fromOffsetMs, closing + toOffsetMs] as const;
    return span[0] < span[1] ? { zeroMs, span } : 'the period ends before it begins';
  };
}

type Fixations = Pick<Scanpath & AoiRules, 'startMs' | 'durationMs' | 'x' | 'y' | 'labels' | 'hits'>;

/** The fixations in a period. One that straddles an end is clipped to it. */
export function clip(path: Fixations, { zeroMs, span: [from, to] }: FoundPeriod): Fixations {
  const kept: number[] = [];
  for (let i = 0; i < path.startMs.length; i++) {
    const start = path.startMs[i];
    if (start < to && (start >= from || start + path.durationMs[i] > from)) kept.push(i);
  }
  const n = kept.length;
  // One buffer for the four columns, since making a typed array costs more than filling it.
  const values = new Float64Array(4 * n);
  for (let k = 0; k < n; k++) {
    const i = kept[k];
    const start = Math.max(path.startMs[i], from);
    values[k] = tidy(start - zeroMs);
    values[n + k] = tidy(Math.min(path.startMs[i] + path.durationMs[i], to) - start);
    values[2 * n + k] = path.x[i];
    values[3 * n + k] = path.y[i];
  }
  const { labels, hits } = path;
  return {
    startMs: values.subarray(0, n),
    durationMs: values.subarray(n, 2 * n),
    x: values.subarray(2 * n, 3 * n),
    y: values.subarray(3 * n),
    labels: labels && kept.map((i) => labels[i]),
    hits: hits && kept.map((i) => hits[i]),
  };
}

/** Such as "WORD_ONSET + 200 ms to RESPONSE". */
export function describePeriod({ fromEvent, fromOffsetMs, toEvent, toOffsetMs, fixedLength }: Period): string {
  const plus = (ms: number): string =>
    ms === 0 ? '' : ` ${ms < 0 ? '−' : '+'} ${Math.abs(ms).toLocaleString('en')} ms`;
  const opening = fromEvent ?? 'the trial’s start';
  const closing = toEvent ?? (fixedLength ? opening : 'the trial’s end');
  return `${opening}${plus(fromOffsetMs)} to ${closing}${plus(toOffsetMs)}`;
}
