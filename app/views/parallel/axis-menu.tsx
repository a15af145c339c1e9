import { ArrowDownUp, ArrowLeft, ArrowRight, ChevronDown, EyeOff, Palette } from 'lucide-react';
import type { ReactNode } from 'react';
import { Notice } from '@/app/ui/feedback';
import { Field } from '@/app/ui/fields';
import { IconButton } from '@/app/ui/icon-button';
import { Popover } from '@/app/ui/popover';
import type { Column } from '@/app/views/metrics/table';
import type { Metrics } from '@/app/views/metrics/use-metrics';
import { rangeOf } from '@/engine/metrics/columns';
import { axisActions } from './axis-actions';

function Options({ metrics, column }: { metrics: Metrics; column: Column }): ReactNode {
  const { settings, brushing, set } = metrics;
  const actions = axisActions(metrics, column.key);
  const range = brushing.brushes.find((brush) => brush.column.key === column.key)?.range;
  const colored = settings.colorBy === column.key;
  const commit = (end: number, value: number): void => {
    if (Object.is(value, range?.[end] ?? NaN)) return;
    const whole = rangeOf(column.values);
    const [a, b] = (range ?? whole).with(end, Number.isFinite(value) ? value : whole[end]);
    if (Number.isFinite(a + b)) actions.brush(end ? [Math.min(a, b), b] : [a, Math.max(a, b)]);
  };
  return (
    <>
      <h3>
        {column.name} <span className="muted">{column.unit}</span>
      </h3>
      {column.caveat && <Notice kind="warning">{column.caveat}</Notice>}
      <div className="row">
        {['Brush from', 'Brush to'].map((label, end) => (
          <Field
            key={`${label} ${range?.[end]}`}
            label={label}
            type="number"
            step="any"
            placeholder={end ? 'Highest' : 'Lowest'}
            defaultValue={range?.[end]}
            onBlur={({ target }) => commit(end, target.valueAsNumber)}
            onKeyDown={({ key, currentTarget }) => key === 'Enter' && commit(end, currentTarget.valueAsNumber)}
          />
        ))}
      </div>
      <div className="row axis-buttons">
        <IconButton
          icon={Palette}
          label="Colour by this axis"
          aria-pressed={colored}
          onClick={() => set('colorBy', colored ? 'auto' : column.key)}
        />
        <IconButton
          icon={ArrowDownUp}
          label="Invert"
          aria-pressed={settings.inverted.includes(column.key)}
          onClick={actions.invert}
        />
        <IconButton icon={ArrowLeft} label="Move left" onClick={() => actions.move(-1)} />
        <IconButton icon={ArrowRight} label="Move right" onClick={() => actions.move(1)} />
        <IconButton icon={EyeOff} label="Hide" onClick={actions.hide} />
        <span className="grow" />
        <button className="button small" disabled={!range} onClick={() => actions.brush(null)}>
          Clear the brush
        </button>
      </div>
    </>
  );
}

export const AxisMenu = (props: { metrics: Metrics; column: Column }): ReactNode => (
  <Popover
    label={`Options of ${props.column.name}`}
    className="popover stack"
    trigger={
      <button className="axis-menu" aria-label={`Options of ${props.column.name}`}>
        <ChevronDown />
      </button>
    }
  >
    <Options {...props} />
  </Popover>
);
