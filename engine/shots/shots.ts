import { inWindow, type TimeWindow } from '@/engine/recording/scanpath';

/** The spans into which cuts divide a time range, or all time. */
export function shotsBetween(cuts: readonly number[], range: TimeWindow | null): TimeWindow[] {
  const [from, to] = range ?? [-Infinity, Infinity];
  const inner = [...new Set(cuts)].filter((ms) => ms > Math.max(0, from) && inWindow(ms, range)).sort((a, b) => a - b);
  return [from, ...inner].map((start, i) => [start, inner.at(i) ?? to]);
}

export const equalCuts = (endMs: number, spans: number): number[] =>
  Array.from({ length: spans - 1 }, (_, i) => Math.round((endMs * (i + 1)) / spans));
