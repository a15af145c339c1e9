import type { Rgb } from '@/app/charts/colors';
import { hexOf, tag } from '@/app/charts/svg-markup';
import { drawings } from '@/app/ui/paper';
import type { ParallelCurves } from './curves';
import { NO_LAYER, opacities, Raster } from './raster';

/** Up to this many lines are stroked, which is crisper. */
const MAX_STROKED = 120;
const BUDGET_MS = 10;

export interface LineStyle {
  /** For each line, its index into `colors`, or `NO_LAYER` to leave it out. */
  layers: Int16Array;
  colors: readonly Rgb[];
  /** Whether the lines are only context. */
  faint?: boolean;
}

export function pathOf(curves: ParallelCurves, line: number): string {
  const heights = new Float32Array(curves.width + 1);
  curves.trace(line, heights);
  const { gap } = curves.options;
  const pieces = curves.straight ? 1 : 12;
  const xs = Array.from({ length: (curves.width / gap) * pieces + 1 }, (_, i) => Math.round((i * gap) / pieces));
  return `M${xs.map((x) => `${x} ${heights[x].toFixed(1)}`).join('L')}`;
}

const strokeOf = (count: number, faint = false): [width: number, opacity: number] =>
  faint ? [1, 0.22] : count <= 8 ? [2, 0.85] : count <= 50 ? [1.25, 0.85] : [1, count <= MAX_STROKED ? 0.6 : 0.28];

function toSvg(curves: ParallelCurves, { layers, colors, faint }: LineStyle, count: number): string {
  const [width, opacity] = strokeOf(count, faint);
  const paths = [...layers].map((layer, line) =>
    layer === NO_LAYER ? '' : tag('path', { d: pathOf(curves, line), stroke: hexOf(colors[layer]) }),
  );
  return tag(
    'g',
    { fill: 'none', 'stroke-width': width, 'stroke-opacity': opacity, 'stroke-linejoin': 'round' },
    paths.join(''),
  );
}

/** Draws lines on a canvas. What it cannot finish within a frame, it goes on with in the next. */
export class LinePainter {
  private raster: { of: ParallelCurves; counts: Raster; image: ImageData } | undefined;
  private request = 0;

  constructor(private readonly canvas: HTMLCanvasElement) {}

  private contextFor(width: number, height: number): CanvasRenderingContext2D | null {
    const { canvas } = this;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    return canvas.getContext('2d', { willReadFrequently: true });
  }

  private stroke(curves: ParallelCurves, height: number, { layers, colors, faint }: LineStyle, count: number): void {
    const density = Math.min(devicePixelRatio, 2);
    const context = this.contextFor(Math.max(1, Math.round(curves.width * density)), Math.round(height * density));
    if (!context) return;
    context.reset();
    context.scale(density, density);
    [context.lineWidth, context.globalAlpha] = strokeOf(count, faint);
    context.lineJoin = 'round';
    layers.forEach((layer, line) => {
      if (layer === NO_LAYER) return;
      context.strokeStyle = `rgb(${colors[layer].join()})`;
      context.stroke(new Path2D(pathOf(curves, line)));
    });
  }

  /** Paints until it is done, or until the returned function is called. */
  paint(curves: ParallelCurves, height: number, look: LineStyle): () => void {
    const count = look.layers.reduce((n, layer) => n + Number(layer !== NO_LAYER), 0);
    this.canvas.ariaBusy = 'false';
    drawings.set(this.canvas, () => toSvg(curves, look, count));
    if (count <= MAX_STROKED) {
      this.stroke(curves, height, look, count);
      return () => {};
    }
    if (this.raster?.of !== curves || this.raster.counts.height !== height) {
      const counts = new Raster(curves, height);
      this.raster = { of: curves, counts, image: new ImageData(counts.width, height) };
    }
    const { counts, image } = this.raster;
    const opacity = look.faint ? opacities(0.08, 0.3, count / 15) : opacities(0.28, 1, count / 15);
    const step = (): void => {
      const done = counts.update(look.layers, performance.now() + BUDGET_MS);
      counts.paint(image.data, look.colors, opacity);
      this.contextFor(counts.width, height)?.putImageData(image, 0, 0);
      this.canvas.ariaBusy = String(!done);
      if (!done) this.request = requestAnimationFrame(step);
    };
    step();
    return () => cancelAnimationFrame(this.request);
  }
}
