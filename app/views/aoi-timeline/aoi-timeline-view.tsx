import { scaleLinear } from 'd3-scale';
import type { ReactNode } from 'react';
import { AxisStrip, TimeAxis } from '@/app/charts/axis';
import { EXTENT } from '@/app/charts/cursors/spots';
import { blocksOf, dwellTip, shorten } from '@/app/charts/dwell-blocks';
import { WithDwells } from '@/app/charts/states';
import { PlayheadLine, useTimeBrush, WindowVeil } from '@/app/charts/time-chart';
import type { ViewProps } from '@/app/charts/view';
import { useLocal } from '@/app/model/local';
import { useResults } from '@/app/model/results';
import { OTHER_AOI, useScene } from '@/app/model/scene';
import { withTip } from '@/app/ui/tip';
import { useSize } from '@/app/ui/use-size';
import type { DwellsResult } from '@/engine/dwells/analysis';
import { aoiTimelineResults, timelineViewings, type AoiTimelineSettings } from '@/engine/dwells/view-models';
import { clamp } from '@/engine/numbers';

function Plot({ result, settings, pick }: ViewProps<AoiTimelineSettings> & { result: DwellsResult }): ReactNode {
  const scene = useScene();
  const { chartAois, selection, endMs } = scene;
  const { playback } = useLocal();
  const [ref, { width, height }] = useSize();
  const { viewings, row } = timelineViewings(result, settings, scene);
  const blocks = blocksOf(row?.dwells ?? [], chartAois, selection);
  const lanes = [...chartAois, OTHER_AOI].filter(
    (aoi) => settings.unvisited || blocks.some((block) => block.aoi === aoi),
  );

  useResults(row && aoiTimelineResults(row));
  const lanePx = clamp(height / lanes.length, 13, 70);
  const left = 18 + Math.max(4, ...lanes.map(({ name }) => shorten(name).length)) * 6.2;
  const x = scaleLinear([scene.startMs, endMs], [left, Math.max(left + 1, width - 12)]).clamp(true);
  const brush = useTimeBrush(x);
  const middles = new Map(lanes.map((aoi, i) => [aoi, (i + 0.5) * lanePx]));
  const total = Math.floor(lanes.length * lanePx);
  const steps = blocks
    .slice(1)
    .map(
      ({ dwell, aoi }, i) =>
        `M${x(blocks[i].dwell.endMs)} ${middles.get(blocks[i].aoi)}L${x(dwell.startMs)} ${middles.get(aoi)}`,
    );

  return (
    <>
      <div ref={ref} className="chart-rows" tabIndex={0} role="group" aria-label="Lanes">
        <svg width={width} height={total} role="img" aria-label={`AOI timeline of ${row?.key}`} {...brush}>
          {lanes.map((aoi) => (
            <g key={aoi.id} className="axis" transform={`translate(0 ${middles.get(aoi)})`}>
              <line className="grid-line" x1={left} x2={x.range()[1]} />
              <text x={left - 7} y={3.5} textAnchor="end">
                {shorten(aoi.name)}
              </text>
            </g>
          ))}
          <path d={steps.join('')} stroke="var(--ink-3)" />
          {blocks.map(({ dwell, aoi, dimmed }, i) => (
            <rect
              key={i}
              x={x(dwell.startMs)}
              y={(middles.get(aoi) ?? 0) - lanePx * 0.34}
              width={Math.max(1, x(dwell.endMs) - x(dwell.startMs))}
              height={lanePx * 0.68}
              rx={2}
              fill={aoi.color}
              opacity={dimmed ? 0.25 : undefined}
              cursor="pointer"
              onClick={() => playback.seek(dwell.startMs)}
              {...withTip(() => dwellTip(row?.key ?? '', dwell, aoi))}
            />
          ))}
          <rect {...EXTENT} x={left} width={x.range()[1] - left} height={total} />
          <WindowVeil x={x} height={total} />
          <PlayheadLine x={x} />
        </svg>
      </div>
      <AxisStrip width={width} label="Time">
        <TimeAxis scale={x} y={2} />
      </AxisStrip>
      <div className="legend">
        {viewings.map(({ key }, i) => (
          <button key={key} aria-pressed={key === row?.key} onClick={() => pick('viewing', i)}>
            {key}
          </button>
        ))}
        {selection.participants.length === 0 && (
          <span className="muted screen-only">Select a participant to see theirs</span>
        )}
      </div>
    </>
  );
}

export const AoiTimelineView = (view: ViewProps<AoiTimelineSettings>): ReactNode => (
  <WithDwells purpose="one participant's way through them">{(result) => <Plot result={result} {...view} />}</WithDwells>
);
