// How far apart every two people are, over all the stimuli that they share.
import type { AnalysisInput, ReportProgress } from '@/engine/analysis';
import { distancesOf, type Distances } from '@/engine/clustering/linkage';
import { flowSimilarityAnalysis } from '@/engine/flow/similarity-analysis';
import { combine, euclidean, meansOver, pickRows, withinStimuli } from '@/engine/metrics/columns';
import { itemsOf, toColumn, type MetricsResult } from '@/engine/metrics/analysis';
import { METRICS } from '@/engine/metrics/scanpath-metrics';
import { GENERAL_WEIGHTS } from '@/engine/metrics/settings';
import { mean } from '@/engine/numbers';
import { stimulusSize } from '@/engine/parameters';
import { groupBy, type KeyedScanpath } from '@/engine/recording/scanpath';
import { sequencesAnalysis } from '@/engine/sequences/analysis';
import { transitionsAnalysis } from '@/engine/transitions/analysis';
import { compareNames } from '@/engine/words';

export const METHODS = ['transitions', 'sequences', 'flow', 'metrics'] as const;
export type Method = (typeof METHODS)[number];

export interface PeopleApart {
  people: string[];
  distances: Distances;
  /** The stimuli that had something to compare. */
  stimuli: string[];
  /** The share of pairs who have no stimulus in common, and were taken to be as far apart as an average pair. */
  unshared: number;
}

/** All pairs of more scanpaths than this on one stimulus take too long, so each person's later viewings are then left out. */
const MAX_ON_A_STIMULUS = 300;
/** Flow maps are compared unbundled, on a lattice of about this many cells across. */
const FLOW_CELLS = 100;

function similarityOn(
  input: AnalysisInput,
  by: Exclude<Method, 'metrics'>,
): { rows: ({ participant: string } | null)[]; similarity: number[][] } {
  const quiet = (): void => {};
  if (by === 'flow') {
    const { width, height } = stimulusSize(input, undefined);
    const cellPx = Math.max(1, Math.round(Math.max(width, height) / FLOW_CELLS));
    const parameters = flowSimilarityAnalysis.parameters.parse({
      cellPx,
      kernel: 9,
      clusterIterations: 0,
      bundleIterations: 0,
    });
    return flowSimilarityAnalysis.run(input, parameters, quiet);
  }
  if (input.aois.length === 0) return { rows: [], similarity: [] };
  if (by === 'sequences') {
    const { rows, similarity } = sequencesAnalysis.run(
      input,
      sequencesAnalysis.parameters.parse({ other: 'drop' }),
      quiet,
    );
    return { rows: rows.map((row) => (row.sequence.length > 0 ? row : null)), similarity };
  }
  const { graphs, similarity } = transitionsAnalysis.run(
    input,
    { other: 'drop', dwellWeight: 0, normalise: 'on' },
    quiet,
  );
  return { rows: graphs.map((graph) => (graph.nodes.length > 0 ? graph : null)), similarity };
}

/** The sets of stimuli that are linked by people who saw several. Nobody in one set can be compared with anybody in another. */
export function linkedStimuli(
  viewers: readonly (readonly [stimulus: string, participants: readonly string[]])[],
): string[][] {
  let sets: { stimuli: string[]; people: Set<string> }[] = [];
  for (const [stimulus, participants] of viewers) {
    const linked = sets.filter(({ people }) => participants.some((name) => people.has(name)));
    const joined = linked.at(0) ?? { stimuli: [], people: new Set<string>() };
    for (const other of linked.slice(1)) {
      joined.stimuli.push(...other.stimuli);
      other.people.forEach((name) => joined.people.add(name));
    }
    joined.stimuli.push(stimulus);
    participants.forEach((name) => joined.people.add(name));
    sets = [...sets.filter((each) => !linked.includes(each)), joined];
  }
  return sets.sort((a, b) => b.people.size - a.people.size).map(({ stimuli }) => stimuli);
}

