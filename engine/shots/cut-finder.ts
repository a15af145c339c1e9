import type { Picture } from '@/engine/thumbnails/picture';

/** Frames are compared as this many patches, each of its mean colour, so that noise and small movements cancel. */
const COLUMNS = 16;
const ROWS = 9;
/** The least mean change of a colour channel at a cut, of 255. */
const MIN_CHANGE = 6;
/** A cut is this many times the change at any frame nearby. Pans, fades and flashes change several frames in a row. */
const STANDS_OUT = 2.5;
const NEARBY_FRAMES = 3;

function patchesOf({ width, height, data }: Picture): Float32Array {
  const patches = new Float32Array(COLUMNS * ROWS * 3);
  const share = (COLUMNS * ROWS) / (width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const patch = Math.floor((y * ROWS) / height) * COLUMNS + Math.floor((x * COLUMNS) / width);
      for (let c = 0; c < 3; c++) patches[patch * 3 + c] += data[(y * width + x) * 4 + c] * share;
    }
  }
  return patches;
}

/** Finds hard cuts in a video that it is shown frame by frame. */
export class CutFinder {
  /** Frames need be no larger. */
  static readonly SIZE = { width: 4 * COLUMNS, height: 4 * ROWS };
  private readonly changes: { ms: number; change: number }[] = [];
  private last: Float32Array | undefined;

  add(ms: number, frame: Picture): void {
    const last = this.last;
    const patches = patchesOf(frame);
    if (last)
      this.changes.push({
        ms,
        change: patches.reduce((sum, value, i) => sum + Math.abs(value - last[i]), 0) / patches.length,
      });
    this.last = patches;
  }

  /** The time of the first frame of each shot but the first. */
  cuts(): number[] {
    return this.changes
      .filter(
        (own, i) =>
          own.change >= MIN_CHANGE &&
          this.changes
            .slice(Math.max(0, i - NEARBY_FRAMES), i + NEARBY_FRAMES + 1)
            .every((other) => other === own || own.change >= STANDS_OUT * other.change),
      )
      .map(({ ms }) => Math.ceil(ms - 1e-3));
  }
}
