import type { MessagePort } from 'node:worker_threads';

export interface JobRequest<Input> {
  input: Input;
  /** Takes progress from 0 to 1. The first message says that the job has started. */
  progress: MessagePort;
}

/** An error loses its class between threads, so a fault in the user's input comes back as a value. */
export type JobReply<Output> = { output: Output } | { inputError: string };
