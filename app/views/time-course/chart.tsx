import { extent, max } from 'd3-array';
import { scaleLinear } from 'd3-scale';
import { area, line } from 'd3-shape';
import type { PointerEvent, ReactNode } from 'react';
import { TimeAxis } from '@/app/charts/axis';
import { pointIn } from '@/app/charts/cursors/cursors';
import { EXTENT } from '@/app/charts/cursors/spots';
import { PlayheadLine, useTimeBrush, WindowVeil } from '@/app/charts/time-chart';
import { useScene } from '@/app/model/scene';
import { useSelector } from '@/app/model/selection';
import { isAdditive } from '@/app/ui/keys';
import { hideTip, showTip } from '@/app/ui/tip';
import { formatNumber, formatPercent, formatRange, formatValue } from '@/engine/number-format';
import { clamp } from '@/engine/numbers';
import type { Size } from '@/engine/recording/scanpath';
import type { TimeCourse } from '@/engine/time-course/result';
import { count } from '@/engine/words';
import { LEFT, ValueAxis } from '@/app/charts/value-axis';

const TOP = 52;
const TRIALS_PX = 30;
const AXIS_PX = 22;
/** A narrower cluster has no room for its p. */
const LABEL_PX = 56;

export const describeP = (p: number): string => (p < 0.001 ? 'p < 0.001' : `p = ${formatNumber(p, 3)}`);

interface ChartProps {
  result: TimeCourse;
  quantity: string;
  isShare: boolean;
  /** Whether every participant has a line, and not only the selected. */
  withEveryone: boolean;
  colors: string[];
  size: Size;
}

export function Chart({
  result,
  quantity,
  isShare,
  withEveryone,
  colors,
  size: { width, height },
}: ChartProps): ReactNode {
  const { selectedAnywhere } = useScene();
  const select = useSelector();
  const { bins, binMs, levels, clusters } = result;
  const right = Math.max(LEFT + 1, width - 14);
  const x = scaleLinear([bins[0].fromMs, bins[0].fromMs + bins.length * binMs], [LEFT, right]).clamp(true);
  const brush = useTimeBrush(x);
  const people = levels.flatMap(({ participants }, l) =>
    participants.filter(({ name }) => withEveryone || selectedAnywhere.includes(name)).map((each) => ({ ...each, l })),
  );
  // The interval of two or three participants is so wide that it would flatten all else.
  const [least = 0, most = 1] = extent(
    [
      ...bins.flatMap((bin) =>
        bin.levels.flatMap(({ mean, low, high, participants }) => (participants > 3 ? [low, high] : [mean])),
      ),
      ...people.flatMap(({ values }) => values),
    ].flatMap((value) => value ?? []),
  );
  const floor = height - AXIS_PX;
  const y = scaleLinear(isShare ? [0, Math.min(1, most) || 1] : [least, most], [
    Math.max(TOP + 1, floor - TRIALS_PX - 14),
    TOP,
  ])
    .nice()
    .clamp(true);
  const mostTrials = max(bins.flatMap((bin) => bin.levels.map(({ trials }) => trials))) ?? 1;
  const middleOf = (_: unknown, b: number): number => x(bins[b].fromMs + binMs / 2);
  const lineOf = (values: (number | null)[], scale = y): string =>
    line<number | null>(middleOf, (value) => scale(value ?? 0)).defined((value) => value !== null)(values) ?? '';
  const shown = (value: number | null): string =>
    value === null ? '–' : isShare ? formatPercent(value) : formatValue(value);
  const tip = (event: PointerEvent): void => {
    const bin =
      bins[
        clamp(
          Math.floor((x.invert(pointIn(event.currentTarget, event)[0]) - bins[0].fromMs) / binMs),
          0,
          bins.length - 1,
        )
      ];
    const cluster = clusters.find(({ fromMs, toMs }) => fromMs <= bin.fromMs && bin.fromMs < toMs);
    const rows = bin.levels.map(({ name, mean, trials }): [string, string] => [
      name,
      `${shown(mean)}, from ${count(trials, 'trial')}`,
    ]);
    if (bin.t !== null) rows.push(['t', formatNumber(bin.t, 2)]);
    if (cluster) rows.push(['Cluster', `mass ${formatNumber(cluster.mass, 1)}, ${describeP(cluster.p)}`]);
    showTip(event, { title: formatRange([bin.fromMs, bin.fromMs + binMs]), rows });
  };
  return (
    <svg
      width={width}
      height={height}
      role="img"
      aria-label={quantity}
      {...brush}
      onPointerMoveCapture={tip}
      onPointerLeave={hideTip}
    >
      <text className="chart-title" x={LEFT} y={16}>
        {quantity}
      </text>
      <ValueAxis y={y} right={right} isShare={isShare} />
      <rect {...EXTENT} x={LEFT} y={TOP} width={right - LEFT} height={y.range()[0] - TOP} />
      {levels.map(({ name }, l) => {
        const own = bins.map((bin) => bin.levels[l]);
        const band = area<(typeof own)[number]>(
          middleOf,
          ({ low }) => y(low ?? 0),
          ({ high }) => y(high ?? 0),
        ).defined(({ low }) => low !== null);
        return (
          <g key={name} fill="none" stroke={colors[l]} strokeLinejoin="round">
            <path d={band(own) ?? ''} fill={colors[l]} fillOpacity={0.17} stroke="none" />
            <path d={lineOf(own.map(({ mean }) => mean))} strokeWidth={2.2} />
            <path
              d={lineOf(
                own.map(({ trials }) => trials),
                scaleLinear([0, mostTrials], [floor, floor - TRIALS_PX]),
              )}
            />
          </g>
        );
      })}
      {people.map(({ name, values, l }) => (
        <path
          key={`${l} ${name}`}
          aria-label={`${name}, ${levels[l].name}`}
          d={lineOf(values)}
          fill="none"
          stroke={colors[l]}
          strokeOpacity={selectedAnywhere.includes(name) ? 0.9 : 0.25}
          onClick={(event) => select.participants([name], isAdditive(event))}
        />
      ))}
      <text className="axis" x={LEFT - 5} y={floor - TRIALS_PX + 4} textAnchor="end">
        {formatNumber(mostTrials)}
      </text>
      <text className="axis" x={LEFT - 5} y={floor - 8} textAnchor="end">
        Trials
      </text>
      {clusters.map(({ fromMs, toMs, p }) => (
        <g key={fromMs} className="course-cluster" opacity={p < 0.05 ? 1 : 0.25}>
          <rect x={x(fromMs)} y={TOP - 11} width={Math.max(1, x(toMs) - x(fromMs))} height={5} rx={2} />
          {p < 0.05 && x(toMs) - x(fromMs) > LABEL_PX && (
            <text x={x((fromMs + toMs) / 2)} y={TOP - 16} textAnchor="middle">
              {describeP(p)}
            </text>
          )}
        </g>
      ))}
      <WindowVeil x={x} height={floor} />
      <TimeAxis scale={x} y={floor} />
      <PlayheadLine x={x} />
    </svg>
  );
}
