import { extent } from 'd3-array';
import { scaleLinear, scalePoint } from 'd3-scale';
import type { ReactNode } from 'react';
import { LEFT, ValueAxis } from '@/app/charts/value-axis';
import { withTip } from '@/app/ui/tip';
import { useSize } from '@/app/ui/use-size';
import { formatValue } from '@/engine/number-format';
import type { Factorial } from '@/engine/statistics/factorial';

const TOP = 46;
/** Lines stand a little apart, so that their intervals do not hide each other. */
const DODGE_PX = 8;

/** The first factor has the lines, the second runs along the axis, and a third has a plot for each level. */
export function InteractionPlot({
  result: { factors, cells },
  title,
  colors,
}: {
  result: Factorial;
  title: string;
  colors: string[];
}): ReactNode {
  const [ref, { width, height }] = useSize();
  const [lines, along] = factors;
  const facets = factors.at(2)?.levels ?? [undefined];
  const [least = 0, most = 1] = extent(cells.flatMap(({ low, high }) => [low ?? NaN, high ?? NaN]));
  const y = scaleLinear([least, most], [Math.max(TOP + 1, height - 44), TOP]).nice();
  const facetPx = (width - 14 - LEFT) / facets.length;
  return (
    <div ref={ref} className="plot">
      {width > 0 && (
        <svg width={width} height={height} role="img" aria-label={`Interaction plot of ${title}`}>
          <text className="chart-title" x={LEFT} y={16}>
            {title}
          </text>
          <ValueAxis y={y} right={width - 14} />
          {facets.map((facet, f) => {
            const x = scalePoint(along.levels, [LEFT + f * facetPx, LEFT + (f + 1) * facetPx]).padding(0.5);
            return (
              <g key={f}>
                <g className="axis" textAnchor="middle">
                  {facet && (
                    <text x={LEFT + (f + 0.5) * facetPx} y={TOP - 10}>
                      {facet}
                    </text>
                  )}
                  {along.levels.map((level) => (
                    <text key={level} x={x(level)} y={height - 26}>
                      {level.length > x.step() / 6.5 ? `${level.slice(0, Math.max(1, x.step() / 6.5 - 1))}…` : level}
                    </text>
                  ))}
                </g>
                {lines.levels.map((line, l) => {
                  const own = cells.filter(({ levels }) => levels[0] === line && levels.at(2) === facet);
                  const at = ({ levels }: (typeof own)[number]): number =>
                    (x(levels[1]) ?? 0) + DODGE_PX * (l - (lines.levels.length - 1) / 2);
                  return (
                    <g key={line} stroke={colors[l]} fill={colors[l]} strokeWidth={1.8}>
                      <polyline fill="none" points={own.map((cell) => `${at(cell)},${y(cell.mean ?? 0)}`).join(' ')} />
                      {own.map((cell) => (
                        <g
                          key={cell.levels[1]}
                          {...withTip(() => ({
                            title: cell.levels.join(' × '),
                            color: colors[l],
                            rows: [
                              ['Mean', formatValue(cell.mean ?? NaN)],
                              ['Participants', String(cell.n)],
                            ],
                          }))}
                        >
                          <line x1={at(cell)} x2={at(cell)} y1={y(cell.low ?? 0)} y2={y(cell.high ?? 0)} />
                          <circle cx={at(cell)} cy={y(cell.mean ?? 0)} r={4} />
                        </g>
                      ))}
                    </g>
                  );
                })}
              </g>
            );
          })}
          <text className="axis" x={(LEFT + width - 14) / 2} y={height - 8} textAnchor="middle">
            {along.name}
          </text>
        </svg>
      )}
    </div>
  );
}
