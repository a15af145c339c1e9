import { Check, Copy, Search } from 'lucide-react';
import { useRef, useState, type ComponentProps, type ReactNode } from 'react';
import { cleanName } from '@/engine/words';
import { Swatch } from './marks';
import { Popover, PopoverChoice } from './popover';

export const Field = ({ label, ...rest }: { label: string } & ComponentProps<'input'>): ReactNode => (
  <label className="field">
    <span>{label}</span>
    <input className="input" {...rest} />
  </label>
);

/** Reports each value that is a number as it is typed, and shows a colleague's change unless it has the focus. */
export function NumberField({
  label,
  value,
  onChange,
  ...rest
}: { label: string; value: number; onChange(value: number): void } & Pick<
  ComponentProps<'input'>,
  'min' | 'max' | 'step' | 'disabled'
>): ReactNode {
  const [typed, setTyped] = useState<string | null>(null);
  return (
    <Field
      label={label}
      type="number"
      step="any"
      value={typed ?? value}
      onChange={({ target }) => {
        setTyped(target.value);
        if (Number.isFinite(target.valueAsNumber) && target.validity.valid) onChange(target.valueAsNumber);
      }}
      onBlur={() => setTyped(null)}
      {...rest}
    />
  );
}

interface SelectProps<T extends string> {
  label: string;
  /** Hides the label, where the row already says what the select is for. */
  bare?: boolean;
  small?: boolean;
  value: T;
  options: readonly (readonly [value: T, text: string])[];
  onChange(value: NoInfer<T>): void;
}

export function Select<T extends string>({ label, bare, small, value, options, onChange }: SelectProps<T>): ReactNode {
  const select = (
    <select
      className={`input ${small ? 'small' : ''}`}
      aria-label={label}
      value={value}
      onChange={(event) => onChange(options[event.target.selectedIndex][0])}
    >
      {options.map(([option, text], i) => (
        <option key={i} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
  if (bare) return select;
  return (
    <label className="field">
      <span>{label}</span>
      {select}
    </label>
  );
}

export const SearchField = ({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange(value: string): void;
}): ReactNode => (
  <label className="search">
    <Search />
    <input aria-label={label} placeholder={label} value={value} onChange={(event) => onChange(event.target.value)} />
  </label>
);

const fold = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** Ignores letter case and accents. */
export const matchesSearch = (name: string, search: string): boolean => fold(name).includes(fold(search.trim()));

/** Edits a name in place. `onDone` gets null if it was cancelled, left empty or not changed. */
export function RenameField({
  label,
  name,
  onDone,
}: {
  label: string;
  name: string;
  onDone(name: string | null, byKey: boolean): void;
}): ReactNode {
  const endedBy = useRef<string>(null);
  return (
    <input
      className="rename"
      aria-label={label}
      defaultValue={name}
      maxLength={80}
      autoFocus
      onFocus={(event) => event.target.select()}
      onKeyDown={(event) => {
        event.stopPropagation();
        if (event.key !== 'Enter' && event.key !== 'Escape') return;
        // Or Enter would go on to press whatever gets the focus next.
        event.preventDefault();
        endedBy.current = event.key;
        event.currentTarget.blur();
      }}
      onBlur={(event) => {
        const next = cleanName(event.target.value);
        onDone(endedBy.current === 'Escape' || !next || next === name ? null : next, endedBy.current !== null);
      }}
    />
  );
}

export function CopyField({ label, value, rows }: { label: string; value: string; rows?: number }): ReactNode {
  const input = useRef<HTMLInputElement & HTMLTextAreaElement>(null);
  const Field = rows ? 'textarea' : 'input';
  const [copied, setCopied] = useState<string>();
  const copy = async (): Promise<void> => {
    input.current?.select();
    // Browsers offer the clipboard API only on HTTPS and localhost, and labs use plain HTTP.
    if (window.isSecureContext) await navigator.clipboard.writeText(value);
    else document.execCommand('copy');
    setCopied(value);
  };
  return (
    <div className={rows ? 'copy-text' : 'row'}>
      <Field
        ref={input}
        rows={rows}
        className="input"
        aria-label={label}
        value={value}
        readOnly
        onFocus={() => input.current?.select()}
      />
      <button className="button" onClick={() => void copy()}>
        {copied === value ? <Check /> : <Copy />}
        {copied === value ? 'Copied' : 'Copy'}
      </button>
    </div>
  );
}

export function ColorPicker({
  label,
  color,
  palette,
  round,
  onChange,
}: {
  label: string;
  color: string;
  palette: readonly string[];
  round?: boolean;
  onChange?(color: string): void;
}): ReactNode {
  const swatch = <Swatch color={color} round={round} />;
  if (!onChange) return <span className="swatch-button">{swatch}</span>;
  return (
    <Popover
      label={label}
      className="colors"
      align="start"
      trigger={
        <button className="swatch-button" aria-label={label}>
          {swatch}
        </button>
      }
    >
      {palette.map((option, i) => (
        <PopoverChoice
          key={option}
          aria-label={`Colour ${i + 1}`}
          aria-pressed={option === color}
          style={{ background: option }}
          onClick={() => onChange(option)}
        />
      ))}
    </Popover>
  );
}

export const TextField = ({ label, ...rest }: { label: string } & ComponentProps<'textarea'>): ReactNode => (
  <label className="field">
    <span>{label}</span>
    <textarea className="input" rows={3} maxLength={2000} {...rest} />
  </label>
);
