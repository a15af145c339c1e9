// The Statistics view, once it has a second factor.
import type { ResolvedStudy } from '@/engine/study/resolve';
import type { Results } from '@/engine/study/results';
import type { Query } from '@/engine/study/scope';
import {
  cellsTable,
  effectsTable,
  factorialAnalysis,
  followUpsTable,
  type Factorial,
  type FactorialParameters,
} from './factorial';
import { circularity, type Measure } from './measures';
import { splitsOf, type Split } from './splits';

export interface FactorialQuestion {
  splits: Split[];
  measure: Measure;
  query: Query<FactorialParameters, Factorial>;
}

interface OneFactor {
  split: Split;
  measure: Measure;
  query: Omit<Query<{ aoi?: string }, unknown>, 'analysis'>;
}

/** Undefined unless `ids` name a further factor, and the measure is a number for each scanpath. */
export function factorialOf(
  { split, measure, query }: OneFactor,
  ids: readonly string[],
  study: ResolvedStudy,
): FactorialQuestion | undefined {
  const all = splitsOf(study);
  const splits = [...new Set([split.id, ...ids])].flatMap((id) => all.find((each) => each.id === id) ?? []);
  if (splits.length < 2 || measure.kind === 'similarity') return undefined;
  const parameters = {
    by: splits[0].name,
    and: splits[1].name,
    third: splits.at(2)?.name,
    metric: measure.key,
    aoi: query.parameters.aoi,
  };
  return {
    splits,
    measure,
    query: {
      ...query,
      analysis: factorialAnalysis,
      parameters,
      participants: splits.flatMap(({ participants }) => participants),
    },
  };
}

export function factorialAnswerOf(
  result: Factorial,
  { splits, measure, query }: FactorialQuestion,
): Results & { quantity: string; notes: string[] } {
  const { aoi } = query.parameters;
  const quantity = `${measure.name}${aoi ? `: ${aoi}` : ''}`;
  const notes = [
    ...splits.flatMap(({ grouping }) => circularity(grouping?.origin?.method ?? '', [measure], aoi ?? '') ?? []),
    ...result.warnings,
  ];
  const design = result.factors.map(
    ({ name, levels, within }) => `${name} (${levels.length} levels, ${within ? 'within' : 'between'} participants)`,
  );
  return {
    quantity,
    notes,
    tables: {
      Effects: () => effectsTable(result),
      Means: () => cellsTable(result),
      'Follow-ups': () => followUpsTable(result),
    },
    method: () =>
      [
        `${quantity} was averaged over each participant’s scanpaths in each cell, and submitted to an ANOVA of ${design.join(' by ')}, with sums of squares of type III and the Greenhouse-Geisser correction.`,
        `The levels of ${result.factors[0].name} were compared at each level of the rest by ${result.factors[0].within ? 'paired t-tests' : 'Welch’s t-tests'}, corrected together (Holm 1979).`,
        ...notes,
      ].join(' '),
    sources: ['holm'],
  };
}
