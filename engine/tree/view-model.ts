import { z } from 'zod';
import type { Aoi } from '@/engine/aoi/aoi';
import { FOREVER_MS } from '@/engine/aoi/keyframes';
import type { Cell, Table } from '@/engine/csv';
import { trackOf, type Track } from '@/engine/dwells/dwells';
import { formatNumber } from '@/engine/number-format';
import type { KeyedScanpath, TimeWindow } from '@/engine/recording/scanpath';
import { shotsBetween } from '@/engine/shots/shots';
import { chosenPair, everyone, groupCohorts, inWords, within, type Cohort, type People } from '@/engine/study/cohorts';
import type { Results } from '@/engine/study/results';
import { requireAois, type ViewModel } from '@/engine/study/view-model';
import { count } from '@/engine/words';
import { treeAnalysis } from './analysis';
import { findingsIn } from './differences';
import { buildTrees, minCountsOf, minShareOf, sequenceLister, type Forest } from './forest';

const transitionTreesSettings = z.object({
  /** Of two cohorts, the larger needs this count, and with `perScanpath` the other needs the same share. */
  minCount: z.int().min(1).catch(4),
  length: z.enum(['any', '2', '3', '4', '6', '10']).catch('any'),
  other: z.boolean().catch(false),
  frames: z.boolean().catch(true),
  perScanpath: z.boolean().catch(true),
  /** The ids of two cohorts. */
  of: z.string().catch(''),
  against: z.string().catch(''),
});

export type TransitionTreesSettings = z.infer<typeof transitionTreesSettings>;

/** Open ends, as numbers that JSON can hold. */
const ALL_TIME: TimeWindow = [-FOREVER_MS, 1000 * FOREVER_MS];

/** The strip shows whole shots. The time window has a tree of its own beside them. */
export const wholeShots = (cuts: readonly number[]): TimeWindow[] => shotsBetween(cuts, ALL_TIME);

export const treeCohorts = (people: People): Cohort[] => [everyone(people), ...groupCohorts(people)];

export const maxLengthOf = (length: TransitionTreesSettings['length']): number =>
  length === 'any' ? Infinity : Number(length);

export function tracksByCohort(
  paths: readonly KeyedScanpath[],
  aois: readonly Aoi[],
  cohorts: readonly Cohort[],
): Track<KeyedScanpath>[][] {
  const tracks = paths.map((path) => trackOf(path, aois));
  return cohorts.map((cohort) => within(cohort, tracks, ({ path }) => path));
}

export function transitionTreesResults(
  shots: Forest,
  inWindow: Forest | null,
  cohorts: readonly Cohort[],
  { minCount, length, other, perScanpath }: TransitionTreesSettings,
): Results {
  const minCounts = minCountsOf({ minCount, perScanpath }, shots.sizes);
  const least =
    perScanpath && cohorts.length > 1
      ? `${formatNumber(minShareOf(minCount, shots.sizes), 2)} times per scanpath (${minCounts.map((n, c) => `${count(n, 'time')} in ${cohorts[c].name}`).join(', ')})`
      : count(minCount, 'time');
  const differences = (): Table => ({
    columns: ['finding', 'shot', 'sequence', 'folded', 'group', 'per_scanpath', 'other_group', 'other_per_scanpath'],
    rows: findingsIn(shots, minCounts, maxLengthOf(length)).flatMap((finding, i) =>
      [finding, ...finding.folded].map(({ run, rates }, place) => [
        i + 1,
        finding.shot + 1,
        run.join(' > '),
        place > 0 ? 'yes' : 'no',
        ...cohorts.flatMap(({ name }, c) => [name, rates[c]]),
      ]),
    ),
  });
  function table(): Table {
    const list = sequenceLister(maxLengthOf(length), 'In the view, raise the least count or show fewer columns.');
    const rowsOf = (forest: Forest, nameOf: (span: number) => string): Cell[][] =>
      forest.spans.flatMap(([startMs], span) =>
        forest
          .treesOf(span)
          .flatMap((tree, c) =>
            list(tree, minCounts[c]).map((each) => [
              cohorts[c].name,
              nameOf(span),
              Math.max(0, startMs),
              each.sequence,
              each.count,
              each.onward ? 'yes' : 'no',
            ]),
          ),
      );
    return {
      columns: ['group', 'shot', 'start_ms', 'sequence', 'count', 'ends_in_next_shot'],
      rows: [...rowsOf(shots, (shot) => String(shot + 1)), ...(inWindow ? rowsOf(inWindow, () => 'time window') : [])],
    };
  }
  return {
    tables: { Sequences: table, ...(cohorts.length > 1 && { Differences: differences }) },
    method: () =>
      `Transition trees (Kurzhals and Weiskopf 2015) count the sequences of AOIs in ${count(shots.spans.length, 'shot')}, ${other ? 'with' : 'without'} “other”, for ${inWords(cohorts)}. A sequence is shown if it occurs at least ${least}${length === 'any' ? '' : ` and has at most ${length} steps`}.`,
    sources: ['kurzhals'],
  };
}

export const transitionTreesModel: ViewModel<TransitionTreesSettings> = {
  id: 'tree',
  title: 'Transition trees',
  settings: transitionTreesSettings,
  pooling: () => 'aois',
  analyses: [treeAnalysis],
  results(study, settings) {
    requireAois(study);
    const cohorts = chosenPair(treeCohorts(study), settings.of, settings.against);
    const tracks = tracksByCohort(study.scanpaths, study.activeAois, cohorts);
    const shots = buildTrees(tracks, wholeShots(study.cuts), settings.other);
    const inWindow = study.timeWindow && buildTrees(tracks, [study.timeWindow], settings.other);
    return transitionTreesResults(shots, inWindow, cohorts, settings);
  },
};
