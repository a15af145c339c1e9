import './metrics.css';
import { scaleLinear } from 'd3-scale';
import { ChartSpline } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { WithMetrics, type Metrics } from '@/app/charts/metrics/use-metrics';
import { usePicking } from '@/app/charts/metrics/use-picking';
import type { ViewProps } from '@/app/charts/view';
import { useResults } from '@/app/model/results';
import { useScene } from '@/app/model/scene';
import { Empty } from '@/app/ui/feedback';
import { withTip } from '@/app/ui/tip';
import { useSize } from '@/app/ui/use-size';
import { correlation, rangeOf } from '@/engine/metrics/columns';
import type { MetricSettings } from '@/engine/metrics/settings';
import { parallelCoordinatesResults } from '@/engine/metrics/view-models';
import { formatNumber, formatValue } from '@/engine/number-format';
import { Axis } from './axis';
import { ParallelCurves } from './curves';
import { Legend } from './legend';
import { Lines } from './lines';
import { Toolbar } from './toolbar';
import { useColoring } from './use-coloring';

/** What the names above and the weights below take, as in the style sheet. */
const AROUND_PX = 58;
const LEFT_PX = 44;
const MIN_GAP_PX = 58;
/** Below an axis, for missing values and correlations. */
const FOOT_PX = 17;

function Plot({ metrics }: { metrics: Metrics }): ReactNode {
  const { table, axes, brushing, settings } = metrics;
  const picking = usePicking(metrics, table);
  const coloring = useColoring(metrics);
  useResults(parallelCoordinatesResults(metrics, useScene()));
  const [ref, size] = useSize();
  const gap = Math.max(MIN_GAP_PX, Math.floor((size.width - LEFT_PX - 4) / Math.max(1, axes.length)));
  const left = LEFT_PX + Math.floor(gap / 2);
  const height = Math.max(60, size.height - AROUND_PX);
  const inverted = settings.inverted;
  const { scales, heights } = useMemo(() => {
    const all = axes.map(({ key, values }) =>
      scaleLinear(rangeOf(values), inverted.includes(key) ? [6, height - FOOT_PX] : [height - FOOT_PX, 6]),
    );
    const place = (value: number, axis: number): number => (Number.isNaN(value) ? height - 2 : all[axis](value));
    return {
      scales: all,
      heights: axes.map(({ values }, axis) => new Float32Array(values.map((value) => place(value, axis)))),
    };
  }, [axes, inverted, height]);
  const { smoothing, bundling } = settings;
  const classes = bundling > 0 ? coloring.classes : null;
  const curves = useMemo(
    () =>
      new ParallelCurves({ heights, gap, smoothing, bundling, bundles: classes && classes.map((index) => index - 1) }),
    [heights, gap, smoothing, bundling, classes],
  );
  const correlations = useMemo(
    () => axes.slice(1).map(({ values }, i) => correlation(axes[i].values, values, brushing.rows)),
    [axes, brushing],
  );

  return (
    <>
      <Toolbar metrics={metrics} picking={picking} coloring={coloring} />
      <div ref={ref} className="parallel">
        {axes.length < 2 ? (
          <Empty icon={ChartSpline} title="This plot needs two axes" text="Show some of the hidden ones again.">
            <button className="button" onClick={() => metrics.set('hidden', [])}>
              Show all axes
            </button>
          </Empty>
        ) : (
          size.width > 0 && (
            <>
              <Lines
                metrics={metrics}
                picking={picking}
                coloring={coloring}
                curves={curves}
                left={left}
                height={height}
              />
              <span className="parallel-caption correlations">r</span>
              <span className="parallel-caption">Weight</span>
              {correlations.map((r, i) => (
                <span
                  key={i}
                  className="correlation numeric"
                  data-strong={Math.abs(r) >= 0.7}
                  style={{ left: left + (i + 0.5) * gap }}
                  {...withTip(() => ({
                    title: `${axes[i].name} and ${axes[i + 1].name}`,
                    rows: [["Pearson's r", formatValue(r)]],
                  }))}
                >
                  {Number.isNaN(r) ? '–' : formatNumber(r, 2).replace('-', '−')}
                </span>
              ))}
              {axes.map((column, i) => (
                <Axis
                  key={column.key}
                  metrics={metrics}
                  column={column}
                  scale={scales[i]}
                  x={left + i * gap}
                  gap={gap}
                />
              ))}
            </>
          )
        )}
      </div>
      <Legend metrics={metrics} coloring={coloring} />
    </>
  );
}

export const MetricsView = (view: ViewProps<MetricSettings>): ReactNode => (
  <WithMetrics {...view}>{(metrics) => <Plot metrics={metrics} />}</WithMetrics>
);
