import './export.css';
import { useMemo, useState, type ReactNode } from 'react';
import { RowModes } from '@/app/charts/table';
import { useStudy } from '@/app/model/study';
import { Dialog } from '@/app/ui/dialog';
import { Notice } from '@/app/ui/feedback';
import { fileName, saveTable } from '@/app/ui/files';
import type { Cell } from '@/engine/csv';
import { InputError } from '@/engine/input-error';
import { formatNumber } from '@/engine/number-format';
import type { Results } from '@/engine/study/results';
import { count } from '@/engine/words';

const PAGE = 100;

const shown = (cell: Cell): string =>
  typeof cell === 'string'
    ? cell
    : cell === null || Number.isNaN(cell)
      ? '–'
      : String(Number.isInteger(cell) ? cell : Number(cell.toPrecision(6)));

/** A view's numbers: the alternative to its picture, and the way to its CSV. */
export function NumbersDialog({
  title,
  results,
  onClose,
}: {
  title: string;
  results: Results;
  onClose(): void;
}): ReactNode {
  const { study } = useStudy();
  const names = Object.keys(results.tables);
  const [{ name, first }, show] = useState({ name: names[0], first: 0 });
  const table = useMemo(() => {
    try {
      const { columns, rows } = results.tables[name]();
      return { columns, rows: [...rows] };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { columns: [], rows: [], fault: error.message };
    }
  }, [results, name]);
  const { columns, rows } = table;
  const align = columns.map((_, c) =>
    rows.slice(0, PAGE).some((row) => typeof row[c] === 'string') ? 'name' : undefined,
  );
  return (
    <Dialog
      title={`${title} as a table`}
      description={results.method()}
      width={900}
      onClose={onClose}
      footer={
        <>
          <span className="grow muted" role="status">
            {rows.length > PAGE &&
              `${formatNumber(first + 1)} to ${formatNumber(Math.min(rows.length, first + PAGE))} of `}
            {count(rows.length, 'row')}
          </span>
          {rows.length > PAGE &&
            (
              [
                ['Previous', first - PAGE],
                ['Next', first + PAGE],
              ] as const
            ).map(([label, to]) => (
              <button
                key={label}
                className="button"
                disabled={to < 0 || to >= rows.length}
                onClick={() => show({ name, first: to })}
              >
                {label}
              </button>
            ))}
          <button
            className="button primary"
            disabled={!!table.fault}
            onClick={() => saveTable(fileName(study.name, title, name), table)}
          >
            Save CSV
          </button>
        </>
      }
    >
      {names.length > 1 && (
        <RowModes
          label="Tables"
          modes={names.map((each) => [each, each] as const)}
          value={name}
          onChange={(next) => show({ name: next, first: 0 })}
        />
      )}
      {table.fault && <Notice kind="error">{table.fault}</Notice>}
      <div className="data-table numbers" role="group" aria-label="Rows" tabIndex={0}>
        <table aria-label={name}>
          <thead>
            <tr>
              {columns.map((column, c) => (
                <th key={c} className={align[c]}>
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(first, first + PAGE).map((row, r) => (
              <tr key={r}>
                {row.map((cell, c) => (
                  <td key={c} className={align[c]}>
                    {shown(cell)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Dialog>
  );
}
