import './table.css';
import type { ReactNode } from 'react';

/** A bar with the choice of what a view's rows are, and any other controls.*/
export function RowModes<T extends string>({
  modes,
  value,
  onChange,
  label = 'Rows',
  children,
}: {
  modes: readonly (readonly [T, string])[];
  value: T;
  onChange(mode: T): void;
  label?: string;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="row-modes row" role="group" aria-label={label}>
      {modes.map(([mode, label]) => (
        <button key={mode} className="button quiet small" aria-pressed={mode === value} onClick={() => onChange(mode)}>
          {label}
        </button>
      ))}
      {children}
    </div>
  );
}
