import { scaleLinear } from 'd3-scale';
import { useState, type ReactNode } from 'react';
import { AxisStrip, TimeAxis } from '@/app/charts/axis';
import { EXTENT } from '@/app/charts/cursors/spots';
import { blocksOf, dwellTip, shorten } from '@/app/charts/dwell-blocks';
import { WithDwells } from '@/app/charts/states';
import { PlayheadLine, useTimeBrush, WindowVeil } from '@/app/charts/time-chart';
import { useLocal } from '@/app/model/local';
import { useResults } from '@/app/model/results';
import { OTHER_AOI, useScene } from '@/app/model/scene';
import { withTip } from '@/app/ui/tip';
import { useSize } from '@/app/ui/use-size';
import { dwellsAnalysis, type DwellsResult } from '@/engine/dwells/analysis';
import { clamp } from '@/engine/numbers';
import { inSharedOrder } from '@/engine/study/participants';
import type { AoiTimelineSettings } from './definition';

function Plot({ result, settings }: { result: DwellsResult; settings: AoiTimelineSettings }): ReactNode {
  const { shown, chartAois, selection, endMs } = useScene();
  const { playback } = useLocal();
  const [ref, { width, height }] = useSize();
  const [chosenKey, chooseKey] = useState<string>();
  const participant = selection.participants.at(0) ?? inSharedOrder(result, shown).at(0)?.participant;
  const viewings = result.filter((row) => row.participant === participant);
  const row = viewings.find(({ key }) => key === chosenKey) ?? viewings.at(0);
  const blocks = blocksOf(row?.dwells ?? [], chartAois, selection);
  const lanes = [...chartAois, OTHER_AOI].filter(
    (aoi) => settings.unvisited || blocks.some((block) => block.aoi === aoi),
  );

  useResults(
    row && {
      tables: { Dwells: () => dwellsAnalysis.toTable([row]) },
      method: () => `The timeline shows the dwells of ${row.key}, with a lane for each AOI.`,
    },
  );
  const lanePx = clamp(height / lanes.length, 13, 70);
  const left = 18 + Math.max(4, ...lanes.map(({ name }) => shorten(name).length)) * 6.2;
  const x = scaleLinear([0, endMs], [left, Math.max(left + 1, width - 12)]).clamp(true);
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
        {viewings.map(({ key }) => (
          <button key={key} aria-pressed={key === row?.key} onClick={() => chooseKey(key)}>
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

export const AoiTimelineView = ({ settings }: { settings: AoiTimelineSettings }): ReactNode => (
  <WithDwells purpose="one participant's way through them">
    {(result) => <Plot result={result} settings={settings} />}
  </WithDwells>
);
