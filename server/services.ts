import type { Logger } from 'pino';
import type { Database } from '@/db/database';
import type { FileStore } from '@/db/file-store';
import type { Identity } from './access/identity';
import type { Site } from './access/site';
import type { StartLink } from './access/start-link';
import type { AnalysisRunner } from './jobs/analysis-runner';
import type { JobPool } from './jobs/pool';
import type { Staging } from './studies/staging';
import type { Rooms } from './sync/rooms';

/** The parts of a running server. */
export interface Services {
  site: Site;
  log: Logger;
  database: Database;
  files: FileStore;
  identity: Identity;
  startLink: StartLink;
  rooms: Rooms;
  pool: JobPool;
  analyses: AnalysisRunner;
  staging: Staging;
}
