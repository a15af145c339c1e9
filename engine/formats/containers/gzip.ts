import { formatLimit, LIMITS } from '@/engine/formats/limits';
import type { SourceFile } from '@/engine/formats/source-file';
import { InputError } from '@/engine/input-error';

/** Deflate shrinks at most a thousandfold, so a slice this long unpacks to a size that memory can take. */
const SLICE_BYTES = 16 * 1024;

export const gunzipped = (file: SourceFile): SourceFile => ({
  name: file.name,
  size: file.size,
  incidental: file.incidental,
  async *open(onRead) {
    const { readable, writable } = new DecompressionStream('gzip');
    const writer = writable.getWriter();
    let stopped = false;
    // Fed by hand, one slice at a time: piping lets the whole file queue up in memory.
    const feeding = (async () => {
      for await (const chunk of file.open(onRead)) {
        for (let i = 0; i < chunk.length; i += SLICE_BYTES) {
          if (stopped) return;
          await writer.write(chunk.slice(i, i + SLICE_BYTES));
        }
      }
      await writer.close();
    })();
    feeding.catch((error: unknown) => writer.abort(error)).catch(() => {});
    let unpacked = 0;
    try {
      for await (const chunk of readable) {
        if ((unpacked += chunk.length) > LIMITS.unpackedBytes) break;
        yield chunk;
      }
    } catch {
      throw new InputError(
        `${file.name} is damaged or incomplete, and cannot be unpacked. Copy it again from its source.`,
      );
    } finally {
      stopped = true;
    }
    if (unpacked > LIMITS.unpackedBytes)
      throw new InputError(
        `${file.name} unpacks to more than ${formatLimit(LIMITS.unpackedBytes)}. Export it in parts.`,
      );
  },
});
