import { sum, tidy } from '@/engine/numbers';
import { compareNames } from '@/engine/words';
import type { AttributeOwner } from './attributes';
import { fingerprint } from './fingerprint';
import { endMs, extentOf, type Frame, type Scanpath, type Size } from './scanpath';

export interface Counts {
  participants: number;
  stimuli: number;
  scanpaths: number;
  fixations: number;
  totalFixationMs: number;
}

export const countScanpaths = (paths: readonly Scanpath[]): Counts => ({
  participants: new Set(paths.map((path) => path.participant)).size,
  stimuli: new Set(paths.map((path) => path.stimulus)).size,
  scanpaths: paths.length,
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
  /** One for each scanpath. */
  entries: (AttributeOwner & { fingerprint: string })[];
}

const distinct = (names: string[]): string[] => [...new Set(names)].filter(Boolean).sort(compareNames);

export const outlineOf = (paths: readonly Scanpath[]): Outline => ({
  participants: distinct(paths.map((path) => path.participant)),
  scanpaths: paths.length,
  fixations: countScanpaths(paths).fixations,
  endMs: paths.reduce((end, path) => Math.max(end, endMs(path)), 0),
  extent: extentOf(paths),
  frame: paths.find((path) => path.frame)?.frame ?? null,
  entries: paths.map((path) => ({
    participant: path.participant,
    stimulus: path.stimulus,
    attributes: path.attributes,
    fingerprint: fingerprint(path),
  })),
  labels: distinct(paths.flatMap((path) => path.labels ?? [])),
});
