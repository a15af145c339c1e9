// What a coding round labels: participants, or trials of theirs.
import { count } from '@/engine/words';

export const MAX_ROUND_TRIALS = 1000;

export interface RoundTrial {
  /** Labels and settlements point at this, so that they hold no name. */
  id: string;
  stimulus: string;
  trial: string;
}

export interface RoundUnits {
  participants: string[];
  trials: RoundTrial[] | null;
}

export interface Unit {
  /** What its labels are kept under. */
  key: string;
  name: string;
  participant: string;
  trial: RoundTrial | undefined;
}

export const unitsOf = ({ participants, trials }: RoundUnits): Unit[] =>
  participants.map((participant, i) => {
    const trial = trials?.[i];
    const name = trial
      ? [participant, trial.stimulus, trial.trial && `trial ${trial.trial}`].filter(Boolean).join(', ')
      : participant;
    return { key: trial?.id ?? participant, name, participant, trial };
  });

export const unitNoun = ({ trials }: RoundUnits): 'trial' | 'participant' => (trials ? 'trial' : 'participant');

export const countUnits = (round: RoundUnits, n = round.participants.length): string => count(n, unitNoun(round));

/** The round with only the units at these places, in that order. */
export const withUnits = <Round extends RoundUnits & { labels: (string | null)[][] | null }>(
  round: Round,
  places: readonly number[],
): Round => ({
  ...round,
  participants: places.map((place) => round.participants[place]),
  trials: round.trials && places.flatMap((place) => round.trials?.[place] ?? []),
  labels: round.labels?.map((labels) => places.map((place) => labels[place])) ?? null,
});
