import {
  createSortedRowModel,
  rowSortingFeature,
  tableFeatures,
  useTable,
  type ColumnDef,
  type RowData,
} from '@tanstack/react-table';
import { useVirtualizer } from '@tanstack/react-virtual';
import { ArrowDown, ArrowUp, ArrowUpDown } from 'lucide-react';
import { Fragment, use, useEffect, useMemo, useState, type ComponentProps, type ReactNode } from 'react';
import { PaperContext } from '@/app/ui/paper';
import type { Cell } from '@/engine/csv';
import { clamp } from '@/engine/numbers';
import { compareNames } from '@/engine/words';

/** A table with more rows than this draws only those in view. */
const MAX_DRAWN_ROWS = 200;
const ROW_PX = 24;
const HEADING_PX = 30;

const features = tableFeatures({ rowSortingFeature, sortedRowModel: createSortedRowModel() });

export interface DataColumn<Row> {
  /** Its name in words, which no other column has. */
  name: string;
  /** Stands in place of the name. */
  heading?: ReactNode;
  /** Text is aligned left, and sorted from A to Z first. Numbers are sorted from the highest first. */
  isText?: boolean;
  /** What it is sorted by. Missing values come last. */
  sortValue?: (row: Row) => Cell;
  /** Returns a `td` or a `th`. */
  cell(row: Row, above: Row | undefined): ReactNode;
  /** What a click on the heading does, if it is not to sort. An arrow beside the heading sorts then. */
  choice?: { chosen: boolean; onChoose(): void };
}

interface Props<Row> {
  label: string;
  className?: string;
  rows: Row[];
  columns: DataColumn<Row>[];
  /** The height of a row, where its cells make it higher than usual. */
  rowPx?: number;
  /** A row to keep in view. */
  current?: Row;
  /** Gets the rows in the order in which they are shown. */
  onOrder?(rows: Row[]): void;
  rowProps?(row: Row, above: Row | undefined): ComponentProps<'tr'> & Record<`data-${string}`, boolean>;
}

function definitionOf<Row extends RowData>({
  name,
  isText,
  sortValue,
}: Pick<DataColumn<Row>, 'name' | 'isText' | 'sortValue'>): ColumnDef<typeof features, Row> {
  return {
    id: name,
    accessorFn(row) {
      const value = sortValue?.(row);
      return value === null || Number.isNaN(value) ? undefined : value;
    },
    sortDescFirst: !isText,
    sortUndefined: 'last',
    sortFn: (a, b) =>
      isText
        ? compareNames(String(a.getValue(name)), String(b.getValue(name)))
        : a.getValue<number>(name) - b.getValue<number>(name),
  };
}

function Heading<Row>({
  column,
  order,
  onSort,
}: {
  column: DataColumn<Row>;
  order: 'asc' | 'desc' | false;
  onSort(): void;
}): ReactNode {
  const { name, heading = name, isText, sortValue, choice } = column;
  const Arrow = order === 'asc' ? ArrowUp : order === 'desc' ? ArrowDown : ArrowUpDown;
  const arrow = <Arrow className="sort-arrow screen-only" aria-hidden />;
  return (
    <th className={isText ? 'name' : undefined} aria-sort={order ? `${order}ending` : undefined}>
      {choice ? (
        <>
          <button aria-pressed={choice.chosen} onClick={choice.onChoose}>
            {heading}
          </button>
          <button
            className="sort screen-only"
            aria-label={`Sort by ${name}`}
            title={`Sort by ${name}`}
            onClick={onSort}
          >
            {arrow}
          </button>
        </>
      ) : sortValue ? (
        <button onClick={onSort}>
          {heading}
          {arrow}
        </button>
      ) : (
        heading
      )}
    </th>
  );
}

/** A table of any length. Sorting it changes nothing for colleagues. */
export function DataTable<Row extends RowData>({
  label,
  className = '',
  rows,
  columns,
  rowPx = ROW_PX,
  current,
  onOrder,
  rowProps,
}: Props<Row>): ReactNode {
  const [scroller, setScroller] = useState<HTMLElement | null>(null);
  const table = useTable({ features, data: rows, columns: columns.map(definitionOf) });
  const sorted = table.getRowModel().rows;
  const isVirtual = !use(PaperContext) && sorted.length > MAX_DRAWN_ROWS;
  const virtualizer = useVirtualizer({
    count: sorted.length,
    getScrollElement: () => scroller,
    estimateSize: () => rowPx,
    overscan: 20,
    enabled: isVirtual,
  });
  const order = useMemo(() => sorted.map(({ original }) => original), [sorted]);
  useEffect(() => onOrder?.(order), [order, onOrder]);
  const at = current === undefined ? -1 : order.indexOf(current);
  useEffect(() => {
    if (!scroller || at < 0) return;
    const top = at * rowPx;
    scroller.scrollTo({ top: clamp(scroller.scrollTop, top + rowPx + HEADING_PX - scroller.clientHeight, top) });
  }, [scroller, at, rowPx]);
  const drawn = isVirtual ? virtualizer.getVirtualItems().map(({ index }) => index) : [...sorted.keys()];
  const spacer = (count: number): ReactNode => count > 0 && <tr aria-hidden style={{ height: count * rowPx }} />;

  return (
    <div ref={setScroller} className={`data-table ${className}`} role="group" aria-label="Rows" tabIndex={0}>
      <table aria-label={label} aria-rowcount={sorted.length + 1}>
        <thead>
          <tr>
            {columns.map((column) => {
              const sorting = table.getColumn(column.name);
              return (
                <Heading
                  key={column.name}
                  column={column}
                  order={sorting?.getIsSorted() ?? false}
                  onSort={() => sorting?.toggleSorting()}
                />
              );
            })}
          </tr>
        </thead>
        <tbody>
          {spacer(drawn.at(0) ?? 0)}
          {drawn.map((index) => {
            const { id, original } = sorted[index];
            const above = index > 0 ? sorted[index - 1].original : undefined;
            return (
              <tr key={id} aria-rowindex={index + 2} {...rowProps?.(original, above)}>
                {columns.map(({ name, cell }) => (
                  <Fragment key={name}>{cell(original, above)}</Fragment>
                ))}
              </tr>
            );
          })}
          {spacer(sorted.length - 1 - (drawn.at(-1) ?? -1))}
        </tbody>
      </table>
    </div>
  );
}
