// One model for all the metric views. Each step is worked out once, however many panels show it.
import { useMemo, type ReactNode } from 'react';
import { Loaded } from '@/app/charts/states';
import type { ViewProps } from '@/app/charts/view';
import { messageOf } from '@/app/client/api';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { useAnalysis } from '@/app/model/use-analysis';
import { Notice } from '@/app/ui/feedback';
import { useStable } from '@/app/ui/use-stable';
import { clustersOf, type Clustering } from '@/engine/clustering/clustering';
import { metricsAnalysis, type MetricsResult } from '@/engine/metrics/analysis';
import { useClustered, type Clustered, type ClusterRequest } from './clustering';
import { axesOf, brushRows, requestFor, weigh, type Brushing, type Weighing } from './model';
import { chosenStimuli, type MetricSettings } from './settings';
import { buildTable, type Column, type MetricTable } from './table';
import { useAoiSources } from './use-aoi-sources';

export interface Cut {
  request: ClusterRequest;
  clustering: Clustering;
  /** Positions in `request.rows`. */
  clusters: number[][];
  /** Whether a newer one is under way. */
  stale: boolean;
}

export interface Metrics extends ViewProps<MetricSettings> {
  stimuli: string[];
  aoiNames: string[];
  table: MetricTable;
  weighing: Weighing;
  axes: Column[];
  brushing: Brushing;
  /** Undefined while the first is under way, or where there is a `problem`. */
  cut: Cut | undefined;
  problem: string | undefined;
  /** Whether the table is still that of earlier settings. */
  stale: boolean;
}

/** Remembers its last result, for as long as the data is the same objects and the options are equal. */
function lastOf<Data extends unknown[], Options, Result>(
  make: (...all: [...Data, Options]) => Result,
): (data: Data, options: Options) => Result {
  let last: { data: Data; json: string; result: Result } | undefined;
  return (data, options) => {
    const json = JSON.stringify(options);
    if (last?.json !== json || last.data.some((part, i) => part !== data[i]))
      last = { data, json, result: make(...data, options) };
    return last.result;
  };
}

type Steps<F extends (...all: never[]) => unknown> =
  Parameters<F> extends [...infer Data, infer Options] ? (data: Data, options: Options) => ReturnType<F> : never;

const tableOf: Steps<typeof buildTable> = lastOf(buildTable);
const weighingOf: Steps<typeof weigh> = lastOf(weigh);
const shownAxes: Steps<typeof axesOf> = lastOf(axesOf);
const brushingOf: Steps<typeof brushRows> = lastOf(brushRows);
const requestOf: Steps<typeof requestFor> = lastOf(requestFor);

function useCut(clustered: Clustered | undefined, clusters: number): Omit<Cut, 'stale'> | undefined {
  return useMemo(() => {
    const { request, result } = clustered ?? {};
    return request && result && { request, clustering: result, clusters: clustersOf(result, clusters) };
  }, [clustered, clusters]);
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
  const { unit, added, removed, weights, scaling, order, hidden, brushes, on, linkage, clusters } = view.settings;
  const { sources, aoiNames, error, working } = useAoiSources(added, stimuli);
  const stale = loading || working || error !== null;
  const lengthUnit = study.stimuli.find(({ name }) => name === stimuli[0])?.unit ?? 'px';
  const table = tableOf([result, study.attributes, sources], { unit, added, removed, lengthUnit });
  const weighing = weighingOf([table], { weights, scaling });
  const axes = shownAxes([weighing], { order, hidden });
  const brushing = brushingOf([table, axes], brushes);
  const wanted = requestOf([table, weighing, brushing.rows], { on, linkage });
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
      {children({ ...view, stimuli, aoiNames, table, weighing, axes, brushing, cut, problem, stale })}
    </>
  );
}

export function WithMetrics(props: Props): ReactNode {
  const { study } = useStudy();
  const { stimulus, timeWindow } = useScene();
  const stimuli = useStable(
    chosenStimuli(
      props.settings.stimuli,
      study.stimuli.map(({ name }) => name),
      stimulus.name,
    ),
  );
  const metrics = useAnalysis({
    analysis: metricsAnalysis,
    parameters: { zScores: props.settings.zScores, per: 'scanpath' },
    timeWindow,
    stimuli,
  });
  return (
    <Loaded from={metrics} label="Working out the metrics…">
      {(result) => (
        <Model result={result} stimuli={stimuli} loading={metrics.working || metrics.error !== null} {...props} />
      )}
    </Loaded>
  );
}
