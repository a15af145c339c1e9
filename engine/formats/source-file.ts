import { InputError } from '@/engine/input-error';
import { formatLimit, LIMITS } from './limits';

/** A file as the engine sees it, wherever it is stored. It can be opened any number of times. */
export interface SourceFile {
  name: string;
  /** The size in bytes as stored, which for a compressed file is before unpacking. */
  size: number;
  /** `onRead` gets the size of each stored chunk as it is consumed. */
  open(onRead?: (bytes: number) => void): AsyncIterable<Uint8Array>;
  /** Part of the file, where it can be had without reading the rest. */
  slice?(from: number, to: number): Promise<Uint8Array>;
  /** It came in a folder or a zip, with whatever else was there. */
  incidental?: boolean;
}

const CHUNK_BYTES = 256 * 1024;

export const memoryFile = (name: string, bytes: Uint8Array, chunkBytes = CHUNK_BYTES): SourceFile => ({
  name,
  size: bytes.length,
  async *open(onRead) {
    for (let i = 0; i < bytes.length; i += chunkBytes) {
      const chunk = bytes.subarray(i, i + chunkBytes);
      yield chunk;
      onRead?.(chunk.length);
    }
  },
  slice: (from, to) => Promise.resolve(bytes.subarray(from, to)),
});

/** The first `most` bytes, or the whole of a shorter file. */
export async function readStart(file: SourceFile, most: number): Promise<Uint8Array<ArrayBuffer>> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of file.open()) {
    chunks.push(chunk.subarray(0, most - length));
    if ((length = Math.min(most, length + chunk.length)) === most) break;
  }
  const bytes = new Uint8Array(length);
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
  return bytes;
}

export async function readWhole(file: SourceFile): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = file.size > LIMITS.wholeFileBytes ? null : await readStart(file, LIMITS.wholeFileBytes + 1);
  if (bytes && bytes.length <= LIMITS.wholeFileBytes) return bytes;
  throw new InputError(
    `${file.name} is larger than ${formatLimit(LIMITS.wholeFileBytes)}, the limit for a file of its kind.`,
  );
}
