import { FlatScene } from '@/app/charts/stimulus/flat-scene';
import { Dots, Ribbons, type Dot } from '@/app/charts/webgl/ribbons';
import type { Curves } from '@/engine/flow/curves';
import type { Size } from '@/engine/recording/scanpath';
import type { arrowRibbons } from './arrows';
import type { Maps } from './maps';
import { Streaks, type StreakOptions } from './streaks';

/** How long a streak's head takes to travel its trace. */
const PERIOD_MS = 1600;

export class FlowScene extends FlatScene {
  private readonly ribbons = new Ribbons(this.resolution, 1);
  private readonly arrows = new Ribbons(this.resolution, 2);
  private readonly dots = new Dots(3);
  private readonly streaks = new Streaks();

  constructor(container: HTMLElement) {
    super(container);
    this.scene.add(this.ribbons, this.arrows, this.dots, this.streaks);
    this.canvas.addEventListener('webglcontextrestored', () => (this.streaks.stale = true));
  }

  shapeStrands(curves: Curves, widths: Float32Array, offsets: Float32Array): void {
    this.ribbons.shape(curves, widths, offsets);
  }

  paintStrands(colors: Uint8Array, order: readonly number[]): void {
    this.ribbons.paint(colors, order);
    this.invalidate();
  }

  placeArrows({ curves, widths, colors }: ReturnType<typeof arrowRibbons>): void {
    this.arrows.shape(curves, widths);
    this.arrows.paint(colors, [...curves.starts.subarray(1).keys()]);
    this.invalidate();
  }

  placeDots(dots: readonly Dot[], dark: boolean): void {
    this.dots.place(dots, dark ? 0.06 : 1);
    this.invalidate();
  }

  /** Shows them until the returned function is called. */
  showStreaks(size: Size, maps: Maps, options: StreakOptions): () => void {
    this.streaks.set(size, maps, options);
    let request = 0;
    const advance = (now: number): void => {
      this.streaks.phase = now / PERIOD_MS;
      this.invalidate();
      request = requestAnimationFrame(advance);
    };
    if (options.moving) advance(0);
    this.invalidate();
    return () => {
      cancelAnimationFrame(request);
      this.streaks.visible = false;
      this.invalidate();
    };
  }

  override draw(): void {
    this.streaks.walk(this.renderer);
    super.draw();
  }
}
