import { runAnalysis } from './analyze';
import { prepareArchive } from './prepare-archive';
import { prepareImport } from './prepare-import';
import { prepareRenaming } from './prepare-renaming';

/** The work that a job process can do. Each function takes its input and a function that reports progress. */
export const JOBS = { runAnalysis, prepareImport, prepareRenaming, prepareArchive };

export type JobName = keyof typeof JOBS;
export type InputOf<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type OutputOf<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
