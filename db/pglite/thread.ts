// PGlite's queries block the event loop, so it has a thread to itself.
import { parentPort, workerData } from 'node:worker_threads';
import { protocol } from '@electric-sql/pglite';
import { openInstance } from './instance';
import type { Reply, DatabaseRequest } from './messages';

const folder: string = workerData;
const client = await openInstance(folder);

async function answer(request: DatabaseRequest): Promise<Reply> {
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
    const fault = error instanceof protocol.messages.DatabaseError ? error : undefined;
    return {
      error: error instanceof Error ? error.message : String(error),
      code: fault?.code,
      fatal: fault?.severity !== 'ERROR',
    };
  }
}

const reply = (message: Reply): void => parentPort?.postMessage(message);
parentPort?.on('message', (request: DatabaseRequest) => void answer(request).then(reply));
reply({ rows: [] });
