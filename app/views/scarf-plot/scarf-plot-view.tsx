import './scarf-plot.css';
import { scaleLinear } from 'd3-scale';
import { useMemo, type ReactNode } from 'react';
import { AxisStrip, TimeAxis, timeTicks } from '@/app/charts/axis';
import { EXTENT } from '@/app/charts/cursors/spots';
import { blocksOf, dwellTip, shorten } from '@/app/charts/dwell-blocks';
import { AoiLegend, ConditionLegend, PaperKey } from '@/app/charts/legends';
import { WithDwells } from '@/app/charts/states';
import { PlayheadLine, useTimeBrush, WindowVeil } from '@/app/charts/time-chart';
import { useResults } from '@/app/model/results';
import { OTHER_AOI, useScene } from '@/app/model/scene';
import { isDimmed, useSelector } from '@/app/model/selection';
import type { Occurrence } from '@/app/model/sequence';
import { useOccurrences } from '@/app/model/use-occurrences';
import { useScanpaths } from '@/app/model/use-scanpaths';
import { pressable } from '@/app/ui/keys';
import { reveal } from '@/app/ui/reveal';
import { withTip } from '@/app/ui/tip';
import { useRowsInView } from '@/app/ui/use-rows-in-view';
import { useSize } from '@/app/ui/use-size';
import type { DwellsResult } from '@/engine/dwells/analysis';
import { scarfPlotResults, scarfRows, type ScarfPlotSettings } from '@/engine/dwells/view-models';
import { clamp } from '@/engine/numbers';
import { inWindow } from '@/engine/recording/scanpath';
import { classOf } from '@/engine/study/cohorts';
import { eventsIn } from '@/engine/trials/analyses';
import { EventTicks } from './event-ticks';
import { OccurrenceMarks } from './occurrence-marks';

const AXES = {
  absolute: { label: 'Time', unit: 'ms' },
  relative: { label: 'Share', unit: 'share' },
  ordinal: { label: 'Dwell', unit: 'count' },
} as const;

/** Of more rows than this, only those in view are in the page. */
const MAX_DRAWN_ROWS = 500;

const endOf = (row: DwellsResult[number]): number => row.dwells.reduce((end, dwell) => Math.max(end, dwell.endMs), 1);

