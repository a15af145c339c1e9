import { tidy } from '@/engine/numbers';
import type { Scanpath } from '@/engine/recording/scanpath';
import { baseName, cleanName, withoutExtension } from '@/engine/words';
import type { ReadContext } from './format';

export interface DraftFixation {
  /** NaN where the file gives no onsets. */
  start: number;
  duration: number;
  x: number;
  y: number;
  label: string;
  line: number;
}

/** A scanpath while it is read: fixations in the file's order and units, and names that may still be empty. */
export interface Draft {
  participant: string;
  stimulus: string;
  trial: string;
  fixations: DraftFixation[];
}

export class Drafts {
  private readonly byKey = new Map<string, Draft>();
  private last: Draft | undefined;

  /** The draft for these names, begun if it is new. */
  of(participant: string, stimulus: string, trial: string): Draft {
    const { last } = this;
    if (last?.participant === participant && last.stimulus === stimulus && last.trial === trial) return last;
    const key = `${participant}\n${stimulus}\n${trial}`;
    const draft = this.byKey.get(key) ?? { participant, stimulus, trial, fixations: [] };
    this.byKey.set(key, draft);
    return (this.last = draft);
  }

  all(): Draft[] {
    return [...this.byKey.values()].filter((draft) => draft.fixations.length > 0);
  }
}

/** Times that start this close to zero in every scanpath are taken to count from the stimulus onset. */
const NEAR_ZERO_MS = 5000;

function orderInTime({ fixations }: Draft): void {
  if (!Number.isNaN(fixations[0].start)) return void fixations.sort((a, b) => a.start - b.start);
  let clock = 0;
  for (const fixation of fixations) {
    fixation.start = clock;
    clock += fixation.duration;
  }
}

/** Completes drafts that are in milliseconds and pixels: order, time zero, and the names that the file left out. */
export function toScanpaths(drafts: readonly Draft[], { options, log }: ReadContext): Scanpath[] {
  drafts.forEach(orderInTime);
  const nearZero = drafts.every(({ fixations }) => Math.abs(fixations[0].start) <= NEAR_ZERO_MS);
  const timeZero = options.timeZero ?? (nearZero ? 'file' : 'first-fixation');
  if (!options.timeZero && !nearZero) {
    log.warn(
      "Times do not count from the stimulus onset, so each scanpath starts at its first fixation. To keep the file's times, set time zero (--time-zero file).",
    );
  }
  const fileName = cleanName(withoutExtension(baseName(log.name)));
  if (drafts.some((draft) => !draft.participant)) log.warn("No participant is named, so the file's name stands in.");
  if (drafts.some((draft) => !draft.stimulus)) log.warn('No stimulus is named, so each trial has one of its own.');

  return drafts.map(({ participant, stimulus, trial, fixations }) => {
    const zero = timeZero === 'file' ? 0 : fixations[0].start;
    const column = (value: (fixation: DraftFixation) => number): Float64Array => {
      const values = new Float64Array(fixations.length);
      fixations.forEach((fixation, i) => (values[i] = tidy(value(fixation))));
      return values;
    };
    return {
      participant: participant || fileName,
      stimulus: stimulus || `Trial ${trial}`,
      trial,
      startMs: column(({ start }) => start - zero),
      durationMs: column(({ duration }) => duration),
      x: column(({ x }) => x),
      y: column(({ y }) => y),
      ...(fixations.some(({ label }) => label) && { labels: fixations.map(({ label }) => label) }),
    };
  });
}
