import { z } from 'zod';
import { assignAois, OTHER, type Aoi } from '@/engine/aoi/aoi';
import { tidy } from '@/engine/numbers';
import { inWindow, midpointMs, type Scanpath, type TimeWindow } from '@/engine/recording/scanpath';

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

/** The longest runs of consecutive fixations in one AOI, each from its first onset to its last fixation's end. */
export function dwellsOf(path: Scanpath, aois: readonly Aoi[], timeWindow: TimeWindow | null): Dwell[] {
  const dwells: Dwell[] = [];
  assignAois(path, aois).forEach((aoi, i) => {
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
