import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import type { SourceFile } from '@/engine/formats/source-file';

export const diskFile = (path: string, name: string, size: number, incidental = false): SourceFile => ({
  name,
  size,
  incidental,
  async *open(onRead) {
    // Chunks this small decode to strings that die young, which keeps both time and memory down.
    const chunks: AsyncIterable<Uint8Array> = createReadStream(path, { highWaterMark: 96 * 1024 });
    for await (const chunk of chunks) {
      yield chunk;
      onRead?.(chunk.length);
    }
  },
  async slice(from, to) {
    const handle = await open(path);
    const { buffer, bytesRead } = await handle
      .read(new Uint8Array(to - from), 0, to - from, from)
      .finally(() => handle.close());
    return buffer.subarray(0, bytesRead);
  },
});
