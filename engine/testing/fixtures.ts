import type { ReadOptions } from '@/engine/formats/options';
import { readFiles, warningsOf } from '@/engine/formats/read';
import type { Scanpath } from '@/engine/recording/scanpath';

/** From rows of start, duration, x and y. */
export const scanpath = (rows: number[][], names = {}): Scanpath => ({
  participant: 'p1',
  stimulus: 'map',
  trial: '1',
  startMs: Float64Array.from(rows, (row) => row[0]),
  durationMs: Float64Array.from(rows, (row) => row[1]),
  x: Float64Array.from(rows, (row) => row[2]),
  y: Float64Array.from(rows, (row) => row[3]),
  ...names,
});

export const rect = (name: string, x: number, y: number, width: number, height: number) => ({
  name,
  region: { shape: { type: 'rect' as const, x, y, width, height } },
});

export function memoryFile(name: string, content: string | Uint8Array, chunkBytes = 65_536) {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return {
    name,
    size: bytes.length,
    async *open() {
      for (let i = 0; i < bytes.length; i += chunkBytes) yield bytes.subarray(i, i + chunkBytes);
    },
  };
}

/** One row for each fixation: participant, stimulus, trial, start, duration, x, y. */
export const rowsOf = (paths: Scanpath[]) =>
  paths.flatMap((p) =>
    Array.from(p.x, (x, i) => [p.participant, p.stimulus, p.trial, p.startMs[i], p.durationMs[i], x, p.y[i]]),
  );

export async function readAll(files, options: ReadOptions = {}) {
  const recording = await readFiles(files, options);
  return { ...recording, rows: rowsOf(recording.scanpaths), warnings: warningsOf(recording.files).join('\n') };
}

export const read = (content: string | Uint8Array, options: ReadOptions = {}, name = 'data.csv') =>
  readAll([memoryFile(name, content)], options);
