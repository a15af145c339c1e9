import './table.css';
import type { ReactNode } from 'react';

/** The choice of what a table's rows are. */
export function RowModes<T extends string>({
  modes,
  value,
  onChange,
}: {
  modes: readonly (readonly [T, string])[];
  value: T;
  onChange(mode: T): void;
}): ReactNode {
  return (
    <div className="row-modes row" role="group" aria-label="Rows">
      {modes.map(([mode, label]) => (
        <button key={mode} className="button quiet small" aria-pressed={mode === value} onClick={() => onChange(mode)}>
          {label}
        </button>
      ))}
    </div>
  );
}
