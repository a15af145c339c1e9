// What a methods section says of the tracking: accuracy, precision and loss, for each participant.
import { z } from 'zod';
import type { Analysis } from '@/engine/analysis';
import { formatNumber } from '@/engine/number-format';
import { mean, median, sum } from '@/engine/numbers';
import { readSamples, type ReadBytes } from '@/engine/recording/samples';
import { groupBy } from '@/engine/recording/scanpath';
import { rounded, trialsOf } from '@/engine/trials/long-table';
import type { Trial } from '@/engine/trials/trials';
import { compareNames, count } from '@/engine/words';

const value = z.number().nullable();

const rowSchema = z.object({
  participant: z.string(),
  trials: z.number(),
  /** The mean over their trials of the latest validation's mean error. */
  accuracyDeg: value,
  /** The median over their fixations of the RMS distance from sample to sample. */
  precisionPx: value,
  precisionDeg: value,
  lostShare: value,
});
export type TrackingRow = z.infer<typeof rowSchema>;

/** For each fixation that has two valid samples in a row, in the screen's pixels. */
export function precisionsOf(
  { detail, startMs, durationMs }: Pick<Trial, 'detail' | 'startMs' | 'durationMs'>,
  read: ReadBytes,
): number[] {
  if (!detail?.samples.length) return [];
  const { timeMs, x, y } = readSamples(detail, read);
  let i = 0;
  return [...startMs].flatMap((start, f) => {
    while (timeMs[i] < start) i++;
    let total = 0;
    let steps = 0;
    for (; timeMs[i + 1] < start + durationMs[f]; i++) {
      const squared = (x[i + 1] - x[i]) ** 2 + (y[i + 1] - y[i]) ** 2;
      if (Number.isNaN(squared)) continue;
      total += squared;
      steps++;
    }
    return steps > 0 ? Math.sqrt(total / steps) : [];
  });
}

export const trackingAnalysis: Analysis<object, TrackingRow[]> = {
  name: 'tracking',
  summary: 'validation accuracy, precision and lost samples, for each participant',
  scope: 'study',
  heavy: true,
  asRecorded: true,
  ignoresAois: true,
  takesTrials: true,
  readsSamples: true,
  parameters: z.object({}),
  result: z.array(rowSchema),
  run(input, _, report) {
    const people = [...groupBy(trialsOf(input), ({ participant }) => participant)].sort(([a], [b]) =>
      compareNames(a, b),
    );
    return people.map(([participant, own], p) => {
      report(p / people.length);
      const precisions = own.map((trial) => (input.readBytes ? precisionsOf(trial, input.readBytes) : []));
      // A placed image has changed the trial's pixels, and not those of its samples.
      const inDegrees = own.flatMap(({ pxPerDegree, placement }, t) =>
        pxPerDegree ? precisions[t].map((px) => px / (pxPerDegree * (placement?.scale ?? 1))) : [],
      );
      const samples = own.flatMap((trial) => trial.samples ?? []);
      return {
        participant,
        trials: own.length,
        accuracyDeg: rounded(mean(own.flatMap(({ validationDeg }) => validationDeg ?? []))),
        precisionPx: rounded(median(precisions.flat())),
        precisionDeg: rounded(median(inDegrees), 4),
        lostShare: rounded(sum(samples.map(({ lost }) => lost)) / sum(samples.map(({ total }) => total)), 5),
      };
    });
  },
  toJson: (rows) => ({ participants: rows }),
  toTable: (rows) => ({
    columns: ['participant', 'trials', 'accuracy_deg', 'precision_px', 'precision_deg', 'lost_share'],
    rows: rows.map((row) => [
      row.participant,
      row.trials,
      row.accuracyDeg,
      row.precisionPx,
      row.precisionDeg,
      row.lostShare,
    ]),
  }),
};

/** Each measure's mean and range over the participants who have it. */
export function describeTracking(rows: readonly TrackingRow[]): string {
  const sentence = (
    subject: string,
    key: Exclude<keyof TrackingRow, 'participant'>,
    unit: string,
    digits: number,
    factor = 1,
  ): string | undefined => {
    const values = rows.flatMap((row) => row[key] ?? []);
    const [centre, least, most] = [mean(values), Math.min(...values), Math.max(...values)].map(
      (each) => `${formatNumber(factor * each, digits)}${unit}`,
    );
    return values.length > 0
      ? `${subject} was ${centre} on average (${least} to ${most}, of ${count(values.length, 'participant')}).`
      : undefined;
  };
  const precision = 'Precision, as the RMS distance from sample to sample within fixations,';
  return (
    [
      sentence('The error at validation', 'accuracyDeg', '°', 2),
      sentence(precision, 'precisionDeg', '°', 3) ?? sentence(precision, 'precisionPx', ' px', 1),
      sentence('The share of lost samples', 'lostShare', '%', 1, 100),
    ]
      .filter(Boolean)
      .join(' ') || 'These files have neither validations nor samples, so accuracy, precision and loss are not known.'
  );
}
