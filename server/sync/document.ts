import { Worker } from 'node:worker_threads';
import type { RoomKind } from '@/collab/format';
import { lengthOf } from '@/collab/sync/parts';
import { Replica, type Change, type ReplicaState } from '@/collab/sync/replica';
import { takingTurns } from '@/db/driver';
import { packagePath } from '@/server/package-root';
import { refusal } from '@/server/refusal';
import {
  byteArraysIn,
  perform,
  type CommandName,
  type OperationInput,
  type OperationName,
  type OperationOutcome,
  type OperationOutput,
  type OperationRequest,
} from './operations';

/** A document of this size, about a thousand AOIs, loads in some tens of milliseconds. A thread takes longer to start. */
export const LARGE_BYTES = 256 * 1024;

/** The document's copy is of no more use, because the study has changed or its thread has died. */
export const lostRoom = (): Error => refusal('CONFLICT', 'The study has just changed. Try again.');

const bytesIn = (input: unknown): number => lengthOf(byteArraysIn(input));

/** The server's handle on the thread of one document, which is asked one thing at a time. */
class DocumentThread {
  private readonly worker: Worker;
  private ended = false;

  constructor(state: ReplicaState, onError: (error: Error) => void) {
    this.worker = new Worker(packagePath('dist', 'document-thread.js'), { workerData: state });
    this.worker.on('error', onError).on('exit', () => (this.ended = true));
  }

  perform<Name extends OperationName>(request: OperationRequest<Name>): Promise<OperationOutcome<Name>> {
    const { worker } = this;
    return new Promise((resolve, reject) => {
      if (this.ended) return reject(lostRoom());
      const fail = (): void => reject(lostRoom());
      worker.once('exit', fail).once('message', (reply: OperationOutcome<Name> | Error) => {
        worker.off('exit', fail);
        if (reply instanceof Error) reject(reply);
        else resolve(reply);
      });
      worker.postMessage(request);
    });
  }

  close(): void {
    void this.worker.terminate();
  }
}

/**
 * A loaded document. Loading, sending and copying one take time in proportion to its size, so a large one moves to a
 * thread of its own, where it holds up no other study. Operations run one at a time, in the order of the calls.
 */
export class Document {
  /** The changes that wait for the log, oldest first. */
  readonly uncommitted: Change[] = [];
  /** Called if the document's thread dies, as when it runs out of memory. */
  onError: (error: Error) => void = () => {};
  private readonly inTurn = takingTurns();
  private holder: Replica | DocumentThread | undefined;
  private estimatedBytes: number;

  constructor(kind: RoomKind, committed: Uint8Array[]) {
    const state = { kind, committed, waiting: [] };
    this.estimatedBytes = bytesIn(committed);
    this.holder = this.estimatedBytes > LARGE_BYTES ? this.startThread(state) : new Replica(state);
  }

  /** An upper bound on the size of the document. */
  get bytes(): number {
    return this.estimatedBytes;
  }

  /** `then` gets the output before the next operation begins, so what it sends keeps the order of the operations. */
  run<Name extends OperationName>(
    name: Name,
    input: OperationInput<Name>,
    then?: (output: OperationOutput<Name>) => void,
  ): Promise<OperationOutput<Name>> {
    return this.inTurn(async () => {
      if (this.holder instanceof Replica && this.estimatedBytes + bytesIn(input) > LARGE_BYTES)
        this.holder = this.startThread(this.holder.state);
      const { holder } = this;
      if (!holder) throw lostRoom();
      const { output, bytes } =
        holder instanceof Replica ? perform(holder, { name, input }) : await holder.perform({ name, input });
      this.estimatedBytes = bytes;
      then?.(output);
      return output;
    });
  }

  /** Checks a client's update. One that is accepted then waits for the log. */
  offer(input: OperationInput<'offer'>): Promise<OperationOutput<'offer'>> {
    return this.run('offer', input, (verdict) => {
      if (verdict.type === 'accepted' && verdict.change) this.uncommitted.push(verdict.change);
    });
  }

  /** Makes one of the server's own edits, which then waits for the log. */
  async edit<Name extends CommandName>(name: Name, input: OperationInput<Name>): Promise<void> {
    await this.run(name, input, (change: Change | undefined) => change && this.uncommitted.push(change));
  }

  close(): void {
    if (this.holder instanceof DocumentThread) this.holder.close();
    this.holder = undefined;
  }

  private startThread(state: ReplicaState): DocumentThread {
    return new DocumentThread(state, (error) => this.onError(error));
  }
}
