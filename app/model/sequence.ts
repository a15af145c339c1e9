// The selected sequence of AOIs, and where it occurs.
import { OTHER, type Aoi } from '@/engine/aoi/aoi';
import { trackOf } from '@/engine/dwells/dwells';
import type { Scanpath } from '@/engine/recording/scanpath';
import { shotsBetween } from '@/engine/shots/shots';
import type { Sequence } from '@/engine/study/decisions';
import { findMatches, isWildcard, type PatternStep } from '@/engine/tree/search';
import { visitsIn } from '@/engine/tree/visits';

export interface Occurrence {
  /** Its first and last fixation. */
  first: number;
  last: number;
  startMs: number;
  endMs: number;
}

type Named = readonly { id: string; name: string }[];

export const patternOf = ({ steps }: Sequence, aois: Named): PatternStep[] =>
  steps.map((step) => (isWildcard(step) ? step : { aoi: aois.find(({ id }) => id === step)?.name ?? OTHER }));

export const stepsOf = (pattern: readonly PatternStep[], aois: Named): string[] =>
  pattern.map((step) => (typeof step === 'string' ? step : (aois.find(({ name }) => name === step.aoi)?.id ?? OTHER)));

export const isSameSequence = (a: Sequence, b: Sequence): boolean =>
  a.viaOther === b.viaOther && String(a.span) === String(b.span) && String(a.steps) === String(b.steps);

export const describeSequence = (sequence: Sequence, aois: Named): string =>
  patternOf(sequence, aois)
    .map((step) => (typeof step === 'string' ? step : step.aoi))
    .join(' → ');

export function occurrencesIn(
  path: Scanpath,
  sequence: Sequence,
  { activeAois, cuts }: { activeAois: readonly (Aoi & { id: string })[]; cuts: readonly number[] },
): Occurrence[] {
  const pattern = patternOf(sequence, activeAois);
  const spans = sequence.span ? [sequence.span] : shotsBetween(cuts, null);
  return visitsIn(trackOf(path, activeAois), spans, !sequence.viaOther).flatMap((visits) =>
    findMatches(
      visits.map(({ aoi }) => aoi),
      pattern,
    ).map(([from, to]) => {
      const { first } = visits[from];
      const { last } = visits[to];
      return { first, last, startMs: path.startMs[first], endMs: path.startMs[last] + path.durationMs[last] };
    }),
  );
}
