// The list of trials as the page shows it, and the times at which events fall.
import { median, quantile } from '@/engine/numbers';
import { groupBy } from '@/engine/recording/scanpath';
import { compareNames } from '@/engine/words';
import { eventsIn } from './analyses';
import type { LongTable } from './long-table';
import type { TrialReference } from './plan';
import type { Trial } from './trials';

export interface ListedTrial extends TrialReference {
  /** In the order of the list's variables. Empty for no value. */
  values: string[];
  leftOutBy: string | null;
  reason: string;
  periodMs: number | null;
  fixations: number;
  lostShare: number | null;
  validationDeg: number | null;
  events: string;
}

/** From the result of `trial-list`. */
export function listedTrials({ trialColumns, trials, rows }: LongTable): {
  variables: string[];
  trials: ListedTrial[];
} {
  const number = (cell: unknown): number | null => (typeof cell === 'number' ? cell : null);
  return {
    variables: trialColumns.slice(3),
    trials: rows.map(([t, by, reason, periodMs, fixations, lost, validation, events]) => {
      const [participant, stimulus, trial, ...values] = trials[t].map((cell) => String(cell ?? ''));
      return {
        participant,
        stimulus,
        trial,
        values,
        leftOutBy: by === null ? null : String(by),
        reason: String(reason ?? ''),
        periodMs: number(periodMs),
        fixations: Number(fixations),
        lostShare: number(lost),
        validationDeg: number(validation),
        events: String(events),
      };
    }),
  };
}

export interface Coverage {
  participants: string[];
  stimuli: string[];
  /** The trials of a participant on a stimulus, by their places in those lists. */
  at(participant: number, stimulus: number): ListedTrial[];
  /** How many pairs have no trial. */
  missing: number;
}

export function coverageOf(trials: readonly ListedTrial[]): Coverage {
  const cells = groupBy(trials, ({ participant, stimulus }) => `${participant}\n${stimulus}`);
  const [participants, stimuli] = (['participant', 'stimulus'] as const).map((key) =>
    [...new Set(trials.map((each) => each[key]))].sort(compareNames),
  );
  return {
    participants,
    stimuli,
    at: (p, s) => cells.get(`${participants[p]}\n${stimuli[s]}`) ?? [],
    missing: participants.length * stimuli.length - cells.size,
  };
}

export interface EventTimes {
  name: string;
  trials: number;
  medianMs: number;
  /** The middle half of its times. */
  quartilesMs: [number, number];
}

/** When each of the most common events first comes, in order of time. */
export function eventTimes(trials: readonly Trial[], most: number): EventTimes[] {
  const firsts = trials.flatMap((trial) => [...new Map(eventsIn(trial).toReversed())]);
  return [...groupBy(firsts, ([name]) => name)]
    .sort((a, b) => b[1].length - a[1].length)
    .slice(0, most)
    .map(([name, own]): EventTimes => {
      const times = own.map(([, ms]) => ms);
      return {
        name,
        trials: times.length,
        medianMs: median(times),
        quartilesMs: [quantile(times, 0.25), quantile(times, 0.75)],
      };
    })
    .sort((a, b) => a.medianMs - b.medianMs);
}
