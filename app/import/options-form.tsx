import { useState, type ReactNode } from 'react';
import type { Layout } from '@/app/client/importer';
import { Select } from '@/app/ui/fields';
import { capitalize } from '@/app/ui/format';
import { readOptionsSchema, ROLES, type OptionName, type ReadOptions } from '@/engine/formats/options';
import { OPTION_FIELDS, optionText, withOption } from './option-fields';

const OPTION_NAMES = readOptionsSchema.keyof().exclude(['columns']).array().parse(Object.keys(OPTION_FIELDS));
/** A file that fails may do so before these are reached. */
const AFTER_A_FAULT: OptionName[] = ['timeUnit', 'sampleRate', 'decimal', 'detect'];

const DETECTION: OptionName[] = ['detect', 'velocity', 'dispersion', 'minDurationMs'];

interface FormProps {
  layout: Layout;
  options: ReadOptions;
  failed: boolean;
  onChange(options: ReadOptions): void;
}

function OptionRow({ name, layout, options, onChange }: Omit<FormProps, 'failed'> & { name: OptionName }): ReactNode {
  const [invalid, setInvalid] = useState(false);
  const field = OPTION_FIELDS[name];
  const text = optionText(options, name);
  const used = layout.settled[name];
  const set = (next: string): void => {
    const changed = withOption(options, name, next);
    setInvalid(!changed);
    if (changed && next !== text) onChange(changed);
  };
  return (
    <label className="setting">
      {field.label}
      {'choices' in field ? (
        <Select
          bare
          label={field.label}
          value={text}
          options={[['', used && !text ? `Auto: ${used}` : 'Auto'], ...Object.entries(field.choices)]}
          onChange={set}
        />
      ) : (
        <input
          key={text}
          className="input"
          aria-label={field.label}
          aria-invalid={invalid}
          title={invalid ? `Not understood. Write it like this: ${used}` : undefined}
          placeholder={used}
          defaultValue={text}
          onKeyDown={(event) => event.key === 'Enter' && set(event.currentTarget.value)}
          onBlur={(event) => set(event.target.value)}
        />
      )}
    </label>
  );
}

/** What was understood of one layout of file, as controls that correct it. */
export function OptionsForm({ failed, ...props }: FormProps): ReactNode {
  const { layout, options, onChange } = props;
  const columns = [...new Set(layout.header)].filter(Boolean).map((name): [string, string] => [name, name]);
  const roles = columns.length > 0 ? ROLES.filter((role) => role in layout.columns) : [];
  const names = OPTION_NAMES.filter(
    (name) => name in layout.settled || options[name] !== undefined || (failed && AFTER_A_FAULT.includes(name)),
  );
  const rows = (title: string, listed: OptionName[]): ReactNode =>
    listed.length > 0 && (
      <>
        <h3>{title}</h3>
        {listed.map((name) => (
          <OptionRow key={name} name={name} {...props} />
        ))}
      </>
    );
  // Warnings point to these. After a fault, it is usually the columns that need a look.
  const reading = rows(
    'Reading',
    names.filter((name) => !DETECTION.includes(name)),
  );
  return (
    <>
      {rows(
        'Fixations',
        names.filter((name) => DETECTION.includes(name)),
      )}
      {!failed && reading}
      {roles.length > 0 && <h3>Columns</h3>}
      {roles.map((role) => {
        const label = role === 'aoi' ? 'AOI' : capitalize(role);
        return (
          <label key={role} className="setting">
            {label}
            <Select
              bare
              label={`${label} column`}
              value={options.columns?.[role] ?? layout.columns[role] ?? ''}
              options={[['', 'None'], ...columns]}
              onChange={(name) => onChange({ ...options, columns: { ...options.columns, [role]: name } })}
            />
          </label>
        );
      })}
      {failed && reading}
    </>
  );
}
