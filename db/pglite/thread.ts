// PGlite's queries block the event loop, so it has a thread to itself.
import { existsSync, renameSync, rmSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { PGlite, types } from '@electric-sql/pglite';
import { drizzle } from 'drizzle-orm/pglite';
import { migrate } from 'drizzle-orm/pglite/migrator';
import type { Reply, Request, ThreadSetup } from './messages';

const { folder, migrationsFolder }: ThreadSetup = workerData;

const open = (path: string): Promise<PGlite> =>
  PGlite.create(path, {
    // PGlite's own conversions to and from hexadecimal manage about 2 MB/s.
    serializers: { [types.BYTEA]: (bytes: Uint8Array) => `\\x${Buffer.from(bytes).toString('hex')}` },
    parsers: { [types.BYTEA]: (hex: string) => new Uint8Array(Buffer.from(hex.slice(2), 'hex')) },
  });

// A first start that is killed half way leaves a folder that never opens, so it is made elsewhere and renamed.
if (!existsSync(folder)) {
  const draft = `${folder}.new`;
  rmSync(draft, { recursive: true, force: true });
  await (await open(draft)).close();
  renameSync(draft, folder);
}
const client = await open(folder);
await migrate(drizzle({ client }), { migrationsFolder });

async function answer(request: Request): Promise<Reply> {
  try {
    if (request.type === 'query') {
      const { rows } = await client.query(request.text, request.params, {
        rowMode: request.arrays ? 'array' : 'object',
      });
      return { rows };
    }
    await client.close();
    return { rows: [] };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

const reply = (message: Reply): void => parentPort?.postMessage(message);
parentPort?.on('message', (request: Request) => void answer(request).then(reply));
reply({ rows: [] });
