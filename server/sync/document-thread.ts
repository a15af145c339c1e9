// The entry point of the thread that holds one large document.
import { parentPort, workerData } from 'node:worker_threads';
import { Replica, type ReplicaState } from '@/collab/sync/replica';
import { perform, type Request } from './operations';

const state: ReplicaState = workerData;
const replica = new Replica(state);

parentPort?.on('message', (request: Request) => {
  try {
    parentPort?.postMessage(perform(replica, request));
  } catch (error) {
    parentPort?.postMessage(error instanceof Error ? error : new Error(String(error)));
  }
});
