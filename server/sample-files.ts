// The files that keep samples, on disk. Readers and analyses are synchronous, and so is this.
import { closeSync, ftruncateSync, openSync, readSync, writeSync } from 'node:fs';
import { InputError } from '@/engine/input-error';
import type { ReadBytes, SampleStore } from '@/engine/recording/samples';

function readAt(descriptor: number, offset: number, length: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(length);
  if (readSync(descriptor, bytes, 0, length, offset) < length)
    throw new InputError('The file with these recordings’ samples is cut short.');
  return bytes;
}

/** Lends `work` a store that writes a new file. */
export async function withSampleStore<T>(path: string, work: (store: SampleStore) => Promise<T>): Promise<T> {
  const descriptor = openSync(path, 'w+', 0o600);
  let size = 0;
  try {
    return await work({
      get size() {
        return size;
      },
      append(bytes) {
        for (let done = 0; done < bytes.length;)
          done += writeSync(descriptor, bytes, done, bytes.length - done, size + done);
        size += bytes.length;
      },
      truncate(to) {
        if (to < size) ftruncateSync(descriptor, (size = to));
      },
      read: (_, offset, length) => readAt(descriptor, offset, length),
    });
  } finally {
    closeSync(descriptor);
  }
}

/** Lends `work` a function that reads samples. A file is opened only when it is first read. */
export async function withSampleReader<T>(
  pathOf: (file: string) => string,
  work: (read: ReadBytes) => T | Promise<T>,
): Promise<T> {
  const open = new Map<string, number>();
  try {
    return await work((file, offset, length) => {
      if (file === undefined) throw new InputError('The file with these recordings’ samples is missing.');
      const descriptor = open.get(file) ?? openSync(pathOf(file), 'r');
      open.set(file, descriptor);
      return readAt(descriptor, offset, length);
    });
  } finally {
    for (const descriptor of open.values()) closeSync(descriptor);
  }
}
