import { z } from 'zod';
import { assignAois, OTHER, type Aoi } from '@/engine/aoi/aoi';
import { tidy } from '@/engine/numbers';
import { inWindow, joinOverlapping, midpointMs, type Scanpath, type TimeWindow } from '@/engine/recording/scanpath';

export const dwellSchema = z.object({
  aoi: z.string(),
  startMs: z.number(),
  endMs: z.number(),
  /** Time spent in the AOI: from start to end, less any excursion that was dropped from between them. */
  dwellMs: z.number(),
  fixations: z.int(),
  /** The fixations' own durations, without the saccades between them. */
  fixationMs: z.number(),
});

export type Dwell = z.infer<typeof dwellSchema>;

export const otherParameter = z
  .enum(['keep', 'drop'])
  .default('keep')
  .describe('whether looks outside every AOI count as an AOI');

/** A scanpath with the AOI of each fixation. That is the costly part, and no time range changes it. */
export interface Track<Path extends Scanpath = Scanpath> {
  path: Path;
  aois: readonly string[];
}

export const trackOf = <Path extends Scanpath>(path: Path, aois: readonly Aoi[]): Track<Path> => ({
  path,
  aois: assignAois(path, aois),
});

export const dwellsOf = (path: Scanpath, aois: readonly Aoi[], timeWindow: TimeWindow | null): Dwell[] =>
  dwellsIn(trackOf(path, aois), timeWindow);

/** The longest runs of consecutive fixations in one AOI, each from its first onset to its last fixation's end. */
export function dwellsIn({ path, aois }: Track, timeWindow: TimeWindow | null): Dwell[] {
  const dwells: Dwell[] = [];
  aois.forEach((aoi, i) => {
    if (!inWindow(midpointMs(path, i), timeWindow)) return;
    let dwell = dwells.at(-1);
    if (dwell?.aoi !== aoi)
      dwells.push((dwell = { aoi, startMs: path.startMs[i], endMs: 0, dwellMs: 0, fixations: 0, fixationMs: 0 }));
    dwell.endMs = tidy(path.startMs[i] + path.durationMs[i]);
    dwell.dwellMs = tidy(dwell.endMs - dwell.startMs);
    dwell.fixations++;
    dwell.fixationMs = tidy(dwell.fixationMs + path.durationMs[i]);
  });
  return dwells;
}

/** Drops the dwells outside every AOI and merges equal neighbours, so that A other A B becomes A B. */
export function withoutOther(dwells: readonly Dwell[]): Dwell[] {
  const kept: Dwell[] = [];
  for (const dwell of dwells) {
    if (dwell.aoi === OTHER) continue;
    const last = kept.at(-1);
    if (last?.aoi === dwell.aoi) {
      last.endMs = dwell.endMs;
      last.dwellMs = tidy(last.dwellMs + dwell.dwellMs);
      last.fixations += dwell.fixations;
      last.fixationMs = tidy(last.fixationMs + dwell.fixationMs);
    } else kept.push({ ...dwell });
  }
  return kept;
}

/** The dwells of each time range, or of the whole scanpath. No transition leads from one range to the next. */
export const runsIn = (track: Track, ranges: readonly TimeWindow[] | null, keepOther: boolean): Dwell[][] =>
  (ranges ? joinOverlapping(ranges) : [null]).map((range) =>
    keepOther ? dwellsIn(track, range) : withoutOther(dwellsIn(track, range)),
  );

/** Where a list of AOIs goes from one to another: the positions of the step's two ends. */
export function stepsBetween(aois: readonly string[], from: string, to: string, viaOther: boolean): [number, number][] {
  const steps: [number, number][] = [];
  let last = -1;
  aois.forEach((aoi, i) => {
    if (viaOther && aoi === OTHER) return;
    if (aois[last] === from && aoi === to) steps.push([last, i]);
    last = i;
  });
  return steps;
}
