// Runs in the browser: one drag of a brush over parallel coordinates.
import { ParallelCurves } from '@/app/views/metrics/curves';
import { LinePainter } from '@/app/views/metrics/line-painter';
import { NO_LAYER } from '@/app/views/metrics/raster';
import { correlation, rangeOf } from '@/engine/metrics/columns';
import { quantile } from '@/engine/numbers';

const GAP_PX = 64;
const HEIGHT_PX = 300;
const BRUSH_PX = 60;
const STEP_PX = 4;

const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

export async function measure(metrics: (number | null)[][]): Promise<Record<string, number>> {
  const columns = metrics.map((values) => Float64Array.from(values, (value) => value ?? NaN));
  const heights = columns.map((values) => {
    const [low, high] = rangeOf(values);
    return Float32Array.from(values, (value) => HEIGHT_PX * (1 - ((value - low) / (high - low) || 0)));
  });
  const curves = new ParallelCurves({ heights, gap: GAP_PX, smoothing: 0, bundling: 0, bundles: null });
  const [ours, plain] = [0, 1].map(() =>
    Object.assign(document.createElement('canvas'), { width: curves.width, height: HEIGHT_PX }),
  );
  const painter = new LinePainter(ours);
  const context = plain.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('There is no canvas');
  const all = Array.from({ length: curves.count }, (_, line) => line);
  // The fixation rate, whose values are spread along the whole axis.
  const brushed = (top: number): number[] =>
    all.filter((line) => heights[7][line] >= top && heights[7][line] <= top + BRUSH_PX);

  const [oursMs, wholeMs, baselineMs]: number[][] = [[], [], []];
  for (let top = 0; top + BRUSH_PX <= HEIGHT_PX; top += STEP_PX) {
    await nextFrame();
    const start = performance.now();
    const lines = brushed(top);
    const layers = new Int16Array(curves.count).fill(NO_LAYER);
    for (const line of lines) layers[line] = line % 3;
    columns.slice(1).forEach((values, i) => correlation(columns[i], values, lines));
    painter.paint(curves, HEIGHT_PX, {
      layers,
      colors: [
        [61, 111, 214],
        [238, 119, 51],
        [0, 153, 136],
      ],
    });
    oursMs.push(performance.now() - start);
    while (ours.ariaBusy === 'true') await nextFrame();
    wholeMs.push(performance.now() - start);

    const plainStart = performance.now();
    context.reset();
    context.strokeStyle = '#3d6fd640';
    for (const line of brushed(top)) {
      context.beginPath();
      heights.forEach((along, axis) => context.lineTo(axis * GAP_PX, along[line]));
      context.stroke();
    }
    context.getImageData(0, 0, 1, 1);
    baselineMs.push(performance.now() - plainStart);
  }
  const p95 = (times: number[]): number => Math.round(quantile(times, 0.95));
  return { oursMs: p95(oursMs), completeMs: p95(wholeMs), baselineMs: p95(baselineMs) };
}
