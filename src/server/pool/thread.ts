/** What the pool knows of its threads and their jobs. */
import type { Worker } from 'node:worker_threads';
import type { Progress } from '../../threads/progress.js';
import type { Sender } from '../sender.js';

export interface RunOptions<JobHost> {
  host?: JobHost;
  /** Hands `input.body` over without a copy, which leaves it empty here. */
  moveBody?: boolean;
  /** The job is dropped once this has hung up, and what it makes counts as in flight. */
  sender?: Sender;
}

export interface Task extends RunOptions<unknown> {
  name: string;
  input: unknown;
  resolve(value: unknown): void;
  reject(reason: unknown): void;
}

export interface Thread {
  worker: Worker;
  isReady: boolean;
  progress: Progress;
  /** Set as soon as it is known to be dying. */
  death?: { why: string; isDocumentToBlame: boolean };
  tasks: Map<number, Task>;
  /** How many of its tasks wait for an answer from the main thread, and so leave it free. */
  asking: number;
  askedAt: number;
}
