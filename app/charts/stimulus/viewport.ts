import type { Point } from '@/engine/aoi/shape';
import { clamp } from '@/engine/numbers';
import type { Size } from '@/engine/recording/scanpath';

/** Relative to the stimulus, so that it still holds when the panel is resized. */
export interface Framing {
  zoom: number;
  /** The point in the middle of the panel, as fractions of the stimulus. */
  centre: Point;
}

export const WHOLE: Framing = { zoom: 1, centre: [0.5, 0.5] };
const MARGIN_PX = 10;

/** Between stimulus pixels and the panel's. */
export class Viewport {
  /** Panel pixels for each stimulus pixel, when the whole stimulus just fits. */
  readonly fit: number;
  readonly scale: number;
  private readonly origin: Point;

  constructor(
    readonly panel: Size,
    readonly stimulus: Size,
    private readonly framing: Framing,
  ) {
    const room = (side: keyof Size): number => Math.max(1, panel[side] - 2 * MARGIN_PX) / stimulus[side];
    this.fit = Math.min(room('width'), room('height'));
    this.scale = this.fit * framing.zoom;
    this.origin = [
      panel.width / 2 - framing.centre[0] * stimulus.width * this.scale,
      panel.height / 2 - framing.centre[1] * stimulus.height * this.scale,
    ];
  }

  get middle(): Point {
    return [this.panel.width / 2, this.panel.height / 2];
  }

  toScreen([x, y]: Point): Point {
    return [this.origin[0] + x * this.scale, this.origin[1] + y * this.scale];
  }

  toData([x, y]: Point): Point {
    return [(x - this.origin[0]) / this.scale, (y - this.origin[1]) / this.scale];
  }

  /** The framing, at `zoom`, that shows the stimulus point `data` at the panel point `screen`. */
  pin(data: Point, screen: Point, zoom = this.framing.zoom): Framing {
    const centre = (axis: 0 | 1, length: number): number =>
      clamp((data[axis] + (this.middle[axis] - screen[axis]) / (this.fit * zoom)) / length, -0.5, 1.5);
    return { zoom, centre: [centre(0, this.stimulus.width), centre(1, this.stimulus.height)] };
  }

  zoomed(factor: number, about: Point = this.middle): Framing {
    return this.pin(this.toData(about), about, clamp(this.framing.zoom * factor, 0.4, 40));
  }
}
