import './export.css';
import { useMemo, useState, type ReactNode } from 'react';
import { DataTable, type DataColumn } from '@/app/charts/data-table';
import { RowModes } from '@/app/charts/row-modes';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { Dialog } from '@/app/ui/dialog';
import { Notice } from '@/app/ui/feedback';
import { fileName, saveTable } from '@/app/ui/files';
import type { Cell } from '@/engine/csv';
import { InputError } from '@/engine/input-error';
import { formatCell } from '@/engine/number-format';
import type { Results } from '@/engine/study/results';
import { methodOf } from '@/engine/study/view-model';
import { count } from '@/engine/words';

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
  const scene = useScene();
  const names = Object.keys(results.tables);
  const [name, show] = useState(names[0]);
  const table = useMemo(() => {
    try {
      const { columns, rows } = results.tables[name]();
      return { columns, rows: [...rows] };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { columns: [], rows: [], fault: error.message };
    }
  }, [results, name]);
  const { rows } = table;
  const columns = useMemo(
    () =>
      table.columns.map((column, c): DataColumn<Cell[]> => {
        const isText = table.rows.some((row) => typeof row[c] === 'string');
        return {
          name: column,
          isText,
          sortValue: (row) => row[c],
          cell: (row) => <td className={isText ? 'name' : undefined}>{formatCell(row[c])}</td>,
        };
      }),
    [table],
  );
  return (
    <Dialog
      title={`${title} as a table`}
      description={methodOf(results, scene)}
      width={900}
      onClose={onClose}
      footer={
        <>
          <span className="grow muted" role="status">
            {count(rows.length, 'row')}
          </span>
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
        <RowModes label="Tables" modes={names.map((each) => [each, each] as const)} value={name} onChange={show} />
      )}
      {table.fault && <Notice kind="error">{table.fault}</Notice>}
      <DataTable key={name} label={name} className="numbers" rows={rows} columns={columns} />
    </Dialog>
  );
}
