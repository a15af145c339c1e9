// Paints a matrix of any size in a time that depends only on its frame.
import { rgb } from 'd3-color';
import { interpolateLab } from 'd3-interpolate';
import { hexOf, short, tag } from '@/app/charts/svg-markup';
import { densityOf, drawings } from '@/app/ui/paper';
import { clamp } from '@/engine/numbers';
import { inView, placeAt, type MatrixFrame } from './cells';

export interface MatrixColors {
  /** A cell is a grid with this many parts to a side. */
  parts?: number;
  /** A pixel, from `pixelOf`. Parts count row by row; -1 is the whole cell, where its parts would be too small to see. */
  colorAt(row: number, column: number, part: number): number;
  /** The colour of the lines between cells. */
  gap: number;
  /** Drawn over each cell, from its top left corner, once cells are `fromPx` wide. */
  detail?: {
    name: string;
    fromPx: number;
    /** The width from which it is easy to read. */
    clearPx: number;
    draw(context: CanvasRenderingContext2D, row: number, column: number, px: number): void;
  };
}

/** A colour as its four bytes in an image. */
export function pixelOf(color: string): number {
  const { r, g, b } = rgb(color);
  return new Uint32Array(Uint8ClampedArray.of(r, g, b, 255).buffer)[0];
}

/** Pixels for shares from 0 to 1, worked out once. */
export function pixelRamp(colorOf: (share: number) => string): (share: number) => number {
  const pixels = Uint32Array.from({ length: 256 }, (_, i) => pixelOf(colorOf(i / 255)));
  return (share) => pixels[Math.round(clamp(share, 0, 1) * 255)];
}

export const rampBetween = (from: string, to: string): ((share: number) => number) =>
  pixelRamp(interpolateLab(from, to));

const GAPS_FROM_PX = 7;

function fill(image: ImageData, frame: MatrixFrame, density: number, { parts = 1, colorAt, gap }: MatrixColors): void {
  const pixels = new Uint32Array(image.data.buffer);
  const side = frame.cellPx * density >= parts ? parts : 1;
  // For each pixel along an axis, its part among all of the matrix's, or -1 between cells.
  const [xs, ys] = ([0, 1] as const).map((axis) =>
    Int32Array.from({ length: axis ? image.height : image.width }, (_, px) => {
      const [place, next] = [0.5, 1.5].map((offset) => placeAt(frame, axis, (px + offset) / density));
      return frame.cellPx >= GAPS_FROM_PX && Math.floor(next) > place ? -1 : Math.floor(place * side);
    }),
  );
  ys.forEach((y, line) => {
    const at = line * xs.length;
    if (y < 0) return void pixels.fill(gap, at, at + xs.length);
    if (y === ys[line - 1]) return void pixels.copyWithin(at, at - xs.length, at);
    for (let i = 0, color = gap; i < xs.length; i++) {
      const x = xs[i];
      if (x < 0) color = gap;
      else if (i === 0 || x !== xs[i - 1])
        color = colorAt(Math.floor(y / side), Math.floor(x / side), side < parts ? -1 : (y % side) * side + (x % side));
      pixels[at + i] = color;
    }
  });
}

/** In a figure, a matrix with more parts than this to a side is an image. */
const MAX_SHAPES = 200;

/** One path for each colour. */
function toSvg({ count, cellPx, scroll }: MatrixFrame, { parts = 1, colorAt }: MatrixColors): string {
  const px = (cellPx - (cellPx >= GAPS_FROM_PX ? 0.7 : 0)) / parts;
  const paths = new Map<number, string>();
  for (let y = 0; y < count * parts; y++) {
    for (let x = 0; x < count * parts; x++) {
      const color = colorAt(Math.floor(y / parts), Math.floor(x / parts), (y % parts) * parts + (x % parts));
      const [left, top] = [x, y].map((at, axis) =>
        short(Math.floor(at / parts) * cellPx + (at % parts) * px - scroll[axis]),
      );
      paths.set(color, `${paths.get(color) ?? ''}M${left} ${top}h${short(px)}v${short(px)}h${-short(px)}z`);
    }
  }
  return [...paths]
    .map(([color, d]) => tag('path', { d, fill: hexOf(new Uint8Array(Uint32Array.of(color).buffer)) }))
    .join('');
}

