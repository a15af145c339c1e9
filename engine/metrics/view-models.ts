// The four views of the family "metrics", which share their settings and one table.
import { clustersOf } from '@/engine/clustering/clustering';
import { snakeCase } from '@/engine/csv';
import { InputError } from '@/engine/input-error';
import type { Catalog } from '@/engine/study/catalog';
import type { ResolvedStudy } from '@/engine/study/resolve';
import { pairsTable, type Results } from '@/engine/study/results';
import type { Query } from '@/engine/study/scope';
import type { LoadedStudy, ViewModel } from '@/engine/study/view-model';
import { metricsAnalysis, type MetricsResult, type Unit } from './analysis';
import { describeCut, describeData } from './describe';
import { groupsAnalysis } from './groups-analysis';
import { chosenStimuli, metricSettings, type MetricSettings } from './settings';
import { meanSimilarityIn, stack, type Stacking } from './stacking';
import { aoiAxesOf, aoiColumnsOf, buildTable, type MetricColumn, type MetricTable, type Recorded } from './table';
import {
  axesOf,
  brushRows,
  COMBINED,
  evidenceOfJob,
  requestFor,
  runClusterJob,
  weigh,
  type ClusterCut,
  type WeighedMetrics,
} from './weighing';
import { idOf, type Choice } from '@/engine/study/references';
import { nearestCut } from '@/engine/clustering/proposal';

export const metricsQuery = (
  settings: MetricSettings,
  study: ResolvedStudy,
): Query<Pick<MetricSettings, 'zScores'> & { per: Unit }, MetricsResult> => ({
  analysis: metricsAnalysis,
  parameters: { zScores: settings.zScores, per: 'scanpath' },
  timeWindow: study.timeWindow,
  stimuli: chosenStimuli(settings, study),
});

export const lengthUnitOf = (chosen: readonly string[], { stimuli }: Catalog): string =>
  stimuli.find(({ name }) => name === chosen[0])?.unit ?? 'px';

/** The page takes the same steps, each only when its input has changed. */
function weighMetrics(study: LoadedStudy, settings: MetricSettings): WeighedMetrics {
  const stimuli = chosenStimuli(settings, study);
  const aoiAxes = aoiAxesOf(settings.added, stimuli, study);
  const measured = aoiAxes.needed.map(({ stimulus }) => study.scanpathsOn(stimulus.name));
  const table = buildTable(
    study.run(metricsQuery(settings, study)),
    study.attributes,
    aoiColumnsOf(aoiAxes, measured, study.timeWindow),
    { ...settings, lengthUnit: lengthUnitOf(stimuli, study) },
  );
  const weighing = weigh(table, settings);
  const axes = axesOf(weighing, settings);
  const brushing = brushRows(table, axes, settings.brushes);
  const request = requestFor(table, weighing, brushing.rows, settings);
  const weighed = { settings, stimuli, table, weighing, axes, brushing };
  if (typeof request === 'string') return { ...weighed, cut: undefined };
  const clustering = runClusterJob(request);
  const evidence = evidenceOfJob(request);
  const clusters = clustersOf(clustering, settings.clusters || nearestCut(clustering, evidence));
  return { ...weighed, cut: { request, clustering, clusters, evidence } };
}

/** The metrics with their clusters, for all the views of the family. `shows` says what one of them draws. */
function metricResults(
  metrics: WeighedMetrics,
  study: ResolvedStudy,
  shows: string,
  more?: Results['tables'],
): Results {
  const { table, weighing, cut, brushing } = metrics;
  const valuesTable: Results['tables'][string] = () => {
    const clusters = new Map(cut?.clusters.flatMap((members, c) => members.map((i) => [cut.request.rows[i], c + 1])));
    const brushed = new Set(brushing.rows);
    return {
      columns: [
        table.unit,
        'cluster',
        'in_brushes',
        'combined',
        ...table.columns.map(({ key, name }) => (key.includes('/') ? name : snakeCase(key))),
      ],
      rows: table.items.map(({ name }, row) => [
        name,
        clusters.get(row) ?? null,
        brushed.has(row) ? 'TRUE' : 'FALSE',
        weighing.combined[row],
        ...table.columns.map(({ values }) => values[row]),
      ]),
    };
  };
  return {
    tables: { ...more, Metrics: valuesTable },
    method: () =>
      `${shows} (Kumar et al. 2018). ${cut ? describeCut(metrics, cut, study) : describeData(metrics, study)}`,
    sources: ['kumar'],
  };
}

const FAMILY = {
  settings: metricSettings,
  family: 'metrics',
  stimuli: (settings: MetricSettings, study: ResolvedStudy) =>
    settings.stimuli === 'current' ? undefined : chosenStimuli(settings, study),
  analyses: [metricsAnalysis, groupsAnalysis],
};

export const parallelCoordinatesResults = (metrics: WeighedMetrics, study: ResolvedStudy): Results =>
  metricResults(metrics, study, 'Parallel coordinates show the metrics');

