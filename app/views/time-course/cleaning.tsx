// One trial's pupil sizes at each step of their cleaning, beside the settings of that.
import { extent } from 'd3-array';
import { scaleLinear } from 'd3-scale';
import { line } from 'd3-shape';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { TimeAxis } from '@/app/charts/axis';
import type { ViewProps } from '@/app/charts/view';
import { useResults } from '@/app/model/results';
import { NumberField } from '@/app/ui/fields';
import { IconButton } from '@/app/ui/icon-button';
import { Swatch } from '@/app/ui/marks';
import { useSize } from '@/app/ui/use-size';
import { formatNumber } from '@/engine/number-format';
import type { CleanedTrial } from '@/engine/time-course/cleaning-analysis';
import { cleaningResults, type TimeCourseSettings } from '@/engine/time-course/view-model';
import { LEFT, ValueAxis } from '@/app/charts/value-axis';

const FIELDS = [
  ['baselineFromMs', 'Baseline from (ms)', undefined],
  ['baselineToMs', 'Baseline to (ms)', undefined],
  ['blinkMarginMs', 'Around a blink (ms)', 0],
  ['speedLimit', 'Speed limit (deviations)', 1],
  ['maxGapMs', 'Longest gap (ms)', 0],
] as const;

/** Each is drawn over those before it, so only what it adds stays in sight. */
const TRACES = [
  ['raw', 'Dropped, or of one eye', 'var(--second)'],
  ['filled', 'Interpolated', 'var(--first)'],
  ['kept', 'Kept', 'var(--ink)'],
] as const;

export function Cleaning({
  cleaned,
  settings,
  set,
  pick,
}: ViewProps<TimeCourseSettings> & { cleaned: CleanedTrial }): ReactNode {
  const [ref, { width, height }] = useSize();
  useResults(cleaningResults(cleaned, settings));
  const { trial, timeMs, unit, baseline } = cleaned;
  const right = Math.max(LEFT + 1, width - 14);
  const [least = 0, most = 1] = extent([...cleaned.raw, ...cleaned.filled].flatMap((value) => value ?? []));
  const x = scaleLinear([timeMs[0], timeMs[timeMs.length - 1]], [LEFT, right]).clamp(true);
  const y = scaleLinear([least, most], [Math.max(29, height - 28), 28]).nice();
  const trace = line<number | null>(
    (_, i) => x(timeMs[i]),
    (value) => y(value ?? 0),
  ).defined((value) => value !== null);
  const [from, to] = [x(settings.baselineFromMs), x(settings.baselineToMs)];
  const title = `Pupil size (${unit || 'in the file’s unit'}) of ${trial.participant}, trial ${trial.id}`;
  return (
    <>
      <div className="cleaning-fields row wrap screen-only">
        {FIELDS.map(([name, label, min]) => (
          <NumberField
            key={name}
            label={label}
            min={min}
            value={settings[name]}
            onChange={(value) => set(name, value)}
          />
        ))}
        <span className="grow" />
        <IconButton
          icon={ChevronLeft}
          label="Previous trial"
          disabled={trial.number === 1}
          onClick={() => pick('cleaned', trial.number - 1)}
        />
        <span className="numeric">
          {formatNumber(trial.number)} of {formatNumber(trial.of)}
        </span>
        <IconButton
          icon={ChevronRight}
          label="Next trial"
          disabled={trial.number === trial.of}
          onClick={() => pick('cleaned', trial.number + 1)}
        />
      </div>
      <div ref={ref} className="course">
        {width > 0 && (
          <svg width={width} height={height} role="img" aria-label={title}>
            <text className="chart-title" x={LEFT} y={16}>
              {title}
            </text>
            {from < to && (
              <rect x={from} y={28} width={to - from} height={y.range()[0] - 28} fill="var(--accent-soft)" />
            )}
            <ValueAxis y={y} right={right} />
            {baseline !== null && (
              <line
                x1={LEFT}
                x2={right}
                y1={y(baseline)}
                y2={y(baseline)}
                stroke="var(--accent)"
                strokeDasharray="5 4"
              />
            )}
            {TRACES.map(([name, , color]) => (
              <path
                key={name}
                d={trace(cleaned[name]) ?? ''}
                fill="none"
                stroke={color}
                strokeWidth={name === 'raw' ? 1 : 1.8}
                strokeLinecap="round"
              />
            ))}
            <TimeAxis scale={x} y={height - 22} />
          </svg>
        )}
      </div>
      <div className="legend">
        {TRACES.toReversed().map(([name, label, color]) => (
          <span key={name}>
            <Swatch color={color} />
            {label}
          </span>
        ))}
        <span>
          {baseline !== null
            ? 'Dashed: the baseline, which is the mean of the shaded span'
            : settings.baselineFromMs < settings.baselineToMs
              ? 'The baseline has no sample, so this trial is left out'
              : 'No baseline is subtracted, since it does not end after it begins'}
        </span>
      </div>
    </>
  );
}
