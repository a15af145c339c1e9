import './clusters.css';
import type { ReactNode } from 'react';
import { Verdict } from '@/app/charts/evidence/verdict';
import { draftOfCut } from '@/app/charts/metrics/drafts';
import { NoCut } from '@/app/charts/metrics/no-cut';
import { WithMetrics, type Metrics, type ShownCut } from '@/app/charts/metrics/use-metrics';
import type { ViewProps } from '@/app/charts/view';
import { useGrouper } from '@/app/model/grouper';
import { useResults } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { Progress } from '@/app/ui/feedback';
import { Select } from '@/app/ui/fields';
import { useSize } from '@/app/ui/use-size';
import { supports } from '@/engine/clustering/proposal';
import { BASES, LINKAGE_NAMES, metricSettings, type MetricSettings } from '@/engine/metrics/settings';
import { clustersResults } from '@/engine/metrics/view-models';
import { formatNumber } from '@/engine/number-format';
import { listSome } from '@/engine/words';
import { Tree } from './tree';

function Silhouettes({
  cut: { clustering, clusters, evidence },
  onPick,
}: {
  cut: ShownCut;
  onPick(count: number): void;
}): ReactNode {
  return (
    <div className="silhouettes" role="group" aria-label="Mean silhouette width for each number of clusters">
      <span className="muted">Mean silh.</span>
      {clustering.cuts.map(({ clusters: own, clusters: { length }, meanWidth }) => (
        <button
          key={length}
          className="numeric"
          aria-label={`${length} clusters, mean silhouette ${formatNumber(meanWidth, 2)}`}
          aria-pressed={length === clusters.length}
          data-best={!!evidence && supports(evidence, own)}
          onClick={() => onPick(length)}
        >
          <span>{length}</span>
          <span style={{ backgroundSize: `${100 * Math.max(0, meanWidth)}% 100%` }}>{formatNumber(meanWidth, 2)}</span>
        </button>
      ))}
    </div>
  );
}

function Plot({ metrics }: { metrics: Metrics }): ReactNode {
  const { table, weighing, brushing, cut, settings, set } = metrics;
  const { study } = useStudy();
  const scene = useScene();
  const grouper = useGrouper();
  const [ref, size] = useSize();
  useResults(cut && clustersResults(metrics, cut, scene));
  const { shape } = metricSettings;
  const leftOut = cut
    ? brushing.rows.flatMap((row) => (Number.isNaN(weighing.combined[row]) ? [table.items[row].name] : []))
    : [];
  const caveat = weighing.weighted.find(({ column }) => column.caveat)?.column.caveat;
  const lost = Object.values(settings.weights).filter((weight) => weight > 0).length > weighing.weighted.length;
  const notes = [
    leftOut.length > 0 && `Left out for lack of a weighted metric: ${listSome(leftOut)}.`,
    caveat,
    lost &&
      !metrics.stale &&
      'A weighted AOI metric or attribute does not exist on these stimuli, and counts for nothing.',
  ].filter((note) => typeof note === 'string');
  return (
    <>
      <div className="row-modes row">
        <Select
          bare
          small
          label="Cluster on"
          value={settings.on}
          options={Object.entries(BASES)}
          onChange={(on) => set('on', shape.on.parse(on))}
        />
        <Select
          bare
          small
          label="Linkage"
          value={settings.linkage}
          options={Object.entries(LINKAGE_NAMES).map(([key, name]) => [key, `${name} linkage`])}
          onChange={(linkage) => set('linkage', shape.linkage.parse(linkage))}
        />
        <span className="grow" />
        {settings.clusters > 0 && (
          <button className="button quiet small" title="Cut where the evidence says" onClick={() => set('clusters', 0)}>
            Reset the cut
          </button>
        )}
        {study.can.edit && (
          <button
            className="button small primary"
            disabled={!cut || cut.stale || cut.testing || cut.clusters.length < 2 || table.unit === 'stimulus'}
            title={
              table.unit === 'stimulus' ? 'Groups are of participants, and these are clusters of stimuli' : undefined
            }
            onClick={() => cut && grouper.makeGrouping(draftOfCut(metrics, cut, scene))}
          >
            Make groups
          </button>
        )}
      </div>
      {cut && (
        <Verdict
          evidence={cut.evidence}
          working={cut.testing}
          isUnsupported={cut.evidence && !supports(cut.evidence, cut.clusters)}
        />
      )}
      {cut?.stale && (
        <div className="panel-progress">
          <Progress done={null} label="Clustering…" />
        </div>
      )}
      {cut ? (
        <div className="clusters">
          <div ref={ref} className="plot">
            {size.width > 0 && <Tree metrics={metrics} cut={cut} size={size} />}
          </div>
          {cut.clustering.cuts.length > 0 && <Silhouettes cut={cut} onPick={(count) => set('clusters', count)} />}
        </div>
      ) : (
        <NoCut metrics={metrics} />
      )}
      {notes.length > 0 && (
        <div className="legend">
          {notes.map((note) => (
            <span key={note} className="outlier" title={note}>
              <span className="clip">{note}</span>
            </span>
          ))}
        </div>
      )}
    </>
  );
}

export const ClustersView = (view: ViewProps<MetricSettings>): ReactNode => (
  <WithMetrics {...view}>{(metrics) => <Plot metrics={metrics} />}</WithMetrics>
);
