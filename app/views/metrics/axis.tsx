import type { ScaleLinear } from 'd3-scale';
import { TriangleAlert } from 'lucide-react';
import { useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { pointIn } from '@/app/charts/cursors/cursors';
import type { Metrics } from '@/app/charts/metrics/use-metrics';
import { hideTip, showTip, withTip } from '@/app/ui/tip';
import { useDrag } from '@/app/ui/use-drag';
import type { MetricColumn } from '@/engine/metrics/table';
import { COMBINED } from '@/engine/metrics/weighing';
import { formatNumber, formatValue } from '@/engine/number-format';
import { clamp } from '@/engine/numbers';
import { axisActions } from './axis-actions';
import { AxisMenu } from './axis-menu';

interface AxisProps {
  metrics: Metrics;
  column: MetricColumn;
  scale: ScaleLinear<number, number>;
  x: number;
  gap: number;
}

const GRIP_PX = 4;
const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });
const tickLabel = (value: number, large: boolean): string =>
  (large ? compact.format(value) : String(Number(value.toPrecision(6)))).replace('-', '−');

/** The axis itself. A drag makes a brush, moves it or pulls one of its ends, and a click clears it. */
function Track({ metrics, column, scale }: AxisProps): ReactNode {
  const range = metrics.brushing.brushes.find((brush) => brush.column.key === column.key)?.range;
  const { brush } = axisActions(metrics, column.key);
  const [top, bottom] = scale.range().sort((a, b) => a - b);
  const [low, high] = scale.domain();
  // A scale has no place for an open end, so one far beyond the axis stands in.
  const reach = high - low || 1;
  const ends = range
    ?.map((value) => clamp(scale(clamp(value, low - reach, high + reach)), top - GRIP_PX, bottom + GRIP_PX))
    .sort((a, b) => a - b);
  const yOf = (event: PointerEvent): number => pointIn(event.currentTarget, event)[1];
  // To the digit that a pixel can tell apart, so that a brush reads well in the record of a grouping.
  const digits = clamp(2 - Math.floor(Math.log10(high - low || 1)), 0, 20);
  const toValue = (y: number): number =>
    Number((high > low ? scale.invert(y) : low + (scale(low) - y) / 100).toFixed(digits));

  const handlers = useDrag({
    slopPx: 3,
    axis: 'y',
    press(event) {
      const from = yOf(event);
      if (!ends || from < ends[0] - GRIP_PX || from > ends[1] + GRIP_PX)
        return { from, ends: [from, from], moving: [false, true] };
      const grip = ends.findLastIndex((end) => Math.abs(from - end) <= GRIP_PX);
      return { from, ends, moving: [grip !== 1, grip !== 0] };
    },
    drag(event, held) {
      const shift = yOf(event) - held.from;
      const limited = held.moving.every(Boolean)
        ? clamp(shift, top - GRIP_PX - held.ends[0], bottom + GRIP_PX - held.ends[1])
        : shift;
      const [a, b] = held.ends
        .map((end, i) => toValue(clamp(end + (held.moving[i] ? limited : 0), top - GRIP_PX, bottom + GRIP_PX)))
        .sort((p, q) => p - q);
      brush([a, b]);
      showTip(event, {
        title: column.name,
        rows: [
          ['From', formatValue(a, column.unit)],
          ['To', formatValue(b, column.unit)],
        ],
      });
    },
    end: hideTip,
    release: (_event, _held, wasDragged) => !wasDragged && range && brush(null),
  });

  return (
    <div
      className="axis-track"
      role="img"
      aria-label={`Axis ${column.name}${range ? `, brushed from ${formatValue(range[0])} to ${formatValue(range[1])}` : ''}`}
      {...handlers}
    >
      <span className="axis-line" style={{ top, height: bottom - top }} />
      {ends && <span className="axis-brush" style={{ top: ends[0], height: Math.max(2, ends[1] - ends[0]) }} />}
      {(high > low
        ? scale.ticks(Math.max(3.5, (bottom - top) / 45))
        : Number.isNaN(low)
          ? []
          : [Number(low.toPrecision(3))]
      ).map((tick) => (
        <span key={tick} className="axis-tick" style={{ top: scale(tick) }}>
          {tickLabel(tick, Math.max(-low, high) >= 1e4)}
        </span>
      ))}
    </div>
  );
}

export function Axis(props: AxisProps): ReactNode {
  const { metrics, column, x, gap } = props;
  const { settings, set } = metrics;
  const { key, name, unit, caveat } = column;
  const actions = axisActions(metrics, key);
  const [shift, setShift] = useState(0);
  const colorBefore = useRef('');
  const tip = withTip(() => ({
    title: caveat ?? `${name}${unit && ` (${unit})`}`,
    rows: [
      ['Click', 'colour by it'],
      ['Double-click', 'invert'],
      ['Drag', 'reorder'],
    ],
  }));
  const handlers = useDrag({
    axis: 'x',
    press: (event) => event.clientX,
    hover: tip.onPointerMove,
    drag: (event, from) => setShift(event.clientX - from),
    end: () => setShift(0),
    release: () => Math.round(shift / gap) !== 0 && actions.move(Math.round(shift / gap)),
  });
  const weight = settings.weights[key] ?? 0;
  const inverted = settings.inverted.includes(key);
  return (
    <div
      className="parallel-axis"
      data-combined={key === COMBINED}
      data-dragged={shift !== 0}
      style={{ left: x + shift - gap / 2, width: gap }}
    >
      <button
        className="axis-name"
        aria-label={name}
        aria-pressed={settings.colorBy === key}
        {...tip}
        {...handlers}
        onClick={({ detail }) => {
          // The first click of a double one has changed the colours, and the second puts them back.
          if (detail === 2) return set('colorBy', colorBefore.current);
          colorBefore.current = settings.colorBy;
          set('colorBy', settings.colorBy === key ? 'cluster' : key);
        }}
        onDoubleClick={actions.invert}
      >
        <span>
          {caveat && <TriangleAlert aria-label="Has a warning" />}
          {name}
        </span>
      </button>
      <span className="axis-unit">
        {unit}
        {inverted && ' ↓'}
      </span>
      <AxisMenu metrics={metrics} column={column} />
      <Track {...props} />
      {key !== COMBINED && (
        <label className="axis-weight row" data-zero={weight === 0}>
          <input
            type="range"
            aria-label={`Weight of ${name}`}
            max={1}
            step={0.05}
            value={weight}
            onChange={(event) => set('weights', { ...settings.weights, [key]: event.target.valueAsNumber })}
          />
          <span className="numeric">{weight === 0 || weight === 1 ? weight : formatNumber(weight, 2).slice(1)}</span>
        </label>
      )}
    </div>
  );
}
