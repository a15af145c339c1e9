import type { ScaleLinear } from 'd3-scale';
import type { ReactNode } from 'react';

/** Round values for an axis in milliseconds, with their labels in seconds. */
export const timeTicks = (scale: ScaleLinear<number, number>, count: number): { ms: number; label: string }[] =>
  scale.ticks(Math.max(2, count)).map((ms) => ({ ms, label: `${(ms / 1000).toLocaleString('en')} s` }));

/** A horizontal axis in milliseconds, in shares from 0 to 1, or of a count. */
export function TimeAxis({
  scale,
  y,
  unit = 'ms',
}: {
  scale: ScaleLinear<number, number>;
  y: number;
  unit?: 'ms' | 'share' | 'count';
}): ReactNode {
  const [left, right] = scale.range();
  const ticks = timeTicks(scale, (right - left) / 80).filter(({ ms }) => unit !== 'count' || Number.isInteger(ms));
  return (
    <g className="axis" transform={`translate(0 ${y})`}>
      <line x1={left} x2={right} />
      {ticks.map(({ ms: value, label }) => (
        <g key={value} transform={`translate(${scale(value)} 0)`}>
          <line y2={3} />
          <text y={14} textAnchor={right - scale(value) < 12 ? 'end' : 'middle'}>
            {unit === 'share' ? `${Math.round(value * 100)}%` : unit === 'count' ? value : label}
          </text>
        </g>
      ))}
    </g>
  );
}

/** Holds an axis below rows that scroll. */
export const AxisStrip = ({
  width,
  label,
  children,
}: {
  width: number;
  label: string;
  children: ReactNode;
}): ReactNode => (
  <svg className="axis-strip" width={width} height={21} role="img" aria-label={`${label} axis`}>
    <text className="axis" x={5} y={16}>
      {label}
    </text>
    {children}
  </svg>
);
