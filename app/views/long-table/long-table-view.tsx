import { Download, Table2 } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { DataTable, type DataColumn } from '@/app/charts/data-table';
import { RowModes } from '@/app/charts/row-modes';
import { Loaded } from '@/app/charts/states';
import type { ViewProps } from '@/app/charts/view';
import { useResults } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { useAnalysis } from '@/app/model/use-analysis';
import { Empty } from '@/app/ui/feedback';
import { fileName, saveTable } from '@/app/ui/files';
import { forPage } from '@/app/ui/wording';
import { snakeCase, type Cell } from '@/engine/csv';
import { AOI_METRIC_NAMES } from '@/engine/metrics/names';
import { formatNumber } from '@/engine/number-format';
import { expand, type LongTable } from '@/engine/trials/long-table';
import { LONG_TABLES, longTableQuery, longTableResults, type LongTableSettings } from '@/engine/trials/view-models';
import { count } from '@/engine/words';
import { ModelDialog } from './model-dialog';

const MODES = (['trials', 'fixations', 'saccades', 'blinks', 'events'] as const).map(
  (key) => [key, LONG_TABLES[key].name] as const,
);

/** Each column's heading, its unit, and its decimals. */
const HEADINGS: Partial<Record<string, [name: string, unit?: string, digits?: number]>> = {
  ...Object.fromEntries(
    Object.entries(AOI_METRIC_NAMES).map(([key, [name, unit]]) => [snakeCase(key), [name, unit === 'ms' ? unit : '']]),
  ),
  participant: ['Participant'],
  stimulus: ['Stimulus'],
  trial: ['Trial'],
  aoi: ['AOI'],
  period_ms: ['Period', 'ms'],
  dwell_share: ['Share', '0 to 1', 2],
  fixation_ms: ['Fixation time', 'ms'],
  longest_fixation_ms: ['Longest fixation', 'ms'],
  first_fixation_duration_ms: ['First fixation’s duration', 'ms'],
  pupil: ['Pupil', 'as recorded', 2],
  pupil_change: ['Pupil change', 'from the baseline', 3],
  fixation: ['Fixation'],
  saccade: ['Saccade'],
  blink: ['Blink'],
  event: ['Event'],
  start_ms: ['Start', 'ms'],
  time_ms: ['Time', 'ms'],
  duration_ms: ['Duration', 'ms'],
  latency_ms: ['Latency', 'ms'],
  amplitude_deg: ['Amplitude', '°', 2],
  peak_velocity_deg_s: ['Peak velocity', '°/s'],
  x: ['x', 'px'],
  y: ['y', 'px'],
  start_x: ['From x', 'px'],
  start_y: ['From y', 'px'],
  end_x: ['To x', 'px'],
  end_y: ['To y', 'px'],
  from_aoi: ['From AOI'],
  to_aoi: ['To AOI'],
  source: ['Found by'],
};

type Row = LongTable['rows'][number];

function columnOf(name: string, isOwn: boolean, isText: boolean, cellOf: (row: Row) => Cell): DataColumn<Row> {
  const [heading, unit, digits] = (isOwn && HEADINGS[name]) || [name];
  return {
    name,
    isText,
    heading: (
      <span title={name}>
        {heading}
        {unit && <small>{unit}</small>}
      </span>
    ),
    sortValue: cellOf,
    cell(row) {
      const cell = cellOf(row);
      return typeof cell === 'string' ? (
        <td className="name">
          <span className="clip" title={cell}>
            {cell}
          </span>
        </td>
      ) : (
        <td className={isText ? 'name' : undefined}>{cell === null ? '–' : formatNumber(cell, digits)}</td>
      );
    },
  };
}

function Rows({ table, settings }: { table: LongTable; settings: LongTableSettings }): ReactNode {
  useResults(longTableResults(table, settings));
  const columns = useMemo(() => {
    const { trialColumns, trials, rows } = table;
    const described = trialColumns.map((name, c) => columnOf(name, c < 3, true, ([t]) => trials[t][c]));
    // Variables that are the same in every trial would push the measures out of sight.
    const isConstant = (c: number): boolean => c >= 3 && trials.every((cells) => cells[c] === trials[0][c]);
    return [
      ...described.filter((_, c) => !isConstant(c)),
      ...table.columns.map((name, c) =>
        columnOf(
          name,
          true,
          rows.some((row) => typeof row[c + 1] === 'string'),
          (row) => row[c + 1],
        ),
      ),
      ...described.filter((_, c) => isConstant(c)),
    ];
  }, [table]);
  const { name } = LONG_TABLES[settings.table];
  if (table.rows.length === 0)
    return (
      <Empty
        icon={Table2}
        title={`There are no ${name.toLowerCase()}`}
        text={table.warnings.join(' ') || 'The trials that count have none in the period.'}
      />
    );
  return (
    <>
      {table.warnings.map((warning) => (
        <p key={warning} className="view-note">
          {forPage(warning)}
        </p>
      ))}
      <DataTable label={name} className="long-table" rows={table.rows} columns={columns} />
    </>
  );
}

export function LongTableView({ settings, set }: ViewProps<LongTableSettings>): ReactNode {
  const { study } = useStudy();
  const scene = useScene();
  const [modelling, setModelling] = useState(false);
  const result = useAnalysis(longTableQuery(settings, scene));
  const { fresh } = result;
  return (
    <>
      <RowModes label="Tables" modes={MODES} value={settings.table} onChange={(table) => set('table', table)}>
        <span className="grow" />
        {fresh && <span className="muted">{count(fresh.rows.length, 'row')}</span>}
        {settings.table === 'trials' && (
          <button
            className="button small screen-only"
            disabled={!fresh?.rows.length}
            onClick={() => setModelling(true)}
          >
            For R
          </button>
        )}
        <button
          className="button primary small screen-only"
          disabled={!fresh}
          onClick={() => fresh && saveTable(fileName(study.name, LONG_TABLES[settings.table].name), expand(fresh))}
        >
          <Download />
          Export
        </button>
      </RowModes>
      {modelling && fresh && (
        <ModelDialog table={fresh} condition={scene.plan.condition} onClose={() => setModelling(false)} />
      )}
      <Loaded from={result} label="Making the table…">
        {(table) => <Rows key={table.columns.join()} table={table} settings={settings} />}
      </Loaded>
    </>
  );
}
