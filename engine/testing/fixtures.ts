import type { ReadOptions } from '@/engine/formats/options';
import { readFiles } from '@/engine/formats/read';
import * as source from '@/engine/formats/source-file';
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

export const memoryFile = (name: string, content: string | Uint8Array, chunkBytes?: number) =>
  source.memoryFile(name, typeof content === 'string' ? new TextEncoder().encode(content) : content, chunkBytes);

/** One row for each fixation: participant, stimulus, trial, start, duration, x, y. */
export const rowsOf = (paths: Scanpath[]) =>
  paths.flatMap((p) =>
    Array.from(p.x, (x, i) => [p.participant, p.stimulus, p.trial, p.startMs[i], p.durationMs[i], x, p.y[i]]),
  );

export async function readAll(files, options: ReadOptions = {}) {
  const recording = await readFiles(files, { options });
  return { ...recording, rows: rowsOf(recording.scanpaths), warnings: recording.warnings.join('\n') };
}

export const read = (content: string | Uint8Array, options: ReadOptions = {}, name = 'data.csv') =>
  readAll([memoryFile(name, content)], options);

/** Three AOIs in a row, with their middles 10 px apart. */
export const LETTER_AOIS = ['A', 'B', 'C'].map((name, i) => rect(name, 10 * i, 0, 9, 9));

/** Fixations of 100 ms, with 20 ms between them: a letter for one of `LETTER_AOIS`, a dot for none. */
export const looks = (participant: string, letters: string) =>
  scanpath(
    [...letters].map((letter, i) => [i * 120, 100, { A: 5, B: 15, C: 25, '.': 99 }[letter], 5]),
    { participant },
  );

export const NOTHING_DECIDED = {
  convention: 'jointgaze',
  period: null,
  periods: [],
  rules: [],
  exclusions: [],
  marks: [],
  derived: [],
  roles: [],
  placements: [],
};

/** A table's rows as objects. */
export const objectsOf = ({ columns, rows }) =>
  Array.from(rows, (row) => Object.fromEntries(columns.map((name, c) => [name, row[c]])));

/** Simulated samples, 50 in a second: three looks of 300 ms, at (200, 200), (600, 400) and (900, 300). */
export const THREE_LOOKS = Array.from({ length: 45 }, (_, i) => {
  const look = Math.floor(i / 15);
  return {
    ms: 20 * i,
    x: [200, 600, 900][look] + ((i * 7) % 5) / 10 - 0.2,
    y: [200, 400, 300][look] + ((i * 3) % 5) / 10 - 0.2,
  };
});

/** Each scanpath's positions, to the nearest ten pixels. */
export const placesOf = ({ scanpaths }) =>
  scanpaths.map(({ x, y }) =>
    Array.from(x, (_, i) => [x[i], y[i]].map((value) => Math.round(value / 10) * 10).join()).join(' '),
  );

export const THREE_PLACES = '200,200 600,400 900,300';
