// One model for all the metric views. Each step is worked out once, however many panels show it.
import { replaceEqualDeep } from '@tanstack/react-query';
import memoizeOne from 'memoize-one';
import { useMemo, type ReactNode } from 'react';
import { evidenceWorker, useEvidenceFrom, type EvidenceJob } from '@/app/charts/evidence/use-evidence';
import { Loaded } from '@/app/charts/states';
import type { ViewProps } from '@/app/charts/view';
import { messageOf } from '@/app/client/api';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { useAnalysis } from '@/app/model/use-analysis';
import { Notice } from '@/app/ui/feedback';
import { useStable } from '@/app/ui/use-stable';
import { clustersOf } from '@/engine/clustering/clustering';
import { nearestCut } from '@/engine/clustering/proposal';
import type { MetricsResult } from '@/engine/metrics/analysis';
import { chosenStimuli, type MetricSettings } from '@/engine/metrics/settings';
import { buildTable } from '@/engine/metrics/table';
import { lengthUnitOf, metricsQuery } from '@/engine/metrics/view-models';
import {
  axesOf,
  brushRows,
  requestFor,
  weigh,
  type ClusterCut,
  type ClusterRequest,
  type WeighedMetrics,
} from '@/engine/metrics/weighing';
import { useClustered, type Clustered } from './clustering';
import { useAoiColumns } from './use-aoi-columns';

export interface ShownCut extends ClusterCut {
  /** Whether a newer one is under way. */
  stale: boolean;
  /** Whether its evidence is. */
  testing: boolean;
}

export interface Metrics extends ViewProps<MetricSettings>, WeighedMetrics {
  aoiNames: string[];
  /** Undefined while the first is under way, or where there is a `problem`. */
  cut: ShownCut | undefined;
  problem: string | undefined;
  /** Whether the table is still that of earlier settings. */
  stale: boolean;
}

/** The last argument holds settings, of which each panel has its own equal copy. The others must be the same objects. */
const isSameCall = (next: unknown[], last: unknown[]): boolean =>
  next.every((part, i) => (i < next.length - 1 ? part : replaceEqualDeep(last[i], part)) === last[i]);

const tableOf = memoizeOne(buildTable, isSameCall);
const weighingOf = memoizeOne(weigh, isSameCall);
const shownAxes = memoizeOne(axesOf, isSameCall);
const brushingOf = memoizeOne(brushRows, isSameCall);
const requestOf = memoizeOne(requestFor, isSameCall);

const worker = evidenceWorker();
const jobOf = memoizeOne(({ table, rows, coordinates }: ClusterRequest): EvidenceJob => ({
  items: rows.map((row) => table.items[row].name).join('\n'),
  coordinates,
}));

function useCut(clustered: Clustered | undefined, count: number): Omit<ShownCut, 'stale'> | undefined {
  const { evidence, working } = useEvidenceFrom(worker, clustered ? jobOf(clustered.request) : null);
  const { request, result } = clustered ?? {};
  const proposed = useMemo(() => result && evidence && nearestCut(result, evidence), [result, evidence]);
  // Under a brush the items change, and the last number stands in, so that the colours do not flicker.
  const wanted = count || (proposed ?? worker.finished?.result?.groups.length ?? 1);
  const clusters = useMemo(() => result && clustersOf(result, wanted), [result, wanted]);
  return request && result && clusters && { request, clustering: result, clusters, evidence, testing: working };
}

type Props = ViewProps<MetricSettings> & { children(metrics: Metrics): ReactNode };

function Model({
  result,
  stimuli,
  loading,
  children,
  ...view
}: Props & { result: MetricsResult; stimuli: string[]; loading: boolean }): ReactNode {
  const { study } = useStudy();
  const { unit, added, removed, weights, scaling, order, hidden, brushes, on, linkage, within, clusters } =
    view.settings;
  const { columns, aoiNames, error, working } = useAoiColumns(added, stimuli);
  const stale = loading || working || error !== null;
  const lengthUnit = lengthUnitOf(stimuli, study);
  const table = tableOf(result, study.attributes, columns, { unit, added, removed, lengthUnit, within });
  const weighing = weighingOf(table, { weights, scaling });
  const axes = shownAxes(weighing, { order, hidden });
  const brushing = brushingOf(table, axes, brushes);
  const wanted = requestOf(table, weighing, brushing.rows, { on, linkage });
  const clustered = useClustered(typeof wanted === 'string' ? null : wanted);
  const found = useCut(clustered, clusters);
  const cut = found && { ...found, stale: stale || found.request !== wanted };
  const failed =
    clustered && !clustered.result
      ? 'The clustering could not be worked out in this browser. Brush fewer lines, or reload the page.'
      : undefined;
  const problem = typeof wanted === 'string' ? wanted : failed;
  return (
    <>
      {error && <Notice kind="error">The AOI metrics are missing. {messageOf(error)}</Notice>}
      {cut?.testing && <span hidden aria-busy />}
      {children({ ...view, stimuli, aoiNames, table, weighing, axes, brushing, cut, problem, stale })}
    </>
  );
}

export function WithMetrics(props: Props): ReactNode {
  const scene = useScene();
  const stimuli = useStable(chosenStimuli(props.settings, scene));
  const metrics = useAnalysis(metricsQuery(props.settings, scene));
  return (
    <Loaded from={metrics} label="Working out the metrics…">
      {(result) => (
        <Model result={result} stimuli={stimuli} loading={metrics.working || metrics.error !== null} {...props} />
      )}
    </Loaded>
  );
}
