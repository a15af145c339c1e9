// A table without a trial column can still hold several viewings of a stimulus by one participant.
// They must be told apart without mistaking rows that are merely out of order for a new viewing.
import { groupBy } from '@/engine/recording/scanpath';
import { count } from '@/engine/words';
import type { Draft, DraftFixation } from './draft';
import type { ReaderInput } from './format';
import { median } from '@/engine/numbers';

/** Nobody makes two fixations at once. Slight overlaps are rounding. */
export const collide = (a: DraftFixation, b: DraftFixation): boolean =>
  a.start + a.duration - b.start > Math.min(a.duration, b.duration) / 2;

export function countNeighbours(fixations: readonly DraftFixation[], test: typeof collide): number {
  let total = 0;
  for (let i = 1; i < fixations.length; i++) if (test(fixations[i - 1], fixations[i])) total++;
  return total;
}

/** A pause of this many fixations lies between recordings, and not within one. */
const LONG_PAUSE = 100;

function areFarApart(pieces: readonly DraftFixation[][]): boolean {
  const pause = LONG_PAUSE * median(pieces.flat().map(({ duration }) => duration));
  const ordered = pieces.toSorted((a, b) => a[0].start - b[0].start);
  return (
    pause > 0 &&
    ordered.every(
      (piece, i) => piece.length > 1 && (i === 0 || piece[0].start - (ordered[i - 1].at(-1)?.start ?? 0) > pause),
    )
  );
}

/** Cuts where the clock falls back, if the pieces would otherwise run at the same time, or lie far apart. */
export function splitAtRestarts(fixations: DraftFixation[]): DraftFixation[][] {
  const restarts = countNeighbours(fixations, (a, b) => b.start < a.start);
  if (restarts === 0) return [fixations];
  const collisions = countNeighbours(
    fixations.toSorted((a, b) => a.start - b.start),
    collide,
  );
  const pieces: DraftFixation[][] = [];
  fixations.forEach((fixation, i) => {
    if (i === 0 || fixation.start < fixations[i - 1].start) pieces.push([]);
    pieces[pieces.length - 1].push(fixation);
  });
  return collisions >= restarts || areFarApart(pieces) ? pieces : [fixations];
}

/** Cuts where another stimulus came in between. Null unless all of the participant's fixations are on one clock. */
function splitAtReturns(drafts: readonly Draft[]): Draft[] | null {
  const timed = !Number.isNaN(drafts[0].fixations[0].start);
  const all = drafts.flatMap((draft) => draft.fixations.map((fixation) => ({ draft, fixation })));
  all.sort((a, b) => (timed ? a.fixation.start - b.fixation.start : a.fixation.line - b.fixation.line));
  const runs: Draft[] = [];
  for (const [i, { draft, fixation }] of all.entries()) {
    if (i === 0 || all[i - 1].draft !== draft) {
      if (i > 0 && timed && collide(all[i - 1].fixation, fixation)) return null;
      runs.push({ ...draft, fixations: [] });
    }
    runs[runs.length - 1].fixations.push(fixation);
  }
  // Back in the file's order, which is what shows a clock falling back.
  for (const run of runs) run.fixations.sort((a, b) => a.line - b.line);
  return runs;
}

/** A trial's name can come twice, as in two blocks that each count from 1. Each time is a scanpath of its own. */
export function splitRepeatedTrials(drafts: readonly Draft[], { log, collector }: ReaderInput): Draft[] {
  const pieces = drafts.flatMap((draft) =>
    splitAtRestarts(draft.fixations).map((fixations, i) => ({
      ...draft,
      fixations,
      trial: i > 0 ? `${draft.trial} (${i + 1})` : draft.trial,
    })),
  );
  collector.restarts.count += pieces.length - drafts.length;
  if (pieces.length > drafts.length)
    log.warn(
      `Time starts again within a trial ${count(pieces.length - drafts.length, 'time')}; each part is a scanpath of its own.`,
    );
  return pieces;
}

/** Splits drafts into viewings, and numbers each participant's viewings of a stimulus as its trials. */
export function splitViewings(drafts: readonly Draft[], { log, collector }: ReaderInput): Draft[] {
  const viewings = [...groupBy(drafts, (draft) => draft.participant).values()].flatMap((own) => {
    const seen = new Map<string, number>();
    return ((own.length > 1 && splitAtReturns(own)) || own)
      .flatMap((draft) => splitAtRestarts(draft.fixations).map((fixations) => ({ ...draft, fixations })))
      .map((draft) => {
        const trial = (seen.get(draft.stimulus) ?? 0) + 1;
        seen.set(draft.stimulus, trial);
        return { ...draft, trial: String(trial) };
      });
  });
  const named = new Set(drafts.map(({ participant, stimulus }) => `${participant}\n${stimulus}`)).size;
  collector.restarts.count += viewings.length - named;
  if (viewings.length > named) {
    log.warn(
      `There is no trial column. Found ${count(viewings.length - named, 'repeated viewing')}, where time starts again or another stimulus comes in between; each is a scanpath of its own.`,
    );
  }
  return viewings.sort((a, b) => a.fixations[0].line - b.fixations[0].line);
}
