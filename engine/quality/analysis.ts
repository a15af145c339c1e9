import { z } from 'zod';
import type { Analysis } from '@/engine/analysis';
import type { KeyedScanpath, Size } from '@/engine/recording/scanpath';

/** Overlaps this small come from rounding onsets and durations to whole milliseconds. */
const OVERLAP_TOLERANCE_MS = 1;

const parameters = z.object({
  shortMs: z.coerce.number().min(0).default(80).describe('a fixation shorter than this counts as very short'),
});

const rowSchema = z.object({
  key: z.string(),
  participant: z.string(),
  stimulus: z.string(),
  /** The trial's id. */
  trial: z.string(),
  fixations: z.int(),
  /** Null for a file without samples. */
  samples: z.int().nullable(),
  lostSamples: z.int().nullable(),
  /** Fixations off the stimulus or without a position. Null where its size is unknown, or nothing has a position. */
  outside: z.int().nullable(),
  /** Null for GPS fixes, which have no duration. */
  short: z.int().nullable(),
  /** Fixations that begin before an earlier one has ended. */
  overlapping: z.int(),
});

export type QualityRow = z.infer<typeof rowSchema>;

function qualityOf(path: KeyedScanpath & { id?: string }, size: Size | undefined, shortMs: number): QualityRow {
  const { key, participant, stimulus, startMs, durationMs, x, y, samples, frame } = path;
  const bounds = frame?.geo || x.every(Number.isNaN) ? undefined : (size ?? frame);
  let outside = 0;
  let short = 0;
  let overlapping = 0;
  let latestEnd = -Infinity;
  for (let i = 0; i < x.length; i++) {
    if (bounds && !(x[i] >= 0 && y[i] >= 0 && x[i] <= bounds.width && y[i] <= bounds.height)) outside++;
    if (durationMs[i] < shortMs) short++;
    if (latestEnd - startMs[i] > OVERLAP_TOLERANCE_MS + 1e-6) overlapping++;
    latestEnd = Math.max(latestEnd, startMs[i] + durationMs[i]);
  }
  const counts = { fixations: x.length, samples: samples?.total ?? null, lostSamples: samples?.lost ?? null };
  return {
    key,
    participant,
    stimulus,
    trial: path.id ?? path.trial,
    ...counts,
    outside: bounds ? outside : null,
    short: frame?.geo ? null : short,
    overlapping,
  };
}

export const qualityAnalysis: Analysis<z.infer<typeof parameters>, QualityRow[]> = {
  name: 'quality',
  summary: 'lost samples, and fixations that are outside, very short or overlapping, for each scanpath',
  scope: 'study',
  withExcluded: true,
  asRecorded: true,
  ignoresAois: true,
  parameters,
  result: z.array(rowSchema),
  run: ({ scanpaths, sizes }, { shortMs }, report) =>
    scanpaths.map((path, i) => {
      report(i / scanpaths.length);
      return qualityOf(path, sizes?.get(path.stimulus), shortMs);
    }),
  toJson: (rows) => ({ scanpaths: rows }),
  toTable: (rows) => ({
    columns: ['participant', 'stimulus', 'fixations', 'samples', 'lost_samples', 'outside', 'short', 'overlapping'],
    rows: rows.map((row) => [
      row.key,
      row.stimulus,
      row.fixations,
      row.samples,
      row.lostSamples,
      row.outside,
      row.short,
      row.overlapping,
    ]),
  }),
};
