import { sum } from '@/engine/numbers';
import { groupBy } from '@/engine/recording/scanpath';
import type { AoiMetrics, AoiMetricsRow } from './analysis';

function mean(values: readonly (number | null)[]): number | null {
  const known = values.filter((value) => value !== null);
  return known.length > 0 ? sum(known) / known.length : null;
}

/** The participant is the unit, so their repeated viewings are averaged first. `rows` are of one AOI. */
export const byParticipant = (
  rows: readonly AoiMetricsRow[],
  metric: keyof AoiMetrics,
): { participant: string; value: number | null }[] =>
  [...groupBy(rows, (row) => row.participant)].map(([participant, own]) => ({
    participant,
    value: mean(own.map((row) => row[metric])),
  }));

/** The mean over the participants who have a value. */
export const groupMean = (rows: readonly AoiMetricsRow[], metric: keyof AoiMetrics): number | null =>
  mean(byParticipant(rows, metric).map(({ value }) => value));

export const shareWhoLooked = (rows: readonly AoiMetricsRow[]): number | null =>
  mean(byParticipant(rows, 'visits').map(({ value }) => (value ? 1 : 0)));
