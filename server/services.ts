import type { Logger } from 'pino';
import type { DataPlace } from '@/db/data-folder';
import type { Database } from '@/db/database';
import type { FileStore } from '@/db/file-store';
import type { Identity } from './access/identity';
import type { Oidc } from './access/oidc';
import type { Site } from './access/site';
import type { ControlKey } from './backup/control';
import type { AnalysisRunner } from './jobs/analysis-runner';
import type { JobPool } from './jobs/pool';
import type { Quota } from './jobs/quota';
import type { Network } from './network/network';
import type { Staging } from './studies/staging';
import type { Rooms } from './sync/rooms';

/** The parts of a running server. */
export interface Services {
  /** The address at which this request arrived. */
  site: Site;
  network: Network;
  build: string;
  log: Logger;
  place: DataPlace;
  database: Database;
  files: FileStore;
  identity: Identity;
  oidc: Oidc | undefined;
  controlKey: ControlKey;
  rooms: Rooms;
  pool: JobPool;
  quota: Quota;
  analyses: AnalysisRunner;
  staging: Staging;
}
