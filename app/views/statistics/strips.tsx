import { scaleLinear } from 'd3-scale';
import type { ReactNode } from 'react';
import { EXTENT } from '@/app/charts/cursors/spots';
import { useScene } from '@/app/model/scene';
import { isDimmed, useSelector } from '@/app/model/selection';
import { isAdditive } from '@/app/ui/keys';
import { withTip } from '@/app/ui/tip';
import { useSize } from '@/app/ui/use-size';
import { formatValue } from '@/engine/number-format';
import type { Comparison } from '@/engine/statistics/result';

const TOP = 14;
const BOTTOM = 38;
const LEFT = 66;
const GOLDEN = 0.618034;

/** Each level's participants as dots, beside their mean and its confidence interval. */
export function Strips({
  comparison: { levels, paired },
  quantity,
  unit,
  colorOf,
}: {
  comparison: Comparison;
  quantity: string;
  unit: string;
  colorOf(level: string, index: number): string;
}): ReactNode {
  const [ref, { width, height }] = useSize();
  const { selection } = useScene();
  const select = useSelector();
  const values = levels.flatMap(({ points, low, high }) => [low, high, ...points.map(({ value }) => value)]);
  const y = scaleLinear(
    [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))],
    [height - BOTTOM, TOP],
  ).nice();
  const ticks = Math.max(2, Math.floor(height / 60));
  const band = (width - LEFT - 8) / levels.length;
  const spread = Math.min(44, band * 0.36);
  const middle = (l: number): number => LEFT + band * (l + 0.5);
  const x = (l: number, i: number): number => middle(l) - 9 + spread * (((i * GOLDEN) % 1) - 0.5);
  const opacityOf = (participant: string, full: number): number =>
    isDimmed(selection.participants, participant) ? full / 4 : full;
  const letters = Math.max(3, Math.floor(band / 6.6));
  return (
    <div ref={ref} className="plot">
      {width > 0 && (
        <svg width={width} height={height} role="img" aria-label={`${quantity} of each participant`}>
          <rect {...EXTENT} x={LEFT} y={TOP} width={band * levels.length} height={Math.max(0, height - TOP - BOTTOM)} />
          <g className="axis">
            {y.ticks(ticks).map((tick) => (
              <g key={tick} transform={`translate(0 ${y(tick)})`}>
                <line className="grid-line" x1={LEFT} x2={width - 8} />
                <text x={LEFT - 6} y={3.5} textAnchor="end">
                  {y.tickFormat(ticks)(tick)}
                </text>
              </g>
            ))}
            <text transform={`translate(15 ${(TOP + height - BOTTOM) / 2}) rotate(-90)`} textAnchor="middle">
              {unit ? `${quantity} (${unit})` : quantity}
            </text>
          </g>
          {paired &&
            levels[0].points.map(({ participant }, i) => (
              <polyline
                key={participant}
                points={levels.map(({ points }, l) => `${x(l, i)},${y(points[i].value)}`).join(' ')}
                fill="none"
                stroke="var(--ink-3)"
                opacity={opacityOf(participant, selection.participants.length > 0 ? 0.7 : 0.25)}
              />
            ))}
          {levels.map(({ name, points, mean, low, high, sd }, l) => (
            <g key={name}>
              {points.map(({ participant, value }, i) => (
                <circle
                  key={participant}
                  cx={x(l, i)}
                  cy={y(value)}
                  r={points.length > 80 ? 2.2 : 3.6}
                  fill={colorOf(name, l)}
                  opacity={opacityOf(participant, 0.8)}
                  cursor="pointer"
                  onClick={(event) => select.participants([participant], isAdditive(event))}
                  {...withTip(() => ({ title: participant, rows: [[name, formatValue(value, unit)]] }))}
                />
              ))}
              <g
                transform={`translate(${middle(l) + spread / 2 + 4} 0)`}
                stroke="var(--ink)"
                strokeWidth={1.6}
                {...withTip(() => ({
                  title: name,
                  rows: [
                    ['Mean', formatValue(mean, unit)],
                    ['95% interval', `${formatValue(low)} to ${formatValue(high, unit)}`],
                    ['SD', formatValue(sd, unit)],
                  ],
                }))}
              >
                <path d={`M-4 ${y(low)}h8M0 ${y(low)}V${y(high)}M-4 ${y(high)}h8`} />
                <circle cy={y(mean)} r={3.5} fill="var(--surface)" />
              </g>
              <text className="chart-title" x={middle(l)} y={height - BOTTOM + 18} textAnchor="middle">
                {name.length > letters ? `${name.slice(0, letters - 1)}…` : name}
              </text>
              <text className="axis" x={middle(l)} y={height - BOTTOM + 31} textAnchor="middle">
                n = {points.length}
              </text>
            </g>
          ))}
        </svg>
      )}
    </div>
  );
}
