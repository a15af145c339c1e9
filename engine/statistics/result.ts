// The result of a comparison, and its tables.
import { z } from 'zod';
import type { Table } from '@/engine/csv';
import { TESTS, type TestName } from './outcome';

const value = z.number().nullable();
const isTestName = (name: unknown): name is TestName => typeof name === 'string' && name in TESTS;

const testSchema = z.object({
  name: z.custom<TestName>(isTestName),
  between: z.array(z.string()),
  statistic: value,
  df: z.array(value),
  p: value,
  /** Corrected over all tests of this name in the result. */
  pHolm: value,
  effect: value,
  /** The difference of the two means, with its 95% confidence interval. */
  difference: z.object({ value, low: value, high: value }).optional(),
});

const levelSchema = z.object({
  name: z.string(),
  mean: z.number(),
  low: z.number(),
  high: z.number(),
  sd: z.number(),
  median: z.number(),
  points: z.array(z.object({ participant: z.string(), value: z.number() })),
});

const comparisonSchema = z.object({
  metric: z.string(),
  paired: z.boolean(),
  levels: z.array(levelSchema),
  tests: z.array(testSchema),
});
export const resultSchema = z.object({
  by: z.string(),
  comparisons: z.array(comparisonSchema),
  warnings: z.array(z.string()),
});
export type Comparison = z.infer<typeof comparisonSchema>;
export type CompareResult = z.infer<typeof resultSchema>;

export const pointsTable = ({ comparisons }: CompareResult): Table => ({
  columns: ['metric', 'level', 'participant', 'value'],
  rows: comparisons.flatMap(({ metric, levels }) =>
    levels.flatMap(({ name, points }) => points.map((point) => [metric, name, point.participant, point.value])),
  ),
});

export const levelsTable = ({ comparisons }: CompareResult): Table => ({
  columns: ['metric', 'level', 'n', 'mean', 'ci_low', 'ci_high', 'sd', 'median'],
  rows: comparisons.flatMap(({ metric, levels }) =>
    levels.map((level) => [
      metric,
      level.name,
      level.points.length,
      level.mean,
      level.low,
      level.high,
      level.sd,
      level.median,
    ]),
  ),
});

export const testsTable = ({ comparisons }: CompareResult): Table => ({
  columns: [
    'metric',
    'test',
    'level',
    'other_level',
    'statistic',
    'df',
    'df2',
    'p',
    'p_holm',
    'effect',
    'effect_name',
    'difference',
    'ci_low',
    'ci_high',
  ],
  rows: comparisons.flatMap(({ metric, tests }) =>
    tests.map(({ name, between, statistic, df, p, pHolm, effect, difference }) =>
      [
        metric,
        name,
        between.at(0),
        between.at(1),
        statistic,
        df.at(0),
        df.at(1),
        p,
        pHolm,
        effect,
        TESTS[name].effect,
        difference?.value,
        difference?.low,
        difference?.high,
      ].map((cell) => cell ?? null),
    ),
  ),
});
