import { execFileSync } from 'node:child_process';
import { createReadStream, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inferSchema, initParser, type Parser } from 'udsv';
import { z } from 'zod';
import { readFiles } from '@/engine/formats/read';
import type { SampleStore } from '@/engine/recording/samples';
import { countScanpaths } from '@/engine/recording/summary';
import { diskFile } from '@/server/disk-file';
import { withSampleStore } from '@/server/sample-files';
import { peakMb, race, ratio } from './measure';
import { writeTobiiExport } from './tobii-export';

const countFixations = async (path: string, samples?: SampleStore): Promise<number> =>
  countScanpaths((await readFiles([diskFile(path, path, statSync(path).size)], { samples })).scanpaths).fixations;

/** As the server imports: the samples, saccades and blinks go to a file. */
const countKeepingSamples = (path: string): Promise<number> =>
  withSampleStore(`${path}.samples`, (store) => countFixations(path, store));

/** The baseline streams too, and throws each row away, which is the fastest that udsv goes. */
async function splitWithUdsv(path: string): Promise<void> {
  let parser: Parser | undefined;
  const decoder = new TextDecoder();
  const chunks: AsyncIterable<Uint8Array> = createReadStream(path, { highWaterMark: 96 * 1024 });
  for await (const chunk of chunks) {
    const text = decoder.decode(chunk, { stream: true });
    parser ??= initParser(inferSchema(text, { encl: '' }));
    parser.chunk<string[]>(text, parser.stringArrs, () => {});
  }
  parser?.end();
}

function check(found: number, written: number): void {
  if (found !== written) throw new Error(`Read ${found} fixations of ${written}`);
}

/** For measuring memory in a process that does nothing else. */
export async function readOnce(path: string): Promise<void> {
  const start = performance.now();
  const fixations = await countKeepingSamples(path);
  process.stdout.write(JSON.stringify({ fixations, ms: Math.round(performance.now() - start), peakMb: peakMb() }));
}

export async function benchImport(): Promise<Record<string, number | string>> {
  const folder = mkdtempSync(join(tmpdir(), 'jointgaze-bench-'));
  const path = join(folder, 'export.tsv');
  try {
    const { data, fixations } = writeTobiiExport(path, 100e6);
    const [withSamplesMs, oursMs, baselineMs] = await race(7, [
      async () => check(await countKeepingSamples(path), fixations),
      async () => check(await countFixations(path), fixations),
      () => splitWithUdsv(path),
    ]);
    const large = writeTobiiExport(path, 1e9);
    const output = execFileSync(process.execPath, [process.argv[1], 'read-once', path], { encoding: 'utf8' });
    const once = z.object({ fixations: z.number(), ms: z.number(), peakMb: z.number() }).parse(JSON.parse(output));
    check(once.fixations, large.fixations);
    return {
      data,
      fixations,
      oursMs,
      baselineMs,
      ratio: ratio(oursMs, baselineMs),
      withSamplesMs,
      samplesRatio: ratio(withSamplesMs, oursMs),
      gigabyteMs: once.ms,
      peakMb: once.peakMb,
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
