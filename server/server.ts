import { once } from 'node:events';
import { createServer } from 'node:http';
import type { Logger } from 'pino';
import { openDataFolder } from '@/db/data-folder';
import { createIdentity } from './access/identity';
import { Site } from './access/site';
import { StartLink } from './access/start-link';
import { dispatchRequest, dispatchUpgrade } from './http/dispatch';
import type { Pages } from './http/pages';
import { AnalysisRunner } from './jobs/analysis-runner';
import { JobPool } from './jobs/pool';
import { packagePath } from './package-root';
import type { Services } from './services';
import { Staging } from './studies/staging';
import { createSyncEndpoint } from './sync/endpoint';
import { Rooms } from './sync/rooms';

export interface ServerOptions {
  port: number;
  host: string;
  data: string;
  /** Turns on team mode. An origin, such as "http://lab-pc:3000". */
  publicUrl?: string;
  log: Logger;
  loadPages(): Promise<Pages>;
}

export interface RunningServer {
  services: Services;
  port: number;
  startUrl: string;
  /** Commits what was received, then lets go of the port and the data folder. */
  close(): Promise<void>;
}

/** One process and one port for the pages, the procedures, the files and the shared documents. */
export async function startServer({
  port,
  host,
  data,
  publicUrl,
  log,
  loadPages,
}: ServerOptions): Promise<RunningServer> {
  const cleanUps: (() => unknown)[] = [];
  const close = async (): Promise<void> => {
    for (let cleanUp = cleanUps.pop(); cleanUp; cleanUp = cleanUps.pop()) await cleanUp();
  };
  try {
    const folder = await openDataFolder(data, {
      threadFile: packagePath('dist', 'database-thread.js'),
      migrationsFolder: packagePath('db', 'migrations'),
    });
    cleanUps.push(folder.close);
    const pages = await loadPages();
    cleanUps.push(pages.close);

    // The site's address needs the port, which may be chosen only now. Until all is ready, requests get a 503.
    const http = createServer({ requestTimeout: 0 }, (_, response) =>
      response.writeHead(503).end('JointGaze is starting.\n'),
    );
    await once(http.listen(port, host), 'listening');
    const address = http.address();
    const boundPort = typeof address === 'object' && address ? address.port : port;
    const site = new Site(
      publicUrl ?? `http://${host.includes(':') ? `[${host}]` : host}:${boundPort}`,
      publicUrl !== undefined,
    );

    const { database, files } = folder;
    const pool = new JobPool();
    const rooms = new Rooms(database.sql, log);
    cleanUps.push(
      () => pool.close(),
      () => http.close().closeAllConnections(),
    );
    const services: Services = {
      site,
      log,
      database,
      files,
      pool,
      rooms,
      identity: await createIdentity(database.sql, site),
      startLink: new StartLink(),
      analyses: new AnalysisRunner(pool),
      staging: new Staging(files.scratch),
    };
    const sync = createSyncEndpoint(services);
    cleanUps.push(async () => {
      http.removeAllListeners('upgrade');
      await rooms.close();
      sync.close();
    });
    http.removeAllListeners('request');
    http.on('request', (request, response) => void dispatchRequest(services, pages, request, response));
    http.on('upgrade', (request, stream, head) => dispatchUpgrade(services, pages, sync, request, stream, head));
    return { services, port: boundPort, startUrl: `${site.url}/start/${services.startLink.token}`, close };
  } catch (error) {
    await close();
    throw error;
  }
}