export const metricsModel: ViewModel<MetricSettings> = {
  id: 'parallel',
  title: 'Metrics',
  ...FAMILY,
  results: (study, settings) => parallelCoordinatesResults(weighMetrics(study, settings), study),
};

export const clustersResults = (metrics: WeighedMetrics, { clustering }: ClusterCut, study: ResolvedStudy): Results =>
  metricResults(metrics, study, 'The dendrogram clusters the weighted metrics', {
    Silhouettes: () => ({
      columns: ['clusters', 'mean_silhouette'],
      rows: clustering.cuts.map(({ clusters, meanWidth }) => [clusters.length, meanWidth]),
    }),
  });

export const clustersModel: ViewModel<MetricSettings> = {
  id: 'dendrogram',
  title: 'Clusters',
  ...FAMILY,
  results(study, settings) {
    const metrics = weighMetrics(study, settings);
    if (!metrics.cut)
      throw new InputError(String(requestFor(metrics.table, metrics.weighing, metrics.brushing.rows, settings)));
    return clustersResults(metrics, metrics.cut, study);
  },
};

/** The keys of the metrics in a cell: those of the axes that are shown, without the combined one. */
export const stackedKeys = (axes: readonly MetricColumn[]): string[] =>
  axes.flatMap(({ key }) => (key === COMBINED ? [] : [key])).sort();

export const stackingOf = (
  { columns, items }: MetricTable,
  keys: readonly string[],
  hues?: MetricSettings['hues'],
): Stacking =>
  stack(
    columns.filter(({ key }) => keys.includes(key)),
    items.length,
    hues,
  );

export const rowsInClusterOrder = ({ request, clustering }: Pick<ClusterCut, 'request' | 'clustering'>): number[] =>
  clustering.order.map((i) => request.rows[i]);

/** `rows` are those of the table that the matrix shows, in its order. */
export const similarityByMetricResults = (
  metrics: WeighedMetrics,
  rows: readonly number[],
  { parts }: Stacking,
  study: ResolvedStudy,
): Results =>
  metricResults(metrics, study, 'Each cell of the matrix stacks the similarities of a pair in every metric', {
    'Mean similarities': () =>
      pairsTable(
        metrics.table.unit,
        rows.map((row) => metrics.table.items[row].name),
        (p, q) => meanSimilarityIn(parts, rows[p], rows[q]),
      ),
  });

export const similarityByMetricModel: ViewModel<MetricSettings> = {
  id: 'stacked',
  title: 'Similarity by metric',
  ...FAMILY,
  results(study, settings) {
    const metrics = weighMetrics(study, settings);
    const { table, axes, brushing, cut } = metrics;
    const rows = cut && settings.rows === 'cluster' ? rowsInClusterOrder(cut) : brushing.rows;
    return similarityByMetricResults(metrics, rows, stackingOf(table, stackedKeys(axes)), study);
  },
};

/** The selected rows, in the order of picking. Picked scanpaths stay so while their participants are what is selected. */
export function selectedRows(
  { unit, items }: MetricTable,
  participants: readonly string[],
  picked: readonly Choice[],
): Set<number> {
  const rowOf = new Map(items.map(({ name }, row) => [name, row]));
  const named = (unit === 'participant' ? participants : picked.map(idOf)).flatMap((name) => rowOf.get(name) ?? []);
  const owners = new Set(named.map((row) => items[row].participant));
  if (unit !== 'scanpath' || (owners.size === participants.length && participants.every((name) => owners.has(name))))
    return new Set(named);
  return new Set(items.flatMap(({ participant = '' }, row) => (participants.includes(participant) ? [row] : [])));
}

/** The scanpaths of these rows, beginning with those on the open stimulus. */
export function scanpathsOfRows(
  { items }: MetricTable,
  rows: Iterable<number>,
  { stimuli, stimulus }: ResolvedStudy,
): Recorded[] {
  const open = stimuli.findIndex(({ name }) => name === stimulus.name);
  const turns = new Map(stimuli.map(({ name }, i) => [name, (i - open + stimuli.length) % stimuli.length]));
  const turnOf = (recorded: Recorded): number => turns.get(recorded.stimulus) ?? 0;
  return [...rows].flatMap((row) => items[row].scanpaths).sort((a, b) => turnOf(a) - turnOf(b));
}

export const scanpathsResults = (scanpaths: readonly Recorded[]): Results => ({
  tables: {
    Scanpaths: () => ({
      columns: ['participant', 'stimulus'],
      rows: scanpaths.map(({ key, stimulus }) => [key, stimulus]),
    }),
  },
  method: () => 'The selected scanpaths are drawn side by side, coloured from their start to their end.',
});

export const scanpathsModel: ViewModel<MetricSettings> = {
  id: 'gallery',
  title: 'Scanpaths',
  ...FAMILY,
  results(study, settings) {
    const { table } = weighMetrics(study, settings);
    const scanpaths = scanpathsOfRows(table, selectedRows(table, study.selectedAnywhere, settings.picked), study);
    if (scanpaths.length === 0)
      throw new InputError('This view shows the selected scanpaths, and nothing was selected.');
    return scanpathsResults(scanpaths);
  },
};
