import { FileStore } from '@/db/file-store';
import { findAnalysis } from '@/engine/registry';
import type { ReportProgress } from '@/engine/analysis';
import { decodeScanpaths } from '@/engine/recording/codec';
import type { Scanpath, Size } from '@/engine/recording/scanpath';
import { inputOf, type Scope } from '@/engine/study/scope';

/** All that a result depends on. Recordings are the hashes of their content, so this is also the key of the cache. */
export interface AnalysisJob extends Scope {
  name: string;
  parameters: unknown;
  recordings: string[];
  sizes: [stimulus: string, size: Size][];
}

/** Returns JSON, which the thread that relays edits can pass on without looking into it. */
export async function runAnalysis(job: AnalysisJob & { store: string }, report: ReportProgress): Promise<string> {
  const analysis = findAnalysis(job.name);
  if (!analysis) throw new Error(`No analysis is called ${job.name}`);
  const recorded: Scanpath[] = [];
  for (const hash of job.recordings)
    for (const path of decodeScanpaths(await new FileStore(job.store).read(hash))) recorded.push(path);
  return JSON.stringify(analysis.run(inputOf(recorded, job, new Map(job.sizes)), job.parameters, report));
}
