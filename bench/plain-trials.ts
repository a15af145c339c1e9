// The baseline for choosing trials and a period: one pass over the fixations, and nothing that the question does not need.
import type { Scanpath } from '@/engine/recording/scanpath';

export interface PlainTrial {
  participant: string;
  stimulus: string;
  fixations: { startMs: number; durationMs: number; x: number; y: number }[];
}

/** The correct trials, from one event to another. */
export function plainTrials(recorded: readonly Scanpath[], opening: string, closing: string): PlainTrial[] {
  const kept: PlainTrial[] = [];
  for (const { participant, stimulus, attributes = [], events = [], startMs, durationMs, x, y } of recorded) {
    const [from, to] = [opening, closing].map((wanted) => events.find(([name]) => name === wanted)?.[1]);
    if (from === undefined || to === undefined) continue;
    if (!attributes.some(([name, value]) => name === 'correct' && value === '1')) continue;
    const fixations: PlainTrial['fixations'] = [];
    for (let i = 0; i < startMs.length; i++) {
      const [start, end] = [Math.max(from, startMs[i]), Math.min(to, startMs[i] + durationMs[i])];
      if (start < end) fixations.push({ startMs: start - from, durationMs: end - start, x: x[i], y: y[i] });
    }
    kept.push({ participant, stimulus, fixations });
  }
  return kept;
}
