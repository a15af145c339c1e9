import { z } from 'zod';
import { aoiSchema } from '@/engine/aoi/aoi';
import { displaySchema } from './display';
import { detailSchema } from './samples';
import type { Scanpath } from './scanpath';

// Layout: the magic "JGSP", a uint32 format version, a uint32 header length, the JSON header, zeros up to a multiple
// of 8 bytes, then four float64 columns for each scanpath: onset, duration, x, y. All little-endian.
const MAGIC = 0x5053474a;
const VERSION = 1;
const PREFIX_BYTES = 12;

const position = z.number().nullable();

/** In `areas` and `display`, a number stands for the same value as in the scanpath at that index. */
const headerSchema = z.array(
  z.object({
    participant: z.string(),
    stimulus: z.string(),
    trial: z.string(),
    length: z.int(),
    labels: z.array(z.string()).optional(),
    trialMs: z.number().optional(),
    samples: z.object({ total: z.int(), lost: z.int() }).optional(),
    frame: z
      .object({
        width: z.number(),
        height: z.number(),
        geo: z
          .object({
            latitude: z.number(),
            longitude: z.number(),
            metresPerLatitude: z.number(),
            metresPerLongitude: z.number(),
          })
          .optional(),
      })
      .optional(),
    attributes: z.array(z.tuple([z.string(), z.string()])).optional(),
    events: z.array(z.tuple([z.string(), z.number()])).optional(),
    areas: z.union([z.int(), z.array(aoiSchema)]).optional(),
    display: z.union([z.int(), displaySchema]).optional(),
    sampleRuns: z.array(z.number()).optional(),
    detail: detailSchema.optional(),
    reach: z.object({ width: z.number(), height: z.number() }).optional(),
    validationDeg: z.number().optional(),
    pxPerDegree: z.number().optional(),
    proLab: z
      .object({
        trialMs: z.number(),
        fixations: z.array(z.tuple([z.number(), z.number(), position, position, z.array(z.string())])),
      })
      .optional(),
    isTableRow: z.boolean().optional(),
  }),
);

const columnsOffset = (headerBytes: number): number => Math.ceil((PREFIX_BYTES + headerBytes) / 8) * 8;

/** Returns a function that passes a value through the first time, and then gives the index at which it first came. */
function withoutRepeats(): <T>(value: T | undefined, index: number) => T | number | undefined {
  const firstAt = new Map<string, number>();
  return (value, index) => {
    if (value === undefined) return undefined;
    const key = JSON.stringify(value);
    const first = firstAt.get(key);
    if (first === undefined) firstAt.set(key, index);
    return first ?? value;
  };
}

/** The form in which scanpaths are stored and sent to the page. */
export function encodeScanpaths(paths: readonly Scanpath[]): Uint8Array<ArrayBuffer> {
  const once = withoutRepeats();
  const entries = paths.map((path, i) => ({
    ...path,
    length: path.startMs.length,
    areas: once(path.areas, i),
    display: once(path.display, i),
  }));
  const header = new TextEncoder().encode(JSON.stringify(headerSchema.parse(entries)));
  let offset = columnsOffset(header.length);
  const bytes = new Uint8Array(paths.reduce((total, path) => total + path.startMs.length * 32, offset));
  const view = new DataView(bytes.buffer);
  [MAGIC, VERSION, header.length].forEach((value, i) => view.setUint32(i * 4, value, true));
  bytes.set(header, PREFIX_BYTES);
  for (const path of paths) {
    for (const column of [path.startMs, path.durationMs, path.x, path.y]) {
      new Float64Array(bytes.buffer, offset, column.length).set(column);
      offset += column.byteLength;
    }
  }
  return bytes;
}

/** `samplesFile` is the file that its import keeps samples in. */
export function decodeScanpaths(stored: Uint8Array, samplesFile?: string): Scanpath[] {
  // A copy, since float64 views need an aligned buffer.
  const { buffer } = new Uint8Array(stored);
  const view = new DataView(buffer);
  if (view.getUint32(0, true) !== MAGIC || view.getUint32(4, true) !== VERSION) {
    throw new Error('This is not a recording that this version of JointGaze can read.');
  }
  const headerBytes = view.getUint32(8, true);
  const header = new TextDecoder().decode(new Uint8Array(buffer, PREFIX_BYTES, headerBytes));
  let offset = columnsOffset(headerBytes);
  const column = (length: number): Float64Array => {
    offset += length * 8;
    return new Float64Array(buffer, offset - length * 8, length);
  };
  const paths: Scanpath[] = [];
  for (const { length, areas, display, ...rest } of headerSchema.parse(JSON.parse(header))) {
    // With a spread, each would get a shape of its own, which makes every later read of it slow.
    const path: Scanpath = Object.assign(
      { startMs: column(length), durationMs: column(length), x: column(length), y: column(length) },
      rest,
    );
    if (areas !== undefined) path.areas = typeof areas === 'number' ? paths[areas].areas : areas;
    if (display !== undefined) path.display = typeof display === 'number' ? paths[display].display : display;
    if (path.detail && samplesFile) path.detail.file = samplesFile;
    paths.push(path);
  }
  return paths;
}
