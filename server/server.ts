import { once } from 'node:events';
import { createServer } from 'node:http';
import type { Logger } from 'pino';
import { openDataFolder } from '@/db/data-folder';
import { createIdentity } from './access/identity';
import { Oidc, type OidcSettings } from './access/oidc';
import { Site } from './access/site';
import { issueStartLink } from './access/start-link';
import { ControlKey } from './backup/control';
import { answer, turnAway } from './http/answer';
import type { Pages } from './http/pages';
import { AnalysisRunner } from './jobs/analysis-runner';
import { JobPool } from './jobs/pool';
import { Quota } from './jobs/quota';
import { Network, type NetworkOptions } from './network/network';
import { DATABASE_CODE } from './package-root';
import type { Services } from './services';
import { Staging } from './studies/staging';
import { NO_BUS } from './sync/bus';
import { Rooms } from './sync/rooms';
import { startUpkeep } from './upkeep';

export interface ServerOptions {
  port: number;
  host: string;
  data: string;
  /** Turns on team mode. An origin, such as "http://lab-pc:3000". */
  publicUrl?: string;
  trustProxy?: boolean;
  /** For local mode. */
  network?: NetworkOptions;
  databaseUrl?: string;
  /** Needs `databaseUrl`, and lets several servers share it and the data folder. */
  redisUrl?: string;
  oidc?: OidcSettings;
  /** 0 for none. By default hourly, except with PostgreSQL. */
  backupMinutes?: number;
  jobMemoryMb?: number;
  /** How long a room that nobody uses stays in memory. */
  idleMs?: number;
  log: Logger;
  loadPages(): Promise<Pages>;
}

export interface RunningServer {
  services: Services;
  port: number;
  startUrl: string;
  /** Finishes requests and commits what was received, then lets go of the port and the data folder. */
  close(): Promise<void>;
}

const urlOf = (host: string, port: number): string => `http://${host.includes(':') ? `[${host}]` : host}:${port}`;

/** One process and one port for the pages, the procedures, the files and the shared documents. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { host, publicUrl, databaseUrl, redisUrl, log } = options;
  const cleanUps: (() => unknown)[] = [];
  const close = async (): Promise<void> => {
    for (let cleanUp = cleanUps.pop(); cleanUp; cleanUp = cleanUps.pop()) await cleanUp();
  };
  try {
    const shared = redisUrl !== undefined;
    // The database opens on its own thread meanwhile.
    const [opened, loaded] = await Promise.allSettled([
      openDataFolder({ ...DATABASE_CODE, folder: options.data, databaseUrl, shared }),
      options.loadPages(),
    ]);
    for (const part of [opened, loaded]) if (part.status === 'fulfilled') cleanUps.push(part.value.close);
    if (opened.status === 'rejected') throw opened.reason;
    if (loaded.status === 'rejected') throw loaded.reason;
    const folder = opened.value;
    const pages = loaded.value;
    const cluster = shared ? await (await import('./cluster')).joinCluster(redisUrl, log) : undefined;
    if (cluster) cleanUps.push(cluster.close);

    // The site's address needs the port, which may be chosen only now.
    const http = createServer({ requestTimeout: 0 });
    turnAway(http, 'JointGaze is starting.');
    await once(http.listen(options.port, host), 'listening');
    const address = http.address();
    const port = typeof address === 'object' && address ? address.port : options.port;
    const site = new Site(publicUrl ?? urlOf(host, port), publicUrl !== undefined, options.trustProxy);

    const { database, files, place } = folder;
    const bus = cluster?.bus ?? NO_BUS;
    const pool = new JobPool(files.folder, options.jobMemoryMb);
    cleanUps.push(
      () => pool.close(),
      () => http.close().closeAllConnections(),
    );
    const network = new Network(
      {
        sql: database.sql,
        folder: place.folder,
        port,
        async serve(https, outer) {
          const identity = await createIdentity(database.sql, outer);
          const { drain, closeSockets } = answer(https, { ...services, site: outer, identity }, pages);
          return () => drain().then(closeSockets);
        },
      },
      options.network,
    );
    const services: Services = {
      site,
      network,
      build: pages.build,
      log,
      place,
      database,
      files,
      pool,
      rooms: new Rooms({ database, files, log, bus }, options.idleMs),
      identity: await createIdentity(database.sql, site),
      oidc: options.oidc && new Oidc(options.oidc, `${site.url}/auth/oidc/return`),
      controlKey: new ControlKey(),
      quota: new Quota(),
      analyses: new AnalysisRunner(pool, bus, cluster?.queue),
      staging: new Staging(files.scratch),
    };
    const startToken = await issueStartLink(database.sql, shared);
    const ownUrl = urlOf(['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host, port);
    if (!databaseUrl) cleanUps.push(await services.controlKey.leaveIn(place.folder, ownUrl));
    cleanUps.push(startUpkeep(folder, log, options.backupMinutes ?? (databaseUrl ? 0 : 60)));

    const { drain, closeSockets } = answer(http, services, pages);
    cleanUps.push(async () => {
      await Promise.all([drain(), network.close()]);
      await services.rooms.close();
      await closeSockets();
    });
    await network.openIfWaiting();
    return { services, port, startUrl: `${site.url}/start/${startToken}`, close };
  } catch (error) {
    await close();
    throw error;
  }
}
