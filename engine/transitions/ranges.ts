// Several time ranges at once. Null stands for the whole recording.
import type { TimeWindow } from '@/engine/recording/scanpath';

export type Ranges = readonly TimeWindow[] | null;

export const spanOf = (ranges: readonly TimeWindow[]): [number, number] => [
  Math.min(...ranges.map(([from]) => from)),
  Math.max(...ranges.map(([, to]) => to)),
];

/** Other views know one time window, the span of the ranges. Once someone moves that, it is the only range. */
export const rangesIn = (timeWindow: TimeWindow | null, stored: Ranges): Ranges =>
  timeWindow && (stored && String(spanOf(stored)) === String(timeWindow) ? stored : [timeWindow]);

export const equalParts = ([from, to]: TimeWindow, parts: number): TimeWindow[] =>
  Array.from({ length: parts }, (_, i) => [from + ((to - from) * i) / parts, from + ((to - from) * (i + 1)) / parts]);

/** One range more: the longest loses its middle third. Both its parts lie within a scanpath that ends at `endMs`. */
export function splitLongest(ranges: readonly TimeWindow[], endMs: number): TimeWindow[] {
  const lengths = ranges.map(([from, to]) => Math.min(to, endMs) - from);
  const at = lengths.indexOf(Math.max(...lengths));
  const [from] = ranges[at];
  const third = Math.floor(lengths[at] / 3);
  return third < 1
    ? [...ranges]
    : ranges.toSpliced(at, 1, [from, from + third], [from + 2 * third, from + lengths[at]]);
}

/** What has passed of the ranges at a moment of the replay. */
export const upTo = (ranges: Ranges, ms: number): TimeWindow[] =>
  (ranges ?? [[-Infinity, Infinity]]).flatMap(([from, to]) => (from < ms ? [[from, Math.min(to, ms)] as const] : []));
