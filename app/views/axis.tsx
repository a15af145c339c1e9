import type { ScaleLinear } from 'd3-scale';
import type { ReactNode } from 'react';

/** Round values for an axis in milliseconds, with their labels in seconds. */
export const timeTicks = (scale: ScaleLinear<number, number>, count: number): { ms: number; label: string }[] =>
  scale.ticks(Math.max(2, count)).map((ms) => ({ ms, label: `${(ms / 1000).toLocaleString('en')} s` }));

/** A horizontal axis. With `percent`, the scale runs from 0 to 1; otherwise it is in milliseconds. */
export function TimeAxis({
  scale,
  y,
  percent,
}: {
  scale: ScaleLinear<number, number>;
  y: number;
  percent?: boolean;
}): ReactNode {
  const [left, right] = scale.range();
  return (
    <g className="axis" transform={`translate(0 ${y})`}>
      <line x1={left} x2={right} />
      {timeTicks(scale, (right - left) / 80).map(({ ms, label }) => (
        <g key={ms} transform={`translate(${scale(ms)} 0)`}>
          <line y2={3} />
          <text y={14} textAnchor={right - scale(ms) < 12 ? 'end' : 'middle'}>
            {percent ? `${Math.round(ms * 100)}%` : label}
          </text>
        </g>
      ))}
    </g>
  );
}
