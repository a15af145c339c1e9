import type { ReactNode } from 'react';

interface Modes<T> {
  modes: readonly (readonly [T, string])[];
  value: T;
  onChange(mode: NoInfer<T>): void;
}

export function ModeButtons<T extends string>({ modes, value, onChange }: Modes<T>): ReactNode {
  return modes.map(([mode, label]) => (
    <button
      key={mode}
      type="button"
      className="button quiet small"
      aria-pressed={mode === value}
      onClick={() => onChange(mode)}
    >
      {label}
    </button>
  ));
}

/** A bar with the choice of what a view's rows are, and any other controls. */
export function RowModes<T extends string>({
  label = 'Rows',
  children,
  ...modes
}: Modes<T> & { label?: string; children?: ReactNode }): ReactNode {
  return (
    <div className="row-modes row" role="group" aria-label={label}>
      <ModeButtons {...modes} />
      {children}
    </div>
  );
}
