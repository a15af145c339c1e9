import type { Aoi } from '@/engine/aoi/aoi';
import { sum, tidy } from '@/engine/numbers';
import { compareNames } from '@/engine/words';
import type { AttributeOwner } from './attributes';
import type { Display } from './display';
import { fingerprint } from './fingerprint';
import { endMs, reachOf, hasFixations, type Frame, type Scanpath, type Size } from './scanpath';

export interface Counts {
  participants: number;
  stimuli: number;
  scanpaths: number;
  fixations: number;
  totalFixationMs: number;
}

const isTrial = (path: Scanpath): boolean => !path.isTableRow;

export const countScanpaths = (paths: readonly Scanpath[]): Counts => ({
  participants: new Set(paths.filter(isTrial).map((path) => path.participant)).size,
  stimuli: new Set(paths.filter(isTrial).map((path) => path.stimulus)).size,
  scanpaths: paths.filter(hasFixations).length,
  fixations: sum(paths.map((path) => path.startMs.length)),
  totalFixationMs: tidy(sum(paths.map((path) => sum(path.durationMs)))),
});

/** What the page needs to know of a stimulus's scanpaths without loading them. */
export interface Outline {
  participants: string[];
  scanpaths: number;
  fixations: number;
  endMs: number;
  extent: Size | null;
  labels: string[];
  frame: Frame | null;
  /** One for each trial, and for each row of a trial table. */
  entries: (AttributeOwner & { fingerprint: string; isEmpty?: boolean; isTableRow?: boolean })[];
  /** How many trials have each event. */
  events?: [name: string, trials: number][];
  display?: Display;
}

const distinct = (names: string[]): string[] => [...new Set(names)].filter(Boolean).sort(compareNames);

/** The names of the trials' own AOIs, in their files' order, and then any other labels that fixations have. */
export function labelsIn(paths: readonly Scanpath[], isWanted: (area: Aoi) => boolean = () => true): string[] {
  const areas = [...new Set(paths.map((path) => path.areas))].flatMap((own) => own?.filter(isWanted) ?? []);
  return [...new Set([...areas.map(({ name }) => name), ...distinct(paths.flatMap((path) => path.labels ?? []))])];
}

/** In the order in which they first come. */
export function countEvents(paths: readonly Scanpath[]): [name: string, trials: number][] {
  const counts = new Map<string, number>();
  for (const { events = [] } of paths)
    for (const name of new Set(events.map(([own]) => own))) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts];
}

/** A script that puts a time or a number into its messages makes each an event of its own. */
const MAX_LISTED_EVENTS = 200;

export function outlineOf(paths: readonly Scanpath[]): Outline {
  const events = countEvents(paths);
  const common = new Set(events.toSorted((a, b) => b[1] - a[1]).slice(0, MAX_LISTED_EVENTS));
  const { scanpaths, fixations } = countScanpaths(paths);
  return {
    participants: distinct(paths.filter(isTrial).map((path) => path.participant)),
    scanpaths,
    fixations,
    endMs: paths.reduce((end, path) => Math.max(end, hasFixations(path) ? endMs(path) : (path.trialMs ?? 0)), 0),
    extent: reachOf(paths),
    frame: paths.find((path) => path.frame)?.frame ?? null,
    entries: paths.map((path) => ({
      participant: path.participant,
      stimulus: path.stimulus,
      attributes: path.attributes,
      fingerprint: fingerprint(path),
      ...(!hasFixations(path) && { isEmpty: true, isTableRow: path.isTableRow }),
    })),
    labels: labelsIn(paths),
    events: events.filter((event) => common.has(event)),
    display: paths.find((path) => path.display)?.display,
  };
}
