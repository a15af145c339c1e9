import { scaleLinear } from 'd3-scale';
import { line } from 'd3-shape';
import type { ReactNode } from 'react';
import { TimeAxis } from '@/app/charts/axis';
import { Swatch } from '@/app/ui/marks';
import { useSize } from '@/app/ui/use-size';
import type { TracePreview } from '@/engine/formats/report';
import { formatNumber } from '@/engine/number-format';
import { clamp } from '@/engine/numbers';

const HEIGHT = 138;
const LEFT = 56;
const BOTTOM = 118;
const SERIES = [
  { axis: 'x', color: '#3d8fd6' },
  { axis: 'y', color: '#ee7733' },
] as const;

/** Gaze position over time, with the detected fixations behind it. */
export function TracePlot({ trace }: { trace: TracePreview }): ReactNode {
  const [ref, { width }] = useSize();
  const known = [...trace.x, ...trace.y].filter((value) => value !== null).sort((a, b) => a - b);
  // The wild samples around a blink would flatten the rest.
  const ends = [0.01, 0.99].map((share) => known[Math.round(share * (known.length - 1))] ?? 0);
  const x = scaleLinear([0, trace.timeMs.at(-1) || 1], [LEFT, Math.max(LEFT, width - 4)]).clamp(true);
  const y = scaleLinear(ends, [BOTTOM, 6]).nice(3);
  const path = line<number | null>()
    .defined((value) => value !== null)
    .x((_, i) => x(trace.timeMs[i]))
    .y((value) => clamp(y(value ?? 0), 0, BOTTOM));
  return (
    <figure ref={ref} className="trace">
      <figcaption className="row">
        <h3 className="grow">First samples</h3>
        {SERIES.map(({ axis, color }) => (
          <span key={axis} className="row">
            <Swatch color={color} />
            {axis} position
          </span>
        ))}
        <span className="row">
          <Swatch color="var(--other)" />
          Detected fixation
        </span>
      </figcaption>
      <svg
        width={width}
        height={HEIGHT}
        role="img"
        aria-label={`Gaze position over time, with ${trace.fixations.length} detected fixations`}
      >
        {trace.fixations.map(([startMs, durationMs]) => (
          <rect
            key={startMs}
            x={x(startMs)}
            width={Math.max(0, x(startMs + durationMs) - x(startMs))}
            height={BOTTOM}
          />
        ))}
        {y.ticks(3).map((value) => (
          <text key={value} className="axis" x={LEFT - 6} y={y(value) + 4} textAnchor="end">
            {formatNumber(value)} px
          </text>
        ))}
        {SERIES.map(({ axis, color }) => (
          <path key={axis} d={path(trace[axis]) ?? ''} stroke={color} />
        ))}
        <TimeAxis scale={x} y={BOTTOM} />
      </svg>
    </figure>
  );
}
