// A tracker can stop and start again within a trial. The trial is one, and each stretch of recording is a block of it.
import type { Scanpath } from '@/engine/recording/scanpath';
import type { Draft } from './draft';

/** The drafts of each trial. */
export function blocksOfTrials(drafts: readonly Draft[]): Draft[][] {
  const trials: Draft[][] = [];
  for (const draft of drafts)
    if (draft.continues && trials.length > 0) trials[trials.length - 1].push(draft);
    else trials.push([draft]);
  return trials;
}

/** It has the first block's name and time zero. Every block has all of the trial's events already. */
export const joinBlocks = (blocks: readonly Draft[]): Draft =>
  blocks.reduce((joined, next) => ({
    ...joined,
    end: next.end,
    areas: next.areas,
    fixations: joined.fixations.concat(next.fixations),
    samples: joined.samples + next.samples,
    lost: joined.lost + next.lost,
    sampleRuns: joined.sampleRuns.concat(next.sampleRuns),
    sampleBlocks: joined.sampleBlocks.concat(next.sampleBlocks),
    incidents: joined.incidents.concat(next.incidents.filter(({ kind }) => kind !== 'event')),
    findsBlinks: joined.findsBlinks ?? next.findsBlinks,
  }));

/** Takes each block of a trial that has just been read for a trial of its own, with its own time zero. */
export const apartByBlock = (trials: readonly (Scanpath & { blocks?: Scanpath[] })[]): Scanpath[] =>
  trials.flatMap((trial) => trial.blocks?.map((block) => ({ ...block, stimulus: trial.stimulus })) ?? [trial]);
