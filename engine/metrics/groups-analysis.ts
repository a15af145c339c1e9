import { z } from 'zod';
import type { Analysis } from '@/engine/analysis';
import { clustersOf } from '@/engine/clustering/clustering';
import { LINKAGES } from '@/engine/clustering/linkage';
import { snakeCase } from '@/engine/csv';
import { InputError } from '@/engine/input-error';
import { numberFrom, onOff } from '@/engine/parameters';
import { listSome, quote } from '@/engine/words';
import { metricsAnalysis, UNITS, zScoresParameter } from './analysis';
import { SCALINGS } from './columns';
import { METRICS } from './scanpath-metrics';
import { PAPER_WEIGHTS } from './settings';
import { buildTable } from './table';
import { coordinatesOf, evidenceOfJob, MAX_ITEMS, runClusterJob, weigh } from './weighing';
import { evidenceSchema, evidenceToJson } from '@/engine/clustering/evidence';
import { headlineOf, reasonOf, supports } from '@/engine/clustering/proposal';

const readWeights = (text: string): [key: string, weight: number][] =>
  text.split(',').map((entry) => {
    const [key, weight = '1', ...more] = entry.split('=').map((part) => part.trim());
    return [
      METRICS.find((metric) => snakeCase(metric) === key) ?? key,
      weight && more.length === 0 ? Number(weight) : NaN,
    ];
  });

function faultOf(text: string): string | undefined {
  const weights = readWeights(text);
  for (const [i, [key, weight]] of weights.entries()) {
    if (!METRICS.some((metric) => metric === key)) return `${quote(key)} is no metric. There are ${METRICS.join(', ')}`;
    if (!(weight >= 0 && weight < Infinity)) return `the weight of ${key} must be a number, and at least 0`;
    if (weights.findIndex(([other]) => other === key) < i) return `${key} is named twice`;
  }
  return weights.some(([, weight]) => weight > 0) ? undefined : 'every weight is 0, so there is nothing to group by';
}

const parameters = z.object({
  weights: z
    .string()
    .superRefine((text, context) => {
      const fault = faultOf(text);
      if (fault) context.addIssue(fault);
    })
    .default(
      Object.entries(PAPER_WEIGHTS)
        .map((entry) => entry.join('='))
        .join(),
    )
    .describe('metrics with their weights'),
  linkage: z.enum(LINKAGES).default('average').describe('the distance between two clusters'),
  count: numberFrom(0)
    .int('must be a whole number')
    .default(0)
    .describe('how many groups; 0 takes the widest mean silhouette'),
  on: z
    .enum(['combined', 'distance'])
    .default('combined')
    .describe('cluster on the combined metric, or on the weighted distance'),
  scaling: z.enum(SCALINGS).default('max').describe('how metrics are made comparable'),
  within: onOff.default('off').describe('whether scanpaths are compared with the others on their stimulus'),
  per: z.enum(UNITS).default('participant').describe('what is grouped'),
  zScores: zScoresParameter,
});

const result = z.object({
  per: z.enum(UNITS),
  items: z.array(z.object({ name: z.string(), combined: z.number() })),
  heights: z.array(z.number()),
  /** Indices into `items`. */
  groups: z.array(z.array(z.int())),
  silhouettes: z.array(z.object({ count: z.int(), meanWidth: z.number() })),
  evidence: evidenceSchema,
  leftOut: z.array(z.string()),
  warnings: z.array(z.string()),
});

export const groupsAnalysis: Analysis<z.infer<typeof parameters>, z.infer<typeof result>> = {
  name: 'groups',
  summary: 'groups of participants, by clustering weighted metrics',
  scope: 'study',
  ignoresAois: true,
  parameters,
  result,
  run(input, { weights, linkage, count, on, scaling, within, per, zScores }, report) {
    const metrics = metricsAnalysis.run(input, { zScores, per }, (done) => report(done / 2));
    const table = buildTable(metrics, [], [], {
      unit: per,
      added: [],
      removed: [],
      lengthUnit: 'px',
      within: within === 'on',
    });
    const { items } = table;
    if (items.length > MAX_ITEMS)
      throw new InputError(
        `At most ${MAX_ITEMS} can be clustered, and there are ${items.length}. Choose a stimulus, or group participants.`,
      );
    const weightOf = new Map(readWeights(weights));
    const weighing = weigh(table, { weights: Object.fromEntries(weightOf), scaling });
    const { rows, combined } = weighing;
    const coordinates = coordinatesOf(weighing, rows, on);
    const clustering = runClusterJob({ coordinates, linkage });
    const evidence = evidenceOfJob({ coordinates });
    const groups = clustersOf(clustering, count).map((members) => members.sort((a, b) => a - b));
    const leftOut = items.flatMap(({ name }, i) => (Number.isNaN(combined[i]) ? [name] : []));
    const warnings = metrics.caveats.flatMap((caveat) =>
      caveat.metrics.some((key) => weightOf.get(key)) ? [caveat.text] : [],
    );
    if (leftOut.length > 0) warnings.push(`Left out for lack of a weighted metric: ${listSome(leftOut)}.`);
    if (!supports(evidence, groups))
      warnings.push(
        `The evidence does not support these groups. It shows: ${headlineOf(evidence).toLowerCase()}. ${reasonOf(evidence)}`,
      );
    if (groups.length < count)
      warnings.push(`The values allow no cut into ${count} groups, only into ${groups.length}.`);
    return {
      per,
      items: rows.map((row) => ({ name: items[row].name, combined: combined[row] })),
      heights: clustering.merges.map(({ height }) => height),
      groups,
      silhouettes: clustering.cuts.map(({ clusters, meanWidth }) => ({ count: clusters.length, meanWidth })),
      evidence,
      leftOut,
      warnings,
    };
  },
  warnings: ({ warnings }) => warnings,
  toJson: ({ items, heights, groups, silhouettes, evidence, leftOut }) => ({
    combined: Object.fromEntries(items.map(({ name, combined }) => [name, combined])),
    heights,
    groups: groups.map((members) => members.map((i) => items[i].name)),
    silhouettes: Object.fromEntries(silhouettes.map(({ count, meanWidth }) => [count, meanWidth])),
    evidence: evidenceToJson(
      evidence,
      items.map(({ name }) => name),
    ),
    leftOut,
  }),
  toTable: ({ per, items, groups, leftOut }) => ({
    columns: [per, 'group', 'combined'],
    rows: [
      ...groups.flatMap((members, g) => members.map((i) => [items[i].name, g + 1, items[i].combined])),
      ...leftOut.map((name) => [name, null, null]),
    ],
  }),
};
