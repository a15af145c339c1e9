import { z } from 'zod';
import type { Scanpath } from './scanpath';

// Layout: the magic "JGSP", a uint32 format version, a uint32 header length, the JSON header, zeros up to a multiple
// of 8 bytes, then four float64 columns for each scanpath: onset, duration, x, y. All little-endian.
const MAGIC = 0x5053474a;
const VERSION = 1;
const PREFIX_BYTES = 12;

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
  }),
);

const columnsOffset = (headerBytes: number): number => Math.ceil((PREFIX_BYTES + headerBytes) / 8) * 8;

/** The form in which scanpaths are stored and sent to the page. */
export function encodeScanpaths(paths: readonly Scanpath[]): Uint8Array<ArrayBuffer> {
  const header = new TextEncoder().encode(
    JSON.stringify(headerSchema.parse(paths.map((path) => ({ ...path, length: path.startMs.length })))),
  );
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

export function decodeScanpaths(stored: Uint8Array): Scanpath[] {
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
  return headerSchema.parse(JSON.parse(header)).map(({ length, ...rest }) => ({
    ...rest,
    startMs: column(length),
    durationMs: column(length),
    x: column(length),
    y: column(length),
  }));
}
