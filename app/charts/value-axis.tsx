import type { ScaleLinear } from 'd3-scale';
import type { ReactNode } from 'react';

export const LEFT = 52;

export function ValueAxis({
  y,
  right,
  isShare,
}: {
  y: ScaleLinear<number, number>;
  right: number;
  isShare?: boolean;
}): ReactNode {
  const ticks = Math.max(2, (y.range()[0] - y.range()[1]) / 60);
  const format = y.tickFormat(ticks, isShare ? '%' : undefined);
  return y.ticks(ticks).map((value) => (
    <g key={value} className="axis">
      <line className="grid-line" x1={LEFT} x2={right} y1={y(value)} y2={y(value)} />
      <text x={LEFT - 5} y={y(value) + 3} textAnchor="end">
        {format(value)}
      </text>
    </g>
  ));
}
