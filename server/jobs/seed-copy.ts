import { seedAnalysis } from '@/collab/study/defaults';
import { syncToDisk } from '@/db/disk';
import { FileStore, stageContent, type Content, type StagedFile } from '@/db/file-store';
import { decodeDecisions } from '@/server/json-files';

/** Makes the first update of a study that is copied from a version, and stores none of it. */
export async function seedCopy(job: {
  store: string;
  scratch: string;
  decisionsFile: string;
  importIds: string[];
}): Promise<{ content: Content; files: StagedFile[] }> {
  const decisions = decodeDecisions(await new FileStore(job.store).read(job.decisionsFile));
  const files: StagedFile[] = [];
  const content = await stageContent(job.scratch, seedAnalysis(decisions, job.importIds), files);
  for (const { path } of files) await syncToDisk(path);
  return { content, files };
}
