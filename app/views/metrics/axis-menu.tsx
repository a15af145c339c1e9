import { ArrowDownUp, ArrowLeft, ArrowRight, ChevronDown, EyeOff, Palette } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Metrics } from '@/app/charts/metrics/use-metrics';
import { Notice } from '@/app/ui/feedback';
import { Field } from '@/app/ui/fields';
import { IconButton } from '@/app/ui/icon-button';
import { Popover } from '@/app/ui/popover';
import type { MetricColumn } from '@/engine/metrics/table';
import { axisActions } from './axis-actions';

function Options({ metrics, column }: { metrics: Metrics; column: MetricColumn }): ReactNode {
  const { settings, brushing, set } = metrics;
  const actions = axisActions(metrics, column.key);
  const range = brushing.brushes.find((brush) => brush.column.key === column.key)?.range;
  const colored = settings.colorBy === column.key;
  const ends = range?.map((value) => (Number.isFinite(value) ? value : null)) ?? [null, null];
  const [typed, setTyped] = useState<{ end: number; text: string }>();
  const commit = (): void => {
    if (!typed) return;
    const [low, high] = ends.with(typed.end, typed.text === '' ? null : Number(typed.text));
    const crossed = low !== null && high !== null && low > high;
    actions.brush(
      low === null && high === null ? null : crossed ? (typed.end ? [null, high] : [low, null]) : [low, high],
    );
    setTyped(undefined);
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
            key={label}
            label={label}
            type="number"
            step="any"
            placeholder={end ? 'Highest' : 'Lowest'}
            value={typed?.end === end ? typed.text : (ends[end] ?? '')}
            onChange={({ target }) => setTyped({ end, text: target.value })}
            onBlur={commit}
            onKeyDown={({ key }) => key === 'Enter' && commit()}
          />
        ))}
      </div>
      <div className="row axis-buttons">
        <IconButton
          icon={Palette}
          label="Colour by this axis"
          aria-pressed={colored}
          onClick={() => set('colorBy', colored ? 'cluster' : column.key)}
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

export const AxisMenu = (props: { metrics: Metrics; column: MetricColumn }): ReactNode => (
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
