// The entry point of the thread that holds one large document.
import { parentPort, workerData } from 'node:worker_threads';
import { Replica, type ReplicaState } from '@/collab/sync/replica';
import { byteArraysIn, perform, type OperationRequest } from './operations';

const state: ReplicaState = workerData;
const replica = new Replica(state);

parentPort?.on('message', (request: OperationRequest) => {
  try {
    // The copy is made here and handed over, so that the thread that relays edits need not make one.
    const outcome = structuredClone(perform(replica, request));
    parentPort?.postMessage(
      outcome,
      [...new Set(byteArraysIn(outcome).map(({ buffer }) => buffer))].filter((buffer) => buffer instanceof ArrayBuffer),
    );
  } catch (error) {
    parentPort?.postMessage(error instanceof Error ? error : new Error(String(error)));
  }
});
