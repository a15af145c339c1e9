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
    if (given === pattern) return true;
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

const SLAB_VALUES = 8192;
let slab = new Float64Array(0);
let taken = 0;

/** Short columns share a buffer, since making one costs far more than filling it. */
function newColumn(length: number): Float64Array {
  if (taken + length > slab.length) [slab, taken] = [new Float64Array(Math.max(length, SLAB_VALUES)), 0];
  return new Float64Array(slab.buffer, 8 * ((taken += length) - length), length);
}

/** Gives `path` new columns, with the fixations in a period. One that straddles an end is clipped to it. */
export function clip(path: Fixations, { zeroMs, span: [from, to] }: FoundPeriod): void {
  const { startMs, durationMs, x, y, labels, hits } = path;
  const kept: number[] = [];
  for (let i = 0; i < startMs.length; i++)
    if (startMs[i] < to && (startMs[i] >= from || startMs[i] + durationMs[i] > from)) kept.push(i);
  path.startMs = newColumn(kept.length);
  path.durationMs = newColumn(kept.length);
  path.x = newColumn(kept.length);
  path.y = newColumn(kept.length);
  for (let k = 0; k < kept.length; k++) {
    const i = kept[k];
    const start = Math.max(startMs[i], from);
    path.startMs[k] = tidy(start - zeroMs);
    path.durationMs[k] = tidy(Math.min(startMs[i] + durationMs[i], to) - start);
    path.x[k] = x[i];
    path.y[k] = y[i];
  }
  path.labels = labels && kept.map((i) => labels[i]);
  path.hits = hits && kept.map((i) => hits[i]);
}

/** Such as "WORD_ONSET + 200 ms to RESPONSE". */
export function describePeriod({ fromEvent, fromOffsetMs, toEvent, toOffsetMs, fixedLength }: Period): string {
  const plus = (ms: number): string =>
    ms === 0 ? '' : ` ${ms < 0 ? '−' : '+'} ${Math.abs(ms).toLocaleString('en')} ms`;
  const opening = fromEvent ?? 'the trial’s start';
  const closing = toEvent ?? (fixedLength ? opening : 'the trial’s end');
  return `${opening}${plus(fromOffsetMs)} to ${closing}${plus(toOffsetMs)}`;
}
