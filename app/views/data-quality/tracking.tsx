import type { ReactNode } from 'react';
import { DataTable, type DataColumn } from '@/app/charts/data-table';
import { Loaded } from '@/app/charts/states';
import { useResults } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import { useAnalysis } from '@/app/model/use-analysis';
import { formatNumber } from '@/engine/number-format';
import type { TrackingRow } from '@/engine/quality/tracking';
import { trackingQuery, trackingResults } from '@/engine/quality/view-model';
import { describeLeftOut } from '@/engine/trials/account';

const COLUMNS: DataColumn<TrackingRow>[] = [
  {
    name: 'Participant',
    isText: true,
    sortValue: (row) => row.participant,
    cell: (row) => <th scope="row">{row.participant}</th>,
  },
  ...(
    [
      ['Trials', 'trials', 0, 1],
      ['Accuracy (°)', 'accuracyDeg', 2, 1],
      ['Precision (°)', 'precisionDeg', 3, 1],
      ['Precision (px)', 'precisionPx', 2, 1],
      ['Lost samples (%)', 'lostShare', 1, 100],
    ] as const
  ).map(([name, key, digits, factor]): DataColumn<TrackingRow> => ({
    name,
    sortValue: (row) => row[key],
    cell: (row) => <td>{row[key] === null ? '–' : formatNumber(factor * row[key], digits)}</td>,
  })),
];

function Rows({ rows }: { rows: TrackingRow[] }): ReactNode {
  const { counts } = useScene();
  const results = trackingResults(rows);
  useResults(results);
  return (
    <>
      <DataTable label="Tracking" rows={rows} columns={COLUMNS} />
      <p className="tracking-summary screen-only">
        {results.method()} {describeLeftOut(counts?.leftOut ?? [])}
      </p>
    </>
  );
}

export const Tracking = (): ReactNode => (
  <Loaded from={useAnalysis(trackingQuery)} label="Reading the samples…">
    {(rows) => <Rows rows={rows} />}
  </Loaded>
);
