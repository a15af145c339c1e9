// Routes for whoever runs the server.
import { rm } from 'node:fs/promises';
import { basename } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { takeBackup } from '@/server/backup/take';
import { describeFault, refusal } from '@/server/refusal';
import type { Exchange } from './exchange';

const HEALTH_MS = 3000;

/** Without Redis a server still saves and shares every edit, so only the database counts. */
export async function checkHealth({ services, response }: Exchange): Promise<void> {
  const fault = await Promise.race([
    services.database.sql.execute('select 1').then(() => null, describeFault),
    setTimeout(HEALTH_MS, "The server's database does not answer.", { ref: false }),
  ]);
  response.writeHead(fault ? 503 : 200, { 'cache-control': 'no-store' }).end(`${fault ?? 'ok'}\n`);
}

/** Leaves a backup in the scratch folder, for `jointgaze backup` to pack. None of it is sent. */
export async function prepareBackup({ services, request, response }: Exchange): Promise<void> {
  if (!services.controlKey.accepts(request.headers.authorization))
    throw refusal('FORBIDDEN', 'Backups are taken with "jointgaze backup", on the server.');
  const folder = services.staging.newPath();
  await takeBackup(services, folder).catch(async (error: unknown) => {
    await rm(folder, { recursive: true, force: true });
    throw error;
  });
  response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify({ name: basename(folder) }));
}
