// What makes pupil sizes doubtful although they can be averaged.
import { mean } from '@/engine/numbers';
import type { TimeWindow } from '@/engine/recording/scanpath';
import { count, listSome } from '@/engine/words';
import type { PupilTrace } from './pupil';

export interface PupilSummary {
  participant: string;
  size: number;
  missingShare: number;
}

/** No pupil is this many times as large as another, whether by diameter or by area. */
const LARGEST_RATIO = 25;

export function summaryOf(participant: string, { timeMs, filled }: PupilTrace, [from, to]: TimeWindow): PupilSummary {
  const inPeriod = filled.filter((_, i) => timeMs[i] >= from && timeMs[i] < to);
  const sizes = inPeriod.filter((size) => size > 0);
  return { participant, size: mean(sizes), missingShare: 1 - sizes.length / inPeriod.length };
}

export function doubtsAbout(trials: readonly PupilSummary[]): string[] {
  const patchy = trials.filter(({ missingShare }) => missingShare > 0.25).map(({ participant }) => participant);
  const bySize = trials.filter(({ size }) => size > 0).sort((a, b) => a.size - b.size);
  const [least, most] = [bySize.at(0), bySize.at(-1)];
  return [
    patchy.length > 0 &&
      `Over a quarter of the pupil sizes are missing after cleaning in ${count(patchy.length, 'trial')} of ${listSome([...new Set(patchy)])}.`,
    least &&
      most &&
      most.size > LARGEST_RATIO * least.size &&
      `Pupil sizes of ${most.participant} are over ${LARGEST_RATIO} times those of ${least.participant}, so they are probably in different units.`,
  ].filter((doubt) => typeof doubt === 'string');
}
