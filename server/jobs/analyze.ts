import { LRUCache } from 'lru-cache';
import { FileStore } from '@/db/file-store';
import type { RecordingFile } from '@/db/queries/recordings';
import type { ReportProgress } from '@/engine/analysis';
import { InputError } from '@/engine/input-error';
import { decodeScanpaths } from '@/engine/recording/codec';
import type { Scanpath, Size } from '@/engine/recording/scanpath';
import { findAnalysis } from '@/engine/registry';
import { inputOf, type Scope } from '@/engine/study/scope';
import { faultOf } from '@/engine/trials/account';
import { WHOLE_TRIALS } from '@/engine/trials/plan';
import { isKept } from '@/engine/trials/trials';
import { withSampleReader } from '@/server/sample-files';
import { Helpers } from './helpers';

/** All that a result depends on. Recordings are the hashes of their content, so this is also the key of the cache. */
export interface AnalysisJob extends Scope {
  name: string;
  parameters: unknown;
  recordings: Omit<RecordingFile, 'stimulus'>[];
  sizes: [stimulus: string, size: Size][];
}

/** A change of filter or period asks about the same recordings again, and decoding them would be most of the work. */
const decoded = new LRUCache<string, Scanpath[]>({ maxSize: 100e6, ttl: 60_000, ttlAutopurge: true });

const { runParts } = new Helpers();

export async function readRecordings(store: FileStore, recordings: AnalysisJob['recordings']): Promise<Scanpath[]> {
  const recorded: Scanpath[][] = [];
  for (const { hash, samplesFile } of recordings) {
    const key = `${hash} ${samplesFile}`;
    let paths = decoded.get(key);
    if (!paths) {
      const bytes = await store.read(hash);
      decoded.set(key, (paths = decodeScanpaths(bytes, samplesFile)), { size: bytes.length });
    }
    recorded.push(paths);
  }
  return recorded.flat();
}

/** Returns JSON, which the thread that relays edits can pass on without looking into it. */
export async function runAnalysis(job: AnalysisJob & { store: string }, report: ReportProgress): Promise<string> {
  const analysis = findAnalysis(job.name);
  if (!analysis) throw new Error(`No analysis is called ${job.name}`);
  const store = new FileStore(job.store);
  const recorded = await readRecordings(store, job.recordings);
  return withSampleReader(
    (file) => store.pathOf(file),
    (readBytes) => {
      const input = inputOf(recorded, job, { sizes: new Map(job.sizes), readBytes });
      const { trials = [], plan = WHOLE_TRIALS } = input;
      const fault = !analysis.withExcluded && !trials.some(isKept) && faultOf(trials, plan);
      if (fault) throw new InputError(fault);
      return JSON.stringify(analysis.run({ ...input, runParts }, job.parameters, report));
    },
  );
}