function firstViewings(paths: KeyedScanpath[]): KeyedScanpath[] {
  const people = [...groupBy(paths, ({ participant }) => participant).values()];
  return paths.length <= MAX_ON_A_STIMULUS
    ? paths
    : people.flatMap((own) => own.slice(0, Math.ceil(MAX_ON_A_STIMULUS / people.length)));
}

function meanAmong(matrix: readonly number[][], rows: readonly number[], columns: readonly number[]): number {
  let total = 0;
  for (const row of rows) for (const column of columns) total += matrix[row][column];
  return total / (rows.length * columns.length);
}

/** On each stimulus, a distance counts as a multiple of the mean there, so that no stimulus outweighs the others. */
export function acrossStimuli(
  input: AnalysisInput,
  by: Exclude<Method, 'metrics'>,
  report: ReportProgress,
): PeopleApart {
  const all = [...groupBy(input.scanpaths, ({ stimulus }) => stimulus)];
  const compared = all.flatMap(([stimulus, paths], s) => {
    report(s / all.length);
    const aois = input.aoisByStimulus?.get(stimulus) ?? input.aois;
    const { rows, similarity } = similarityOn({ ...input, scanpaths: firstViewings(paths), aois }, by);
    const owners = [
      ...groupBy(
        [...rows.keys()].filter((i) => rows[i]),
        (i) => rows[i]?.participant ?? '',
      ),
    ];
    const { values, size } = distancesOf(
      owners.length,
      (p, q) => 1 - meanAmong(similarity, owners[p][1], owners[q][1]),
    );
    const usual = (mean(values) * size) / (size - 1);
    return size > 1 ? [{ stimulus, names: owners.map(([name]) => name), values, usual }] : [];
  });
  const linked = new Set(linkedStimuli(compared.map(({ stimulus, names }) => [stimulus, names])).at(0));
  const used = compared.filter(({ stimulus }) => linked.has(stimulus));
  const people = [...new Set(used.flatMap(({ names }) => names))].sort(compareNames);
  const n = people.length;
  const placeOf = new Map(people.map((name, p) => [name, p]));
  const totals = new Float64Array(n * n);
  const shared = new Int32Array(n * n);
  for (const { names, values, usual } of used) {
    const places = names.map((name) => placeOf.get(name) ?? 0);
    for (let i = 0; i < places.length; i++) {
      for (let j = 0; j < places.length; j++) {
        totals[places[i] * n + places[j]] += usual > 0 ? values[i * places.length + j] / usual : 1;
        shared[places[i] * n + places[j]]++;
      }
    }
  }
  return {
    people,
    distances: distancesOf(n, (p, q) => (shared[p * n + q] > 0 ? totals[p * n + q] / shared[p * n + q] : 1)),
    stimuli: used.map(({ stimulus }) => stimulus),
    unshared: shared.filter((times) => times === 0).length / (n * (n - 1)) || 0,
  };
}

/** These metrics are all positive and lean to one side. Their logarithms do not, so a few slow people make no group. */
export function byMetrics(metrics: MetricsResult): PeopleApart {
  const people = itemsOf(metrics, 'participant');
  const stimuli = itemsOf(metrics, 'stimulus');
  const columns = Object.entries(GENERAL_WEIGHTS).flatMap(([key, weight]) => {
    const logs = toColumn(metrics.columns[METRICS.findIndex((metric) => metric === key)]).map((value) =>
      value > 0 ? Math.log(value) : NaN,
    );
    const values = meansOver(
      withinStimuli(
        logs,
        stimuli.map(({ rows }) => rows),
      ),
      people.map(({ rows }) => rows),
    );
    return values.filter(Number.isFinite).length > people.length / 2 ? [{ values, weight }] : [];
  });
  const { rows, coordinates } = combine(columns, people.length, 'z');
  return {
    people: rows.map((row) => people[row].name),
    distances: rows.length > 0 ? euclidean(coordinates.map((along) => pickRows(along, rows))) : distancesOf(0, () => 0),
    stimuli: stimuli.map(({ name }) => name),
    unshared: 0,
  };
}
