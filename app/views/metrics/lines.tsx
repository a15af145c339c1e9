import { useCallback, useLayoutEffect, useMemo, useState, type PointerEvent, type ReactNode } from 'react';
import { toRgb } from '@/app/charts/colors';
import { pointIn } from '@/app/charts/cursors/cursors';
import { EXTENT } from '@/app/charts/cursors/spots';
import type { Metrics } from '@/app/charts/metrics/use-metrics';
import type { Picking } from '@/app/charts/metrics/use-picking';
import { isAdditive } from '@/app/ui/keys';
import { hideTip, showTip } from '@/app/ui/tip';
import { formatValue } from '@/engine/number-format';
import { NO_GROUP_COLOR } from '@/engine/study/participants';
import type { ParallelCurves } from './curves';
import { LinePainter, pathOf, type LineStyle } from './line-painter';
import { NO_LAYER } from './raster';
import type { Coloring } from './use-coloring';

function Layer({ curves, height, look }: { curves: ParallelCurves; height: number; look: LineStyle }): ReactNode {
  const [painter, setPainter] = useState<LinePainter>();
  const ref = useCallback(
    (canvas: HTMLCanvasElement | null) => void (canvas && setPainter(new LinePainter(canvas))),
    [],
  );
  useLayoutEffect(() => painter?.paint(curves, height, look), [painter, curves, height, look]);
  return <canvas ref={ref} className="fill" />;
}

interface LinesProps {
  metrics: Metrics;
  picking: Picking;
  coloring: Coloring;
  curves: ParallelCurves;
  left: number;
  height: number;
}

/** Lines that are brushed, and selected if any is, are in colour. The others lie behind them in grey. */
export function Lines({
  metrics: { table, axes, brushing },
  picking: { selected, select },
  coloring,
  curves,
  left,
  height,
}: LinesProps): ReactNode {
  const [hovered, setHovered] = useState<{ line: number | undefined; of: ParallelCurves }>();
  const strong = useMemo(
    () => (selected.size > 0 ? brushing.rows.filter((row) => selected.has(row)) : brushing.rows),
    [brushing, selected],
  );
  const look = useMemo((): LineStyle => {
    const layers = new Int16Array(curves.count).fill(NO_LAYER);
    for (const row of strong) layers[row] = coloring.classes[row];
    return { layers, colors: coloring.colors };
  }, [curves.count, strong, coloring]);
  const hasContext = strong.length < curves.count;
  const context = useMemo(
    (): LineStyle => ({
      layers: new Int16Array(curves.count).fill(hasContext ? 0 : NO_LAYER),
      colors: [toRgb(NO_GROUP_COLOR)],
      faint: true,
    }),
    [curves.count, hasContext],
  );
  const lineAt = (event: Pick<PointerEvent, 'currentTarget' | 'clientX' | 'clientY'>): number | undefined => {
    const [x, y] = pointIn(event.currentTarget, event);
    return curves.nearest(strong, x, y, 5) ?? (selected.size > 0 ? curves.nearest(brushing.rows, x, y, 5) : undefined);
  };
  return (
    <div
      className="parallel-lines"
      style={{ left, width: curves.width, height }}
      onPointerMove={(event) => {
        const line = lineAt(event);
        setHovered({ line, of: curves });
        if (line === undefined) return hideTip();
        const first = Math.floor(pointIn(event.currentTarget, event)[0] / curves.options.gap);
        const rows = axes
          .slice(first, first + 2)
          .map(({ name, unit, values }): [string, string] => [name, formatValue(values[line], unit)]);
        showTip(event, { title: table.items[line].name, rows });
      }}
      onPointerLeave={() => {
        setHovered(undefined);
        hideTip();
      }}
      onClick={(event) => {
        const line = lineAt(event);
        select(line === undefined ? [] : [line], isAdditive(event));
      }}
    >
      <div {...EXTENT} className="parallel-extent" />
      <Layer curves={curves} height={height} look={context} />
      <Layer curves={curves} height={height} look={look} />
      <svg className="fill">
        {hovered?.of === curves && hovered.line !== undefined && <path d={pathOf(curves, hovered.line)} />}
      </svg>
    </div>
  );
}
