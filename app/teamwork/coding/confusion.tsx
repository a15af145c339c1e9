import './confusion.css';
import type { ReactNode } from 'react';
import { confusionMatrix, type Labels } from '@/engine/agreement/agreement';

export interface CoderLabels {
  name: string;
  labels: Labels;
  categories: readonly { id: string; name: string }[];
}

export function Confusion({
  rows,
  columns,
  units = 'Participants',
}: {
  rows: CoderLabels;
  columns: CoderLabels;
  units?: string;
}): ReactNode {
  const [down, across] = [rows, columns].map(({ categories }) => categories.map(({ id }) => id));
  const counts = confusionMatrix(rows.labels, columns.labels, down, across);
  const most = Math.max(1, ...counts.flat());
  return (
    <div className="confusion">
      <table>
        <caption className="muted">
          {units}, by {rows.name} (rows) and {columns.name} (columns)
        </caption>
        <thead>
          <tr>
            <td />
            {columns.categories.map(({ id, name }) => (
              <th key={id} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.categories.map(({ id, name }, r) => (
            <tr key={id}>
              <th scope="row">{name}</th>
              {counts[r].map((n, c) => (
                <td
                  key={c}
                  className={n > 0 ? '' : 'muted'}
                  data-diagonal={id === across[c]}
                  style={{ background: `color-mix(in oklab, var(--accent-fill) ${(45 * n) / most}%, var(--sunken))` }}
                >
                  {n}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
