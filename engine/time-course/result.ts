import { z } from 'zod';
import type { Table } from '@/engine/csv';

const value = z.number().nullable();

export const resultSchema = z.object({
  /** Empty for a share, or for a metric without a unit. */
  unit: z.string(),
  binMs: z.number(),
  levels: z.array(
    z.object({ name: z.string(), participants: z.array(z.object({ name: z.string(), values: z.array(value) })) }),
  ),
  /** Null without two levels to compare. */
  test: z.object({ between: z.tuple([z.string(), z.string()]), paired: z.boolean() }).nullable(),
  bins: z.array(
    z.object({
      fromMs: z.number(),
      t: value,
      /** The interval is of 95%, over participants. */
      levels: z.array(
        z.object({
          name: z.string(),
          mean: value,
          low: value,
          high: value,
          participants: z.number(),
          trials: z.number(),
        }),
      ),
    }),
  ),
  clusters: z.array(z.object({ fromMs: z.number(), toMs: z.number(), mass: z.number(), p: z.number() })),
  warnings: z.array(z.string()),
});

export type TimeCourse = z.infer<typeof resultSchema>;

export const binsTable = ({ bins, binMs, clusters, test }: TimeCourse): Table => ({
  columns: ['level', 'from_ms', 'to_ms', 'mean', 'ci_low', 'ci_high', 'participants', 'trials', 't', 'cluster_p'],
  rows: bins.flatMap(({ fromMs, t, levels }) => {
    const p = clusters.find((cluster) => cluster.fromMs <= fromMs && fromMs < cluster.toMs)?.p ?? null;
    return levels.map(({ name, mean, low, high, participants, trials }) => [
      name,
      fromMs,
      fromMs + binMs,
      mean,
      low,
      high,
      participants,
      trials,
      ...(test?.between.includes(name) ? [t, p] : [null, null]),
    ]);
  }),
});

export const clustersTable = ({ clusters }: TimeCourse): Table => ({
  columns: ['from_ms', 'to_ms', 'mass', 'p'],
  rows: clusters.map(({ fromMs, toMs, mass, p }) => [fromMs, toMs, mass, p]),
});

export const participantsTable = ({ levels, bins }: TimeCourse): Table => ({
  columns: ['participant', 'level', 'from_ms', 'value'],
  rows: levels.flatMap((level) =>
    level.participants.flatMap(({ name, values }) =>
      values.flatMap((each, b) => (each === null ? [] : [[name, level.name, bins[b].fromMs, each]])),
    ),
  ),
});
