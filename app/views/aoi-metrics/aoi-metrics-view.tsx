import type { ReactNode } from 'react';
import { participantColor } from '@/app/charts/colors';
import { Loaded, NeedsAois } from '@/app/charts/states';
import { RowModes } from '@/app/charts/table';
import type { ViewProps } from '@/app/charts/view';
import { useResults } from '@/app/model/results';
import { OTHER_AOI, useScene, type Scene } from '@/app/model/scene';
import { isDimmed, useSelector } from '@/app/model/selection';
import { useAnalysis } from '@/app/model/use-analysis';
import { isAdditive } from '@/app/ui/keys';
import { Swatch } from '@/app/ui/marks';
import { withTip } from '@/app/ui/tip';
import { AOI_METRICS, type AoiMetrics, type AoiMetricsRow } from '@/engine/aoi-metrics/analysis';
import { byParticipant, groupMean, shareWhoLooked } from '@/engine/aoi-metrics/summary';
import { aoiMetricsQuery, aoiMetricsResults, meansFor, type AoiMetricsSettings } from '@/engine/aoi-metrics/view-model';
import { AOI_METRIC_NAMES } from '@/engine/metrics/names';
import { formatNumber } from '@/engine/number-format';
import { groupBy } from '@/engine/recording/scanpath';
import type { Cohort } from '@/engine/study/cohorts';

type Metric = keyof AoiMetrics;

const MODES = [
  ['groups', 'Groups'],
  ['participants', 'Participants'],
] as const;
const PLOT_PX = 132;
const MOST_ROWS = 600;

function format(value: number | null, metric: Metric, isMean = false): string {
  const unit = AOI_METRIC_NAMES[metric][1];
  return value === null
    ? '–'
    : unit === '%'
      ? formatNumber(100 * value, 1)
      : formatNumber(value, unit === 'count' && (isMean || !Number.isInteger(value)) ? 1 : 0);
}

function rowsFor(mode: AoiMetricsSettings['rows'], scene: Scene): Cohort[] {
  const { shown, selection, groups } = scene;
  if (mode === 'groups') return meansFor(scene);
  return [...shown.values()]
    .filter(({ name }) => !isDimmed(selection.participants, name))
    .map((p) => ({ id: p.name, name: p.name, color: participantColor(p, groups.length > 0), members: [p.name] }));
}

function Dots({
  rows,
  metric,
  most,
  color,
}: {
  rows: AoiMetricsRow[];
  metric: Metric;
  most: number;
  color: string;
}): ReactNode {
  const { selection } = useScene();
  const select = useSelector();
  const at = (value: number): number => 5 + ((PLOT_PX - 10) * Math.max(0, value)) / (most || 1);
  const mean = groupMean(rows, metric);
  return (
    <svg className="dots" width={PLOT_PX} height={18}>
      <line className="grid-line" x1={5} x2={PLOT_PX - 5} y1={9} y2={9} />
      {byParticipant(rows, metric).map(
        ({ participant, value }, i) =>
          value !== null && (
            <circle
              key={participant}
              cx={at(value)}
              cy={9 + ((i % 3) - 1) * 3}
              r={2.8}
              fill={color}
              opacity={isDimmed(selection.participants, participant) ? 0.2 : 0.7}
              onClick={(event) => select.participants([participant], isAdditive(event))}
              {...withTip(() => ({
                title: participant,
                rows: [[`${AOI_METRIC_NAMES[metric][0]} (${AOI_METRIC_NAMES[metric][1]})`, format(value, metric)]],
              }))}
            />
          ),
      )}
      {mean !== null && <path d={`M${at(mean)} 1v16`} stroke="var(--ink)" strokeWidth={1.5} pointerEvents="none" />}
    </svg>
  );
}

