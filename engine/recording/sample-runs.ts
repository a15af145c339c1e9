// When a trial's samples were taken and lost, in few enough numbers to keep with its fixations. A run is evenly spaced
// samples that are all valid or all lost. It takes three numbers: the time of its first, the time of its last, and how
// many it has, which is negative for lost ones.
import type { Scanpath, TimeWindow } from './scanpath';

/** A step that is this many times the run's usual one begins a new run. */
const GAP = 3.5;
/** Rounded timestamps are off by less than this share of a step. */
const JITTER = 0.1;

export function addToRuns(runs: number[], time: number, lost: boolean): void {
  const at = runs.length - 3;
  const size = at < 0 ? 0 : lost ? -runs[at + 2] : runs[at + 2];
  if (size > 0) {
    const step = time - runs[at + 1];
    const usual = (runs[at + 1] - runs[at]) / (size - 1);
    // At 2,000 Hz, two samples share each millisecond, so a run's first steps say little.
    if (step >= 0 && (size < 4 || step <= GAP * usual)) {
      runs[at + 1] = time;
      runs[at + 2] += lost ? -1 : 1;
      return;
    }
  }
  runs.push(time, time, lost ? -1 : 1);
}

/** How many samples a span has and how many of those were lost, right to within a sample at each end. */
export function samplesIn(sampleRuns: readonly number[], [from, to]: TimeWindow): { total: number; lost: number } {
  let total = 0;
  let lost = 0;
  for (let at = 0; at < sampleRuns.length; at += 3) {
    const first = sampleRuns[at];
    const size = Math.abs(sampleRuns[at + 2]);
    const step = (sampleRuns[at + 1] - first) / (size - 1);
    const before = (ms: number): number =>
      step > 0 ? Math.min(size, Math.max(0, Math.ceil((ms - first) / step - JITTER))) : first < ms ? size : 0;
    const within = before(to) - before(from);
    total += within;
    if (sampleRuns[at + 2] < 0) lost += within;
  }
  return { total, lost };
}

/** The share of the samples in a span that were lost. Null without samples. */
export function lostShare({ sampleRuns, samples }: Scanpath, span: TimeWindow): number | null {
  if (!sampleRuns) return samples ? samples.lost / samples.total : null;
  const { total, lost } = samplesIn(sampleRuns, span);
  // A span in which nothing was recorded is lost whole.
  return total > 0 ? lost / total : 1;
}

/** Each loss, from its first sample to the next valid one. Losses at the ends of the trial have no known length. */
export function losses(runs: readonly number[]): TimeWindow[] {
  const found: TimeWindow[] = [];
  let from: number | undefined;
  let seenValid = false;
  for (let at = 0; at < runs.length; at += 3) {
    if (runs[at + 2] < 0) from ??= runs[at];
    else {
      if (from !== undefined && seenValid) found.push([from, runs[at]]);
      from = undefined;
      seenValid = true;
    }
  }
  return found;
}
