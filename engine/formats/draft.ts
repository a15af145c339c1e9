import type { Aoi } from '@/engine/aoi/aoi';
import type { Display } from '@/engine/recording/display';
import type { Block, RowOf } from '@/engine/recording/samples';
import type { Attribute } from '@/engine/recording/scanpath';
import type { Yield } from './ledger';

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
  /** The tracker's mean pupil size. */
  pupil?: number;
}

/** What a tracker records beside fixations, on the same clock and in the same pixels. */
export type Incident = { start: number; line: number } & (
  | { kind: 'event'; name: string }
  | ({ kind: 'saccade'; duration: number } & Partial<RowOf<'saccades'>>)
  | { kind: 'blink'; duration: number }
);

/** A fixation by Tobii Pro Lab's rules. Its `span` is shared with the next trial if it lasts into that. */
export interface ProLabFixation {
  span: { start: number; end: number };
  x: number;
  y: number;
  hits: string[];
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
  /** These two are in the units of the file's samples. */
  sampleRuns: number[];
  sampleBlocks: Block[];
  incidents: Incident[];
  /** Whether the tracker looked for blinks, so that having none means that there were none. */
  findsBlinks?: boolean;
  attributes: Attribute[];
  /** Areas that held for this trial alone. Those with a shape label its fixations. */
  areas?: Aoi[];
  display?: Display;
  /** Where the stimulus's top left corner was, in a file whose positions are the screen's. */
  corner?: [number, number];
  /** What the trial showed, in a file that names no stimulus: a name for it, and all that tells it from others. */
  shows?: { name: string; signature: string };
  /** Whether the stimulus is named after `display`, so that another layout of the same images is another stimulus. */
  isNamedByDisplay?: boolean;
  /** Whether it is a further block of the trial in the draft before it. */
  continues?: boolean;
  validationDeg?: number;
  pxPerDegree?: number;
  proLab?: { end?: number; fixations: ProLabFixation[] };
}

export const eyeOf = (text: string): Eye | undefined =>
  /^l(eft)?$/i.test(text) ? 'left' : /^r(ight)?$/i.test(text) ? 'right' : undefined;

/** Trackers write lost positions in many ways. Zero and negative ones are judged by each reader, since they can be real. */
export const isLost = (x: number, y: number): boolean => !(Math.abs(x) < 1e7 && Math.abs(y) < 1e7);

export const yieldOf = ({ fixations, samples }: Draft): Yield => ({ fixations: fixations.length, samples });

/** Multiplies the times and positions of fixations and incidents. `duration` is for their lengths of time. */
export function scaleDrafts(
  drafts: readonly Draft[],
  { time, width, height, duration = time }: { time: number; width: number; height: number; duration?: number },
): void {
  for (const fixation of drafts.flatMap((draft) => draft.fixations)) {
    fixation.start *= time;
    fixation.duration *= duration;
    fixation.x *= width;
    fixation.y *= height;
  }
  // The pieces of a draft that was split share its incidents.
  for (const incident of new Set(drafts.flatMap((draft) => draft.incidents))) {
    incident.start *= time;
    if (incident.kind !== 'event') incident.duration *= duration;
    if (incident.kind !== 'saccade') continue;
    for (const end of ['from', 'to'] as const) {
      incident[`${end}X`] = (incident[`${end}X`] ?? NaN) * width;
      incident[`${end}Y`] = (incident[`${end}Y`] ?? NaN) * height;
    }
  }
}