const TILE_PX = 96;
const MAX_TILES = 600;
const BUDGET_MS = 8;

/** Details are drawn into tiles, a few in each frame, so that scrolling never waits for them. */
export class Painter {
  private readonly tiles = new Map<string, { canvas: HTMLCanvasElement; of: MatrixColors['detail'] }>();
  private tiling = '';
  private request = 0;

  constructor(private readonly canvas: HTMLCanvasElement) {}

  /** Paints until it is done, or until the returned function is called. */
  paint(frame: MatrixFrame, picture: MatrixColors): () => void {
    const density = densityOf(this.canvas);
    const [width, height] = [frame.width, frame.height].map((px) => Math.max(1, Math.round(px * density)));
    const context = Object.assign(this.canvas, { width, height }).getContext('2d');
    const image = new ImageData(width, height);
    fill(image, frame, density, picture);
    const isPlain =
      (!picture.detail || frame.cellPx < picture.detail.fromPx) && frame.count * (picture.parts ?? 1) <= MAX_SHAPES;
    if (isPlain) drawings.set(this.canvas, () => toSvg(frame, picture));
    else drawings.delete(this.canvas);
    const tiling = [frame.cellPx, frame.count, density].join();
    if (tiling !== this.tiling || this.tiles.size > MAX_TILES) this.tiles.clear();
    this.tiling = tiling;
    const step = (): void => {
      if (!context) return;
      context.putImageData(image, 0, 0);
      const { detail } = picture;
      const done = !detail || frame.cellPx < detail.fromPx || this.addDetails(context, frame, density, detail);
      this.canvas.ariaBusy = String(!done);
      if (!done) this.request = requestAnimationFrame(step);
    };
    step();
    return () => cancelAnimationFrame(this.request);
  }

  /** Returns whether every tile in view is up to date. One that is not is still shown, which avoids flicker. */
  private addDetails(
    target: CanvasRenderingContext2D,
    frame: MatrixFrame,
    density: number,
    detail: NonNullable<MatrixColors['detail']>,
  ): boolean {
    const { cellPx, count, scroll } = frame;
    const cells = Math.ceil(TILE_PX / cellPx);
    const [lefts, tops] = ([0, 1] as const).map((axis) => new Set(inView(frame, axis).map((i) => i - (i % cells))));
    const deadline = performance.now() + BUDGET_MS;
    let done = true;
    for (const top of tops) {
      for (const left of lefts) {
        let tile = this.tiles.get(`${top} ${left}`);
        if (tile?.of !== detail && performance.now() > deadline) done = false;
        else if (tile?.of !== detail) {
          const side = Math.ceil(cells * cellPx * density);
          const canvas = Object.assign(document.createElement('canvas'), { width: side, height: side });
          // In software, so that the time is spent here, where it is measured, and not later on the GPU.
          const context = canvas.getContext('2d', { willReadFrequently: true });
          for (let row = top; context && row < Math.min(count, top + cells); row++) {
            for (let column = left; column < Math.min(count, left + cells); column++) {
              context.setTransform(
                density,
                0,
                0,
                density,
                (column - left) * cellPx * density,
                (row - top) * cellPx * density,
              );
              detail.draw(context, row, column, cellPx - 1);
            }
          }
          this.tiles.set(`${top} ${left}`, (tile = { canvas, of: detail }));
        }
        const [x, y] = [left, top].map((first, axis) => Math.round((first * cellPx - scroll[axis]) * density));
        if (tile) target.drawImage(tile.canvas, x, y);
      }
    }
    return done;
  }
}
