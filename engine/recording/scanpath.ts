import type { Aoi } from '@/engine/aoi/aoi';
import { compareNames } from '@/engine/words';
import type { Display } from './display';
import type { Detail } from './samples';

/** One participant's fixations on one stimulus in one trial, sorted by onset. Columns have equal length. */
export interface Scanpath {
  participant: string;
  stimulus: string;
  trial: string;
  startMs: Float64Array;
  durationMs: Float64Array;
  /** Stimulus pixels from the top left; NaN where the file gives no position. */
  x: Float64Array;
  y: Float64Array;
  /** The AOI that the export names for each fixation, empty for none. */
  labels?: string[];
  /** How long the trial lasted, where the file says. */
  trialMs?: number;
  /** Where the file has gaze samples: how many, and how many of those were lost. */
  samples?: { total: number; lost: number };
  /** The area that positions refer to, where the file says. */
  frame?: Frame;
  /** The size of its stimulus without stray fixations, where an import found that to be less than their extent. */
  reach?: Size;
  /** The file's other columns that keep one value throughout each scanpath. */
  attributes?: Attribute[];
  /** In order of time. */
  events?: TrialEvent[];
  /** The AOIs that came with this trial. Its fixations are labelled by them. */
  areas?: Aoi[];
  /** What the screen showed, where the file lays it out. */
  display?: Display;
  /** When samples were taken and lost, as `sample-runs.ts` describes. */
  sampleRuns?: number[];
  /** Where its samples, saccades and blinks are kept. */
  detail?: Detail;
  /** The mean error of the latest validation before it. */
  validationDeg?: number;
  pxPerDegree?: number;
  /** The same fixations as Tobii Pro Lab's own metrics count them, in a trial of `trialMs`. */
  proLab?: {
    trialMs: number;
    fixations: [startMs: number, durationMs: number, x: number | null, y: number | null, hits: string[]][];
  };
  /** It is a row of a trial table, and only adds its attributes to the trial of the same names. */
  isTableRow?: boolean;
}

export type Attribute = [name: string, value: string];
export type TrialEvent = [name: string, ms: number];

export const hasFixations = (path: Scanpath): boolean => path.startMs.length > 0;

export interface Frame extends Size {
  /** For GPS tracks, whose positions are in metres: the top left corner in degrees, and the length of a degree. */
  geo?: { latitude: number; longitude: number; metresPerLatitude: number; metresPerLongitude: number };
}

/** From its first number up to, but not including, its second. */
export type TimeWindow = readonly [fromMs: number, toMs: number];

export interface Size {
  width: number;
  height: number;
}

/** A fixation belongs to the time window, shot and AOI keyframe at this moment. */
export const midpointMs = (path: Scanpath, i: number): number => path.startMs[i] + path.durationMs[i] / 2;

export const inWindow = (timeMs: number, range: TimeWindow | null): boolean =>
  !range || (timeMs >= range[0] && timeMs < range[1]);

/** The same times in ascending ranges that do not touch. */
export function joinOverlapping(ranges: readonly TimeWindow[]): TimeWindow[] {
  const joined: [number, number][] = [];
  for (const [from, to] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const last = joined.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else joined.push([from, to]);
  }
  return joined;
}

export function endMs(path: Scanpath): number {
  let end = 0;
  for (let i = 0; i < path.startMs.length; i++) end = Math.max(end, path.startMs[i] + path.durationMs[i]);
  return end;
}

/** The smallest stimulus that holds every position, or null when there are no positions. */
export function extentOf(paths: readonly Scanpath[]): Size | null {
  let width = -Infinity;
  let height = -Infinity;
  for (const { x, y } of paths) {
    for (let i = 0; i < x.length; i++) {
      if (x[i] > width) width = x[i];
      if (y[i] > height) height = y[i];
    }
  }
  return width === -Infinity ? null : { width: Math.max(1, Math.ceil(width)), height: Math.max(1, Math.ceil(height)) };
}

/** Fixations this many times as far out as nearly all others are strays. */
const STRAY_FACTOR = 1.5;

/** The frame of a stimulus without an image or a known screen: the extent of its fixations, but for a few strays. */
export function frameAround(paths: readonly Scanpath[]): Size | null {
  const reach = (axis: 'x' | 'y'): number => {
    const all = new Float64Array(paths.reduce((length, { x }) => length + x.length, 0));
    paths.reduce((at, path) => (all.set(path[axis], at), at + path.x.length), 0);
    const values = all.filter(Number.isFinite).sort();
    const nearlyAll = values[Math.max(0, values.length - 1 - Math.ceil(values.length * 0.03))];
    const limit = values.length < 10 || nearlyAll <= 0 ? Infinity : nearlyAll * STRAY_FACTOR;
    return Math.max(1, Math.ceil(values.findLast((value) => value <= limit) ?? NaN));
  };
  const width = reach('x');
  return Number.isNaN(width) ? null : { width, height: reach('y') };
}

/** The scanpaths of one stimulus, as an import stores them. Recordings from before keep the size that they had. */
export function withReach(paths: readonly Scanpath[]): readonly Scanpath[] {
  const reach = frameAround(paths);
  const extent = extentOf(paths);
  const isSmaller = reach && (reach.width !== extent?.width || reach.height !== extent.height);
  return isSmaller ? paths.map((path) => ({ ...path, reach })) : paths;
}

export const reachOf = (paths: readonly Scanpath[]): Size | null =>
  paths.find(({ reach }) => reach)?.reach ?? extentOf(paths);

export interface KeyedScanpath extends Scanpath {
  /** The participant's name; their later viewings of the stimulus are "p1 (2)", "p1 (3)". */
  key: string;
  /** Its value, in lower case, of the variable that the study is compared by. */
  condition?: string;
}

/** Keys each stimulus's scanpaths, and orders them by participant. */
export const keyScanpaths = (paths: readonly Scanpath[]): KeyedScanpath[] =>
  [...groupBy(paths, (path) => path.stimulus).values()].flatMap((own) =>
    keyViewings(
      own.map((path) => ({ ...path, key: '' })),
      (path) => !hasFixations(path),
    ),
  );

/** Sets the keys of scanpaths as if they were all of one stimulus, and orders them. Empty ones are numbered last. */
export function keyViewings<Path extends KeyedScanpath>(
  paths: readonly Path[],
  isEmpty: (path: Path) => boolean,
): Path[] {
  const byParticipant = groupBy(paths, (path) => path.participant);
  const ordered: Path[] = [];
  for (const [name, own] of [...byParticipant].sort(([a], [b]) => compareNames(a, b))) {
    let number = 1;
    for (const [i, path] of own.sort((a, b) => Number(isEmpty(a)) - Number(isEmpty(b))).entries()) {
      // A repeat never claims the name of someone called "p1 (2)".
      do path.key = i === 0 ? name : `${name} (${++number})`;
      while (i > 0 && byParticipant.has(path.key));
      ordered.push(path);
    }
  }
  return ordered;
}

export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
