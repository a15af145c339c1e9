import { FlatScene } from '@/app/charts/stimulus/flat-scene';
import { Dots, Ribbons, type Dot } from '@/app/charts/webgl/ribbons';
import type { Stroke } from './drawing';

export class RoutesScene extends FlatScene {
  private readonly ribbons = new Ribbons(this.resolution, 1);
  private readonly dots = new Dots(2);

  constructor(container: HTMLElement) {
    super(container);
    this.scene.add(this.ribbons, this.dots);
  }

  showDrawing({ strokes, dots }: { strokes: readonly Stroke[]; dots: readonly Dot[] }): void {
    const starts = new Uint32Array(strokes.length + 1);
    strokes.forEach(({ line }, s) => (starts[s + 1] = starts[s] + line.length));
    const count = starts[strokes.length];
    const x = new Float64Array(count);
    const y = new Float64Array(count);
    const widths = new Float32Array(count);
    const colors = new Uint8Array(4 * count);
    strokes.forEach(({ line, width, color }, s) =>
      line.forEach((point, i) => {
        const at = starts[s] + i;
        [x[at], y[at], widths[at]] = [...point, width];
        colors.set(color, 4 * at);
      }),
    );
    this.ribbons.shape({ x, y, starts }, widths);
    this.ribbons.paint(colors, [...strokes.keys()]);
    this.dots.place(dots);
    this.invalidate();
  }
}
