import { z } from 'zod';
import type { Analysis, AnalysisInput } from '@/engine/analysis';
import { evidenceFor, evidenceSchema, evidenceToJson } from '@/engine/clustering/evidence';
import type { Distances } from '@/engine/clustering/linkage';
import { headlineOf, reasonOf } from '@/engine/clustering/proposal';
import { InputError } from '@/engine/input-error';
import { metricsAnalysis } from '@/engine/metrics/analysis';
import { MAX_ITEMS } from '@/engine/metrics/weighing';
import { formatPercent } from '@/engine/number-format';
import { sum } from '@/engine/numbers';
import { studyAttributes } from '@/engine/recording/attributes';
import { groupBy } from '@/engine/recording/scanpath';
import { count, listSome, quote } from '@/engine/words';
import { coincidenceOf } from './coincidence';
import { acrossStimuli, byMetrics, METHODS } from './distances';
import { aoiTraits, describeGroup, metricTraits } from './traits';

const parameters = z.object({
  by: z.enum(METHODS).default('transitions').describe('what makes two people alike'),
  describe: z
    .string()
    .optional()
    .describe("a participants' variable or a grouping whose groups are described, in place of those found"),
});

const cardSchema = z.object({
  name: z.string(),
  /** The most typical first, who is the one nearest to all the others. */
  members: z.array(z.string()),
  traits: z.array(z.string()),
});

const result = z.object({
  people: z.array(z.string()),
  leftOut: z.array(z.string()),
  stimuli: z.array(z.string()),
  evidence: evidenceSchema,
  cards: z.array(cardSchema),
  warnings: z.array(z.string()),
});

export type StrategiesParameters = z.infer<typeof parameters>;
export type StrategiesResult = z.infer<typeof result>;
export type GroupCard = z.infer<typeof cardSchema>;

function mostTypicalFirst(members: readonly number[], { size, values }: Distances): number[] {
  const totals = new Map(members.map((p) => [p, sum(members.map((q) => values[p * size + q]))]));
  return members.toSorted((a, b) => (totals.get(a) ?? 0) - (totals.get(b) ?? 0));
}

function groupsOfVariable(
  name: string,
  people: readonly string[],
  { scanpaths, participants = [] }: AnalysisInput,
): [string, number[]][] {
  const attribute = studyAttributes(scanpaths, participants).find(
    (each) => each.name === name && each.of === 'participant',
  );
  if (!attribute) throw new InputError(`No variable or grouping called ${quote(name)} divides these participants.`);
  const values = new Map(attribute.values);
  return attribute.levels
    .map((level): [string, number[]] => [level, [...people.keys()].filter((p) => values.get(people[p]) === level)])
    .filter(([, members]) => members.length > 0);
}

export const strategiesAnalysis: Analysis<StrategiesParameters, StrategiesResult> = {
  name: 'strategies',
  summary: 'the groups of participants that all stimuli together support, and what sets each apart',
  scope: 'study',
  heavy: true,
  needsAois: () => false,
  parameters,
  result,
  run(input, { by, describe }, report) {
    const everyone = [...new Set(input.scanpaths.map(({ participant }) => participant))];
    if (everyone.length > MAX_ITEMS) throw new InputError(`At most ${count(MAX_ITEMS, 'participant')} can be grouped.`);
    const metrics = metricsAnalysis.run(input, { zScores: 'pooled', per: 'scanpath' }, () => {});
    const { people, distances, stimuli, unshared } =
      by === 'metrics' ? byMetrics(metrics) : acrossStimuli(input, by, (done) => report(0.8 * done));
    if (people.length === 0)
      throw new InputError(
        by === 'metrics'
          ? 'Nobody has the metrics that are compared.'
          : `No two people share a stimulus that has ${by === 'flow' ? 'positions' : 'AOIs which they looked at'}. Add ${by === 'flow' ? 'positions' : 'AOIs (--aois)'}, or compare by metrics (--by metrics).`,
      );
    const evidence = evidenceFor(distances);
    const isFound = evidence.groups.length > 1;
    const groups = describe
      ? groupsOfVariable(describe, people, input)
      : evidence.groups.map((members, g): [string, number[]] => [isFound ? `Group ${g + 1}` : 'Everyone', members]);
    const traits = groups.length > 1 ? [...aoiTraits(input), ...metricTraits(metrics)] : [];
    const namesOf = (members: readonly number[]): string[] => members.map((p) => people[p]);
    const cards = groups.map(([name, members]): GroupCard => {
      const others = groups.flatMap(([, each]) => (each === members ? [] : each));
      return {
        name,
        members: namesOf(mostTypicalFirst(members, distances)),
        traits: describeGroup(namesOf(members), namesOf(others), traits),
      };
    });
    const viewers = [...groupBy(input.scanpaths, ({ stimulus }) => stimulus)].map(([name, paths]) => ({
      name,
      participants: [...new Set(paths.map(({ participant }) => participant))],
    }));
    const known = studyAttributes(input.scanpaths, input.participants ?? []).filter(
      ({ name }) => !input.origins?.some(([grouping]) => grouping === name),
    );
    const leftOut = everyone.filter((name) => !people.includes(name));
    const warnings = [
      coincidenceOf(evidence.groups.map(namesOf), known, viewers),
      leftOut.length > 0 &&
        `${count(leftOut.length, 'participant')} ${leftOut.length === 1 ? 'is' : 'are'} left out: ${listSome(leftOut)}. ${by === 'metrics' ? 'A metric is missing.' : 'They share no stimulus with the others, or have nothing to compare on it. Analyse their stimuli separately, or compare by metrics.'}`,
      unshared > 0.1 &&
        `${formatPercent(unshared)} of the pairs share no stimulus, and count as an average pair. Metrics need no shared stimulus.`,
    ].filter((warning) => typeof warning === 'string');
    return { people, leftOut, stimuli, evidence, cards, warnings };
  },
  warnings: ({ evidence, warnings }) => [
    ...(evidence.lack ? [`${headlineOf(evidence)}. ${reasonOf(evidence)}`] : []),
    ...warnings,
  ],
  toJson: ({ people, leftOut, stimuli, evidence, cards }) => ({
    stimuli,
    leftOut,
    evidence: evidenceToJson(evidence, people),
    descriptions: cards.map(({ name, members, traits }) => ({
      name,
      size: members.length,
      typical: members[0],
      traits,
    })),
  }),
  toTable: ({ people, evidence: { groups, outliers, memberStability } }) => ({
    columns: ['participant', 'group', 'stability', 'outlier'],
    rows: people.map((name, p) => [
      name,
      groups.findIndex((members) => members.includes(p)) + 1 || null,
      memberStability[p],
      outliers.includes(p) ? 'TRUE' : 'FALSE',
    ]),
  }),
};