function Table({ result, settings, set }: ViewProps<AoiMetricsSettings> & { result: AoiMetricsRow[] }): ReactNode {
  const scene = useScene();
  const select = useSelector();
  const plotted = AOI_METRICS.find((metric) => metric === settings.plotted) ?? 'dwellMs';
  const most = result.reduce((top, row) => Math.max(top, row[plotted] ?? 0), 0);
  const byAoi = groupBy(result, (row) => row.aoi);
  const cohorts = rowsFor(settings.rows, scene);
  const aois = [...scene.chartAois, OTHER_AOI];
  useResults(aoiMetricsResults(result, scene));
  const all = aois.flatMap((aoi) => cohorts.map((cohort, c) => ({ aoi, cohort, c })));
  // With very many rows, the selected AOIs come first, so that each can still be reached.
  const listed =
    all.length > MOST_ROWS
      ? all
          .toSorted(
            (a, b) => Number(scene.selection.aois.includes(b.aoi.id)) - Number(scene.selection.aois.includes(a.aoi.id)),
          )
          .slice(0, MOST_ROWS)
      : all;
  return (
    <div className="data-table">
      <table aria-label="AOI metrics">
        <thead>
          <tr>
            <th>AOI</th>
            <th className="name">{settings.rows === 'groups' ? 'Group' : 'Participant'}</th>
            <th>
              Looked<small>%</small>
            </th>
            {AOI_METRICS.map((metric) => (
              <th key={metric}>
                <button aria-pressed={metric === plotted} onClick={() => set('plotted', metric)}>
                  {AOI_METRIC_NAMES[metric][0]}
                  <small>{AOI_METRIC_NAMES[metric][1]}</small>
                </button>
              </th>
            ))}
            <th className="name">
              {AOI_METRIC_NAMES[plotted][0]} of each
              <small>
                0 to {format(most, plotted)} {AOI_METRIC_NAMES[plotted][1].replace('count', '')}
              </small>
            </th>
          </tr>
        </thead>
        <tbody>
          {listed.map(({ aoi, cohort, c }) => {
            const rows = (byAoi.get(aoi.name) ?? []).filter(({ participant }) => cohort.members.includes(participant));
            return (
              <tr key={`${aoi.id}/${c}`} data-first={c === 0 && cohorts.length > 1}>
                <th scope="row">
                  <button
                    className="row"
                    data-repeated={c > 0}
                    aria-pressed={scene.selection.aois.includes(aoi.id)}
                    onClick={(event) => select.aoi(aoi.id, isAdditive(event))}
                  >
                    <Swatch color={aoi.color} />
                    <span className="clip">{aoi.name}</span>
                  </button>
                </th>
                <td className="name">
                  <button className="clip" onClick={(event) => select.participants(cohort.members, isAdditive(event))}>
                    {cohort.name}
                  </button>
                </td>
                <td>{formatNumber(100 * (shareWhoLooked(rows) ?? 0))}</td>
                {AOI_METRICS.map((metric) => (
                  <td key={metric}>{format(groupMean(rows, metric), metric, settings.rows === 'groups')}</td>
                ))}
                <td>
                  <Dots rows={rows} metric={plotted} most={most} color={cohort.color} />
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {listed.length < all.length && (
        <p className="side-empty">
          These are {MOST_ROWS} of {formatNumber(all.length)} rows. Select AOIs or participants to see the others.
        </p>
      )}
    </div>
  );
}

function Metrics(props: ViewProps<AoiMetricsSettings>): ReactNode {
  const metrics = useAnalysis(aoiMetricsQuery(useScene()));
  return (
    <>
      <RowModes modes={MODES} value={props.settings.rows} onChange={(mode) => props.set('rows', mode)} />
      <Loaded from={metrics} label="Measuring the AOIs…">
        {(result) => <Table result={result} {...props} />}
      </Loaded>
    </>
  );
}

export const AoiMetricsView = (props: ViewProps<AoiMetricsSettings>): ReactNode => (
  <NeedsAois purpose="how long, how often and how soon each is looked at">
    <Metrics {...props} />
  </NeedsAois>
);