function Plot({ result, settings }: { result: DwellsResult; settings: ScarfPlotSettings }): ReactNode {
  const { time, order } = settings;
  const scene = useScene();
  const { shown, groups, conditions, chartAois, selection, timeWindow } = scene;
  const select = useSelector();
  const [ref, { width, height }] = useSize();
  const rows = useMemo(
    () => scarfRows(result, order, { shown, groups, conditions }),
    [result, order, shown, groups, conditions],
  );
  const trials = useScanpaths().data;
  const byKey = useMemo(() => new Map(trials?.map((trial) => [trial.key, trial])), [trials]);
  const hasEvents = time !== 'ordinal' && !!trials?.some((trial) => eventsIn(trial).length > 0);

  useResults(scarfPlotResults(rows, settings, scene));
  const rowPx = clamp(height / rows.length, 10.5, 26);
  const [onScroll, isInView] = useRowsInView(rowPx, height);
  const fontPx = clamp(rowPx - 1.5, 9, 11.5);
  const left = 24 + Math.max(3.5, ...rows.map((row) => shorten(row.key).length)) * fontPx * 0.62;
  const extent =
    time === 'relative' ? 1 : Math.max(1, ...rows.map((row) => (time === 'ordinal' ? row.dwells.length : endOf(row))));
  const x = scaleLinear(
    [time === 'absolute' ? scene.startMs : 0, extent],
    [left, Math.max(left + 1, width - 12)],
  ).clamp(true);
  const brush = useTimeBrush(x);
  const occurrences = useOccurrences();
  const barPx = rowPx * 0.76;
  const total = Math.floor(rows.length * rowPx);

  return (
    <>
      <div ref={ref} className="chart-rows" onScroll={onScroll}>
        <svg
          width={width}
          height={total}
          fontSize={fontPx}
          role="group"
          aria-label="Scarf plot rows"
          {...(time === 'absolute' && brush)}
        >
          {timeTicks(x, (width - left - 12) / 80).map(({ ms }) => (
            <line key={ms} className="grid-line" x1={x(ms)} x2={x(ms)} y2="100%" />
          ))}
          {rows.map((row, r) => {
            const unitMs = time === 'relative' ? endOf(row) : 1;
            if (rows.length > MAX_DRAWN_ROWS && !isInView(r) && row.key !== selection.participants.at(-1)) return null;
            const group = classOf(row, scene);
            const trial = byKey.get(row.key);
            const found = occurrences && (occurrences.get(row.key) ?? []);
            const placeOf = ({ startMs, endMs }: Occurrence): [number, number] =>
              time === 'ordinal'
                ? [
                    x(row.dwells.findLastIndex((dwell) => dwell.startMs <= startMs)),
                    x(row.dwells.findLastIndex((dwell) => (dwell.startMs + dwell.endMs) / 2 < endMs) + 0.92),
                  ]
                : [x(startMs / unitMs), x(endMs / unitMs)];
            return (
              <g
                key={row.key}
                ref={row.key === selection.participants.at(-1) ? reveal : undefined}
                className="scarf-row"
                transform={`translate(0 ${r * rowPx})`}
                {...pressable(row.key, selection.participants.includes(row.participant), (additive) =>
                  select.participants([row.participant], additive),
                )}
              >
                <rect className="backdrop" width={width} height={rowPx} />
                <text x={left - 13} y={rowPx / 2} textAnchor="end">
                  {shorten(row.key)}
                </text>
                {group && (
                  <rect
                    x={left - 8}
                    width={3}
                    height={rowPx}
                    fill={group.color}
                    {...withTip(() => ({ title: group.name, color: group.color, rows: [] }))}
                  />
                )}
                <g opacity={isDimmed(selection.participants, row.participant) ? 0.5 : 1}>
                  {blocksOf(isInView(r) ? row.dwells : [], chartAois, selection).map(({ dwell, aoi, dimmed }, i) => {
                    const [from, to] =
                      time === 'ordinal' ? [x(i), x(i + 0.92)] : [x(dwell.startMs / unitMs), x(dwell.endMs / unitMs)];
                    const thickness = aoi === OTHER_AOI ? barPx * 0.5 : barPx;
                    // Only on a common time axis is the window one span that a veil can mark.
                    const outside =
                      time !== 'absolute' &&
                      timeWindow &&
                      (dwell.endMs <= timeWindow[0] || dwell.startMs >= timeWindow[1]);
                    return (
                      <rect
                        key={i}
                        x={from}
                        y={(rowPx - thickness) / 2}
                        width={Math.max(0.75, to - from)}
                        height={thickness}
                        rx={1}
                        fill={aoi.color}
                        opacity={
                          dimmed ||
                          outside ||
                          (found &&
                            !found.some((own) => inWindow((dwell.startMs + dwell.endMs) / 2, [own.startMs, own.endMs])))
                            ? 0.25
                            : undefined
                        }
                        {...withTip(() => dwellTip(row.key, dwell, aoi))}
                      />
                    );
                  })}
                  {hasEvents && trial && isInView(r) && (
                    <EventTicks
                      trial={trial}
                      placeOf={(ms) =>
                        inWindow(ms / unitMs, [x.domain()[0], x.domain()[1] + 1e-6]) ? x(ms / unitMs) : null
                      }
                      height={rowPx}
                    />
                  )}
                  {found && isInView(r) && (
                    <OccurrenceMarks
                      name={row.key}
                      occurrences={found}
                      placeOf={placeOf}
                      y={(rowPx - barPx) / 2}
                      height={barPx}
                    />
                  )}
                </g>
              </g>
            );
          })}
          <rect {...EXTENT} x={left} width={x.range()[1] - left} height={total} />
          {time === 'absolute' && <WindowVeil x={x} height={total} />}
          {time === 'absolute' && <PlayheadLine x={x} />}
        </svg>
      </div>
      <AxisStrip width={width} label={AXES[time].label}>
        <TimeAxis scale={x} y={2} unit={AXES[time].unit} />
      </AxisStrip>
      <div className="legend">
        <AoiLegend aois={[...chartAois, OTHER_AOI]} />
        {hasEvents && (
          <span>
            <span className="event-key" />
            Event
          </span>
        )}
        <ConditionLegend heading />
        <PaperKey />
      </div>
    </>
  );
}

export const ScarfPlotView = ({ settings }: { settings: ScarfPlotSettings }): ReactNode => (
  <WithDwells purpose="when each participant looked at which">
    {(result) => <Plot result={result} settings={settings} />}
  </WithDwells>
);
