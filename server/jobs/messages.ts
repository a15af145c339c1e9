import type { MessagePort } from 'node:worker_threads';

export interface JobRequest<Name = string, Input = unknown> {
  name: Name;
  input: Input;
}

/** An error loses its class between processes, so each kind of failure has a type of its own. */
export type JobOutcome<Output = unknown> =
  | { type: 'output'; output: Output }
  | { type: 'input-error'; message: string }
  | { type: 'error'; message: string; stack?: string }
  | { type: 'out-of-memory' };

/** Progress goes from 0 to 1. Its first message says that the job has started. */
export type ThreadMessage = { type: 'progress'; done: number } | JobOutcome;

/** A process is not reusable if its thread has died, or if it holds so much memory that the next job would lack some. */
export type ProcessMessage<Output = unknown> =
  { type: 'progress'; done: number } | (JobOutcome<Output> & { reusable: boolean });

/** Asks a helper to take parts of a task, until the counter that all threads share in `next` has reached `count`. */
export interface HelpRequest {
  name: string;
  data: unknown;
  count: number;
  next: Int32Array;
  /** Where the outputs go. */
  port: MessagePort;
}

export interface PartMessage<Output = unknown> {
  part: number;
  output: Output;
}
