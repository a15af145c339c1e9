import { scaleLinear, type ScaleLinear } from 'd3-scale';
import { area, curveMonotoneX } from 'd3-shape';
import type { PointerEvent, ReactNode } from 'react';
import { AxisStrip, TimeAxis } from '@/app/charts/axis';
import { pointIn } from '@/app/charts/cursors/cursors';
import { EXTENT } from '@/app/charts/cursors/spots';
import { AoiLegend } from '@/app/charts/legends';
import { WithDwells } from '@/app/charts/states';
import { PlayheadLine, useTimeBrush, WindowVeil } from '@/app/charts/time-chart';
import { useResults } from '@/app/model/results';
import { OTHER_AOI, useScene } from '@/app/model/scene';
import { isDimmed, useSelector } from '@/app/model/selection';
import { isAdditive } from '@/app/ui/keys';
import { hideTip, showTip } from '@/app/ui/tip';
import { useSize } from '@/app/ui/use-size';
import type { DwellsResult } from '@/engine/dwells/analysis';
import {
  attentionOf,
  attentionResults,
  type Attention,
  type AttentionOverTimeSettings,
} from '@/engine/dwells/view-models';
import { formatPercent, formatRange } from '@/engine/number-format';
import { clamp } from '@/engine/numbers';
import { count } from '@/engine/words';

const LEFT = 44;
const TITLE_PX = 19;
const MIN_CHART_PX = 56;

function Chart({
  attention: { cohort, scanpaths, shares },
  bins,
  x,
  width,
  height,
}: {
  attention: Attention;
  bins: number;
  x: ScaleLinear<number, number>;
  width: number;
  height: number;
}): ReactNode {
  const { chartAois, selection } = useScene();
  const select = useSelector();
  const brush = useTimeBrush(x);
  const [startMs, endMs] = x.domain();
  const binMs = (endMs - startMs) / bins;
  const y = scaleLinear([0, 1], [height - 4, TITLE_PX]);
  const present = [...chartAois, OTHER_AOI].filter(({ name }) => shares.has(name));
  const tops = new Float64Array(bins);
  // Each bin's value stands at its middle; the first and the last also reach to the ends.
  const stops = [0, ...tops.keys(), bins - 1].map((bin, i) => ({
    bin,
    ms: clamp(startMs + (i - 0.5) * binMs, startMs, endMs),
  }));
  const bands = present.map((aoi) => {
    const bottoms = tops.slice();
    shares.get(aoi.name)?.forEach((share, bin) => (tops[bin] += share));
    const path = area<(typeof stops)[number]>(
      ({ ms }) => x(ms),
      ({ bin }) => y(bottoms[bin]),
      ({ bin }) => y(tops[bin]),
    ).curve(curveMonotoneX)(stops);
    return { aoi, path: path ?? '' };
  });
  const tip = (event: PointerEvent): void => {
    const bin = clamp(Math.floor((x.invert(pointIn(event.currentTarget, event)[0]) - startMs) / binMs), 0, bins - 1);
    const rows = present
      .map(({ name }) => ({ name, share: shares.get(name)?.[bin] ?? 0 }))
      .filter(({ share }) => share >= 0.005);
    showTip(event, {
      title: `${cohort.name}, ${formatRange([startMs + bin * binMs, startMs + (bin + 1) * binMs])}`,
      rows: rows
        .sort((a, b) => b.share - a.share)
        .slice(0, 10)
        .map(({ name, share }) => [name, formatPercent(share)]),
    });
  };
  return (
    <svg
      width={width}
      height={height}
      role="img"
      aria-label={`Attention of ${cohort.name}`}
      {...brush}
      onPointerMoveCapture={tip}
      onPointerLeave={hideTip}
    >
      {(height > 110 ? [0, 0.5, 1] : [0, 1]).map((share) => (
        <g key={share} className="axis">
          <line className="grid-line" x1={LEFT} x2={x.range()[1]} y1={y(share)} y2={y(share)} />
          <text x={LEFT - 5} y={y(share) + (share === 1 ? 6 : 2)} textAnchor="end">
            {formatPercent(share)}
          </text>
        </g>
      ))}
      <rect {...EXTENT} x={LEFT} y={y(1)} width={x.range()[1] - LEFT} height={Math.max(0, y(0) - y(1))} />
      {bands.map(({ aoi, path }) => (
        <path
          key={aoi.id}
          d={path}
          fill={aoi.color}
          opacity={isDimmed(selection.transition ?? selection.aois, aoi.id) ? 0.25 : 1}
          onClick={(event) => select.aoi(aoi.id, isAdditive(event))}
        />
      ))}
      <WindowVeil x={x} height={height} />
      <circle cx={LEFT + 4} cy={10} r={4} fill={cohort.color} />
      <text className="chart-title" x={LEFT + 13} y={14}>
        {cohort.name}
        <tspan className="axis"> share of {count(scanpaths, 'scanpath')}</tspan>
      </text>
      <PlayheadLine x={x} />
    </svg>
  );
}

function Plot({ result, settings }: { result: DwellsResult; settings: AttentionOverTimeSettings }): ReactNode {
  const scene = useScene();
  const [ref, { width, height }] = useSize();
  const charts = attentionOf(result, settings, scene);
  useResults(attentionResults(charts, settings, scene));
  const x = scaleLinear([scene.startMs, scene.endMs], [LEFT, Math.max(LEFT + 1, width - 12)]).clamp(true);
  return (
    <>
      <div ref={ref} className="chart-rows" tabIndex={0} role="group" aria-label="Charts">
        {width > 0 &&
          charts.map((attention, i) => (
            <Chart
              key={i}
              attention={attention}
              bins={settings.bins}
              x={x}
              width={width}
              height={Math.max(MIN_CHART_PX, Math.floor(height / charts.length))}
            />
          ))}
      </div>
      <AxisStrip width={width} label="Time">
        <TimeAxis scale={x} y={2} />
      </AxisStrip>
      <div className="legend">
        <AoiLegend aois={[...scene.chartAois, OTHER_AOI]} />
      </div>
    </>
  );
}

export const AttentionOverTimeView = ({ settings }: { settings: AttentionOverTimeSettings }): ReactNode => (
  <WithDwells purpose="how attention moves between them">
    {(result) => <Plot result={result} settings={settings} />}
  </WithDwells>
);
