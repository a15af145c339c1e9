import type { ReactNode } from 'react';
import { Select } from '@/app/ui/fields';
import type { Settings } from '@/collab/study/focus';
import type { Control, View } from './view';

function Input({
  control,
  value,
  onChange,
}: {
  control: Control;
  value: unknown;
  onChange(value: unknown): void;
}): ReactNode {
  switch (control.kind) {
    case 'choice':
      return (
        <Select
          bare
          label={control.label}
          value={String(value)}
          options={Object.entries(control.options)}
          onChange={onChange}
        />
      );
    case 'switch':
      return <input type="checkbox" checked={value === true} onChange={(event) => onChange(event.target.checked)} />;
    case 'range':
      return (
        <span className="row">
          <input
            className="grow"
            type="range"
            aria-label={control.label}
            min={control.min}
            max={control.max}
            step={control.step}
            value={Number(value)}
            onChange={(event) => onChange(event.target.valueAsNumber)}
          />
          <span className="setting-value muted numeric">{Number(value)}</span>
        </span>
      );
  }
}

export function Controls({
  controls,
  values,
  onChange,
}: {
  controls: View['controls'];
  values: Settings;
  onChange(name: string, value: unknown): void;
}): ReactNode {
  return Object.entries(controls).map(
    ([name, control]) =>
      control &&
      (!control.when || control.when.slice(1).includes(values[control.when[0]])) && (
        <label key={name} className="setting">
          {control.label}
          <Input control={control} value={values[name]} onChange={(value) => onChange(name, value)} />
        </label>
      ),
  );
}
