import { createReadStream } from 'node:fs';
import type { SourceFile } from '@/engine/formats/format';

export const diskFile = (path: string, name: string, size: number): SourceFile => ({
  name,
  size,
  open: () => createReadStream(path, { highWaterMark: 256 * 1024 }),
});
