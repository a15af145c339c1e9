import type { Aoi } from '@/engine/aoi/aoi';
import type { Attribute } from '@/engine/recording/scanpath';

export type Eye = 'left' | 'right';

export interface DraftFixation {
  /** NaN where the file gives no onsets. */
  start: number;
  duration: number;
  /** NaN where it gives no position. */
  x: number;
  y: number;
  label: string;
  line: number;
}

/** A scanpath while it is read: fixations in the file's order, and names that may still be empty. */
export interface Draft {
  participant: string;
  stimulus: string;
  trial: string;
  /** In a file that lists each eye's fixations apart, each eye has drafts of its own. */
  eye?: Eye;
  /** When the stimulus came and went, on the file's clock, where it says. */
  zero?: number;
  end?: number;
  fixations: DraftFixation[];
  samples: number;
  lost: number;
  attributes: Attribute[];
  /** Areas that held for this trial alone, by which its fixations are labelled. */
  areas?: Aoi[];
}

export const eyeOf = (text: string): Eye | undefined =>
  /^l(eft)?$/i.test(text) ? 'left' : /^r(ight)?$/i.test(text) ? 'right' : undefined;

/** Trackers write lost positions in many ways. Zero and negative ones are judged by each reader, since they can be real. */
export const isLost = (x: number, y: number): boolean => !(Math.abs(x) < 1e7 && Math.abs(y) < 1e7);
