import './timeline.css';
import { scaleLinear } from 'd3-scale';
import { useMemo, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { TimeAxis } from '@/app/charts/axis';
import { CursorSurface, pointIn, type Mapping } from '@/app/charts/cursors/cursors';
import { brush, type Grip, type Range } from '@/app/charts/time-brush';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { useScanpaths, useTrials } from '@/app/model/use-scanpaths';
import { TimeRangeMarks } from '@/app/teamwork/notes/marks';
import { arrowOf } from '@/app/ui/keys';
import { useDrag } from '@/app/ui/use-drag';
import { useSize } from '@/app/ui/use-size';
import { formatSeconds } from '@/engine/number-format';
import { endMs } from '@/engine/recording/scanpath';
import { eventTimes } from '@/engine/trials/listed';
import { findTrial } from '@/engine/trials/trials';
import { EventMarks } from './events';
import { KeyframeRow } from './keyframes';
import { Scrubber } from './playhead';
import { ShotRow } from './shots';
import { Transport } from './transport';

const TRACK_PX = 34;
const MAX_EVENTS = 8;
const GRIPS = ['from', 'to', 'both'] as const;

function SecondsField({ label, ms, onChange }: { label: string; ms: number; onChange(ms: number): void }): ReactNode {
  const shown = String(Math.round(ms / 10) / 100);
  return (
    <input
      key={shown}
      className="input"
      aria-label={label}
      inputMode="decimal"
      defaultValue={shown}
      onKeyDown={(event) => event.key === 'Enter' && event.currentTarget.blur()}
      onBlur={({ target }) => {
        const seconds = Number.parseFloat(target.value.replace(',', '.'));
        if (target.value !== shown && Number.isFinite(seconds)) onChange(seconds * 1000);
        target.value = shown;
      }}
    />
  );
}

export function Timeline(): ReactNode {
  const { session } = useStudy();
  const { stimulus, timeWindow, startMs: beginMs, endMs: totalMs, trial } = useScene();
  const paths = useScanpaths().data;
  const [ref, { width }] = useSize();
  const ends = useMemo(() => paths?.map(endMs).sort((a, b) => a - b) ?? [], [paths]);
  const trials = useTrials().data;
  const events = useMemo(() => {
    const one = trials && findTrial(trials, trial);
    return eventTimes(one ? [one] : (paths ?? []), MAX_EVENTS).filter(
      ({ medianMs }) => medianMs >= beginMs && medianMs <= 1.05 * totalMs,
    );
  }, [paths, trials, trial, beginMs, totalMs]);

  const range: Range = timeWindow ?? [beginMs, totalMs];
  const x = scaleLinear([beginMs, totalMs], [0, width]).clamp(true);
  const mapping: Mapping = { toData: ([px, py]) => [x.invert(px), py], toScreen: ([ms, py]) => [x(ms), py] };
  const move = (from: Range, grip: Grip, startMs: number, nowMs: number): void =>
    session.setFocus({ timeWindow: brush(from, grip, startMs, nowMs, totalMs, beginMs) });
  const timeAt = (event: PointerEvent): number =>
    beginMs + (pointIn(event.currentTarget, event)[0] / width) * (totalMs - beginMs);

  const brushing = useDrag({
    slopPx: 0,
    press(event) {
      const grip = GRIPS.find((name) => event.target instanceof HTMLElement && event.target.dataset.grip === name);
      return { grip: grip ?? ('new' as const), startMs: timeAt(event), range };
    },
    drag: (event, held) => move(held.range, held.grip, held.startMs, timeAt(event)),
  });
  const onKeyDown = (event: KeyboardEvent, grip: Grip): void => {
    const arrow = arrowOf(event);
    if (!arrow) return;
    event.preventDefault();
    move(range, event.altKey ? 'both' : grip, 0, (arrow[0] - arrow[1]) * totalMs * (event.shiftKey ? 0.1 : 0.01));
  };
  const steps = ends.map((end, i) => `V${(TRACK_PX * i) / ends.length}H${x(end)}`).join('');

  return (
    <section className="timeline" aria-label="Timeline">
      <KeyframeRow x={x} />
      <ShotRow x={x} />
      <Transport />
      <div className="timeline-summary field">
        <div className="row">
          <h2 className="grow">Time window</h2>
          {timeWindow && (
            <button
              className="button quiet small"
              aria-label="Reset the time window"
              onClick={() => session.setFocus({ timeWindow: null })}
            >
              Reset
            </button>
          )}
        </div>
        <div className="row">
          <SecondsField
            label="Window start in seconds"
            ms={range[0]}
            onChange={(ms) => move(range, 'from', range[0], ms)}
          />
          <span className="muted">to</span>
          <SecondsField
            label="Window end in seconds"
            ms={range[1]}
            onChange={(ms) => move(range, 'to', range[1], ms)}
          />
          <span className="muted">s</span>
        </div>
      </div>
      <CursorSurface ref={ref} id={`time/${stimulus.name}`} mapping={mapping} className="timeline-track" {...brushing}>
        <svg className="fill" aria-hidden>
          <path className="timeline-area" d={`M0 ${TRACK_PX}${steps}V${TRACK_PX}z`}>
            <title>Height: scanpaths not yet ended</title>
          </path>
          <EventMarks events={events} x={x} height={TRACK_PX} />
          {events.length === 0 && (
            <text className="timeline-caption" x={width - 8} y={10} textAnchor="end">
              Height: scanpaths not yet ended, 0 to {ends.length}
            </text>
          )}
          <TimeAxis scale={x} y={TRACK_PX} />
        </svg>
        {timeWindow && (
          <div
            className="timeline-window"
            data-grip="both"
            style={{ left: x(range[0]), width: x(range[1]) - x(range[0]) }}
          />
        )}
        {(['from', 'to'] as const).map((grip, i) => (
          <div
            key={grip}
            className="timeline-handle"
            data-grip={grip}
            style={{ left: x(range[i]) }}
            role="slider"
            tabIndex={0}
            aria-label={i === 0 ? 'Window start' : 'Window end'}
            aria-valuemin={beginMs}
            aria-valuemax={totalMs}
            aria-valuenow={range[i]}
            aria-valuetext={formatSeconds(range[i])}
            onKeyDown={(event) => onKeyDown(event, grip)}
          />
        ))}
        <TimeRangeMarks x={x} />
        <Scrubber x={x} />
      </CursorSurface>
    </section>
  );
}
