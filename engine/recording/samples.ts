// Samples, saccades and blinks are kept in one file for each import, and a trial holds only their places in it.
// The file is a series of blocks, little-endian and without a header. A block of N samples is N float64 times, then N
// float32 values each of x, y, the left pupil and the right pupil. Any other block is rows of float64 values.
import { z } from 'zod';

const blockSchema = z.tuple([z.int().min(0), z.int().min(0)]);
const triple = z.tuple([z.number(), z.number(), z.number()]);

export const detailSchema = z.object({
  samples: z.array(blockSchema),
  /** Samples are as the file had them. Time, x and y are multiplied by `scale`, and then `origin` is subtracted. */
  scale: triple,
  origin: triple,
  pupilUnit: z.string().optional(),
  /** Only those that the tracker found. */
  saccades: blockSchema.optional(),
  blinks: blockSchema.optional(),
  /** The tracker's mean pupil size in each fixation, for a trial without samples. */
  pupils: blockSchema.optional(),
});

export type Block = [offset: number, rows: number];
/** `file` is set when a recording is loaded, and is not stored in it. */
export type Detail = z.infer<typeof detailSchema> & { file?: string };

export const SAMPLE_BYTES = 24;

/** The values in a row of each kind of block. Times are in ms from the trial's zero, and unknown values are NaN. */
export const ROW_FIELDS = {
  saccades: ['start', 'duration', 'fromX', 'fromY', 'toX', 'toY', 'amplitudeDeg', 'peakDegPerS'],
  blinks: ['start', 'duration'],
  pupils: ['start', 'duration', 'pupil'],
} as const;

export type RowKind = keyof typeof ROW_FIELDS;
export const ROW_KINDS = ['saccades', 'blinks', 'pupils'] as const;
export type RowOf<Kind extends RowKind> = Record<(typeof ROW_FIELDS)[Kind][number], number>;

/** Returns a copy that begins at the start of its buffer. */
export type ReadBytes = (file: string | undefined, offset: number, length: number) => Uint8Array<ArrayBuffer>;

/** Where an import writes that file. */
export interface SampleStore {
  readonly size: number;
  append(bytes: Uint8Array): void;
  /** Forgets all that lies beyond `size`. */
  truncate(size: number): void;
  read: ReadBytes;
}

export function memorySampleStore(): SampleStore {
  let held = new Uint8Array(1024);
  let size = 0;
  return {
    get size() {
      return size;
    },
    append(bytes) {
      if (size + bytes.length > held.length) {
        const larger = new Uint8Array(2 * (size + bytes.length));
        larger.set(held);
        held = larger;
      }
      held.set(bytes, size);
      size += bytes.length;
    },
    truncate: (to) => void (size = to),
    read: (_, offset, length) => held.slice(offset, offset + length),
  };
}

export function writeRows<Kind extends RowKind>(store: SampleStore, kind: Kind, rows: readonly RowOf<Kind>[]): Block {
  const fields: readonly (keyof RowOf<Kind>)[] = ROW_FIELDS[kind];
  const values = new Float64Array(rows.length * fields.length);
  rows.forEach((row, r) => fields.forEach((field, f) => (values[r * fields.length + f] = row[field])));
  const block: Block = [store.size, rows.length];
  store.append(new Uint8Array(values.buffer));
  return block;
}

/** Each row has the values that `ROW_FIELDS` names. Undefined if the trial has no such block. */
export function readRows(detail: Detail | undefined, kind: RowKind, read: ReadBytes): Float64Array[] | undefined {
  const block = detail?.[kind];
  if (!block) return undefined;
  const width = ROW_FIELDS[kind].length;
  const values = new Float64Array(read(detail.file, block[0], block[1] * width * 8).buffer);
  return Array.from({ length: block[1] }, (_, r) => values.subarray(r * width, (r + 1) * width));
}

/** In ms from the trial's zero and in pixels. What was lost or not recorded is NaN. */
export interface GazeSamples {
  timeMs: Float64Array;
  x: Float32Array;
  y: Float32Array;
  leftPupil: Float32Array;
  rightPupil: Float32Array;
}

export function readSamples({ file, samples: blocks, scale, origin }: Detail, read: ReadBytes): GazeSamples {
  const parts = blocks.map(([offset, rows]) => ({ rows, buffer: read(file, offset, rows * SAMPLE_BYTES).buffer }));
  const length = parts.reduce((total, { rows }) => total + rows, 0);
  const timeMs = new Float64Array(length);
  const columns = Array.from({ length: 4 }, () => new Float32Array(length));
  let at = 0;
  for (const { rows, buffer } of parts) {
    timeMs.set(new Float64Array(buffer, 0, rows), at);
    for (const [c, column] of columns.entries()) column.set(new Float32Array(buffer, rows * (8 + 4 * c), rows), at);
    at += rows;
  }
  const [x, y, leftPupil, rightPupil] = columns;
  for (let i = 0; i < length; i++) {
    // Rounding undoes the noise that a change of unit leaves in a large timestamp.
    timeMs[i] = Math.round((timeMs[i] * scale[0] - origin[0]) * 1000) / 1000;
    x[i] = x[i] * scale[1] - origin[1];
    y[i] = y[i] * scale[2] - origin[2];
  }
  return { timeMs, x, y, leftPupil, rightPupil };
}

/** Copies a trial's blocks to another file, and returns their places there. */
export function copyDetail(detail: Detail, read: ReadBytes, to: SampleStore): Detail {
  const copy = ([offset, rows]: Block, rowBytes: number): Block => {
    const block: Block = [to.size, rows];
    to.append(read(detail.file, offset, rows * rowBytes));
    return block;
  };
  const copied = { ...detail, samples: detail.samples.map((block) => copy(block, SAMPLE_BYTES)) };
  for (const kind of ROW_KINDS) if (detail[kind]) copied[kind] = copy(detail[kind], ROW_FIELDS[kind].length * 8);
  return copied;
}

export const bytesOf = (detail: Detail): number =>
  detail.samples.reduce((total, [, rows]) => total + rows * SAMPLE_BYTES, 0) +
  ROW_KINDS.reduce((total, kind) => total + (detail[kind]?.[1] ?? 0) * ROW_FIELDS[kind].length * 8, 0);
