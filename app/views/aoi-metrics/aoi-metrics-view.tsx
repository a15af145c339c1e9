import { useMemo, type ReactNode } from 'react';
import { participantColor } from '@/app/charts/colors';
import { DataTable, type DataColumn } from '@/app/charts/data-table';
import { RowModes } from '@/app/charts/row-modes';
import { Loaded, NeedsAois } from '@/app/charts/states';
import type { ViewProps } from '@/app/charts/view';
import { useResults } from '@/app/model/results';
import { OTHER_AOI, useScene, type AoiKey, type Scene } from '@/app/model/scene';
import { isDimmed, useSelector } from '@/app/model/selection';
import { useAnalysis } from '@/app/model/use-analysis';
import { isAdditive } from '@/app/ui/keys';
import { Swatch } from '@/app/ui/marks';
import { withTip } from '@/app/ui/tip';
import { useStable } from '@/app/ui/use-stable';
import { AOI_METRICS, type AoiMetrics, type AoiMetricsRow } from '@/engine/aoi-metrics/analysis';
import { byParticipant, groupMean, shareWhoLooked } from '@/engine/aoi-metrics/summary';
import { aoiMetricsQuery, aoiMetricsResults, meansFor, type AoiMetricsSettings } from '@/engine/aoi-metrics/view-model';
import { AOI_METRIC_NAMES } from '@/engine/metrics/names';
import { formatNumber } from '@/engine/number-format';
import { groupBy } from '@/engine/recording/scanpath';
import { ofCohort, type Cohort } from '@/engine/study/cohorts';
import { compareNames } from '@/engine/words';

type AoiMetric = keyof AoiMetrics;

const MODES = [
  ['groups', 'Groups'],
  ['participants', 'Participants'],
] as const;
const PLOT_PX = 132;

function format(value: number | null, metric: AoiMetric, isMean = false): string {
  const unit = AOI_METRIC_NAMES[metric][1];
  return value === null
    ? '–'
    : unit === '%'
      ? formatNumber(100 * value, 1)
      : formatNumber(value, unit === 'count' && (isMean || !Number.isInteger(value)) ? 1 : 0);
}

const withUnit = (name: string, unit: string): ReactNode => (
  <>
    {name}
    <small>{unit}</small>
  </>
);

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
  range: [least, most],
  color,
}: {
  rows: AoiMetricsRow[];
  metric: AoiMetric;
  range: [least: number, most: number];
  color: string;
}): ReactNode {
  const { selection } = useScene();
  const select = useSelector();
  const at = (value: number): number => 5 + ((PLOT_PX - 10) * (value - least)) / (most - least || 1);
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

interface CohortInAoi {
  aoi: AoiKey;
  cohort: Cohort;
  /** The metrics of each of the cohort's scanpaths in that AOI. */
  rows: AoiMetricsRow[];
}

function Table({ result, settings, set }: ViewProps<AoiMetricsSettings> & { result: AoiMetricsRow[] }): ReactNode {
  const scene = useScene();
  const { chartAois, conditions, selection } = scene;
  const select = useSelector();
  const plotted = AOI_METRICS.find((metric) => metric === settings.plotted) ?? 'dwellMs';
  const most = result.reduce((top, row) => Math.max(top, row[plotted] ?? 0), 0);
  const least = result.reduce((low, row) => Math.min(low, row[plotted] ?? 0), 0);
  const cohorts = useStable(rowsFor(settings.rows, scene));
  const lines = useMemo(() => {
    const byAoi = groupBy(result, (row) => row.aoi);
    return [...chartAois, OTHER_AOI].flatMap((aoi) => {
      const ofEach = groupBy(byAoi.get(aoi.name) ?? [], (row) => row.participant);
      return cohorts.map((cohort): CohortInAoi => {
        const members = cohort.members.toSorted(compareNames);
        return {
          aoi,
          cohort,
          rows: ofCohort(
            cohort,
            members.flatMap((name) => ofEach.get(name) ?? []),
          ),
        };
      });
    });
  }, [result, chartAois, cohorts]);
  useResults(aoiMetricsResults(result, scene));

  const columns: DataColumn<CohortInAoi>[] = [
    {
      name: 'AOI',
      isText: true,
      sortValue: ({ aoi }) => aoi.name,
      cell: ({ aoi }, above) => (
        <th scope="row">
          <button
            className="row"
            data-repeated={above?.aoi === aoi}
            aria-pressed={selection.aois.includes(aoi.id)}
            onClick={(event) => select.aoi(aoi.id, isAdditive(event))}
          >
            <Swatch color={aoi.color} />
            <span className="clip">{aoi.name}</span>
          </button>
        </th>
      ),
    },
    {
      name: settings.rows === 'groups' ? (conditions ? 'Condition' : 'Group') : 'Participant',
      isText: true,
      sortValue: ({ cohort }) => cohort.name,
      cell: ({ cohort }) => (
        <td className="name">
          <button className="clip" onClick={(event) => select.participants(cohort.members, isAdditive(event))}>
            {cohort.name}
          </button>
        </td>
      ),
    },
    {
      name: 'Looked',
      heading: withUnit('Looked', '% of people'),
      sortValue: ({ rows }) => shareWhoLooked(rows),
      cell: ({ rows }) => <td>{formatNumber(100 * (shareWhoLooked(rows) ?? 0))}</td>,
    },
    ...AOI_METRICS.map((metric): DataColumn<CohortInAoi> => ({
      name: AOI_METRIC_NAMES[metric][0],
      heading: withUnit(...AOI_METRIC_NAMES[metric]),
      choice: { chosen: metric === plotted, onChoose: () => set('plotted', metric) },
      sortValue: ({ rows }) => groupMean(rows, metric),
      cell: ({ rows }) => <td>{format(groupMean(rows, metric), metric, settings.rows === 'groups')}</td>,
    })),
    {
      name: 'Each participant',
      isText: true,
      heading: withUnit(
        `${AOI_METRIC_NAMES[plotted][0]} of each`,
        `${least < 0 ? format(least, plotted) : 0} to ${format(most, plotted)} ${AOI_METRIC_NAMES[plotted][1].replace('count', '')}`,
      ),
      cell: ({ rows, cohort }) => (
        <td>
          <Dots rows={rows} metric={plotted} range={[least, most]} color={cohort.color} />
        </td>
      ),
    },
  ];
  return (
    <DataTable
      label="AOI metrics"
      rows={lines}
      columns={columns}
      rowProps={({ aoi }, above) => ({ 'data-first': above?.aoi !== aoi && cohorts.length > 1 })}
    />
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
