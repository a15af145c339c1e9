import { runAnalysis } from './analyze';
import { compareVersions } from './compare-versions';
import { describeLog } from './describe-log';
import { prepareArchive } from './prepare-archive';
import { prepareImport } from './prepare-import';
import { rebuildDocuments } from './rebuild-documents';
import { renameImports } from './rename-imports';
import { seedCopy } from './seed-copy';
import { writeArchive } from './write-archive';
import { writeExperiment } from './write-experiment';
import { nameDocuments, nameImports } from './give-names';

/** The work that a job process can do. Each function takes its input, and may take a function that reports progress. */
export const JOBS = {
  compareVersions,
  describeLog,
  nameDocuments,
  nameImports,
  prepareArchive,
  prepareImport,
  rebuildDocuments,
  renameImports,
  runAnalysis,
  seedCopy,
  writeArchive,
  writeExperiment,
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
